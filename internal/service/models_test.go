package service

import (
	"net/http"
	"os"
	"testing"
	"time"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/internal/service/queue"
	"github.com/l2gls/l2gls/models"
	"github.com/l2gls/l2gls/onnx"
)

func untrained(kind engine.Kind, seed uint64) string {
	network := must(models.New(must(engine.DefaultLayout(engine.Turbo, kind, 0)), models.Config{Width: 8, Heads: 2}, seed))
	return string(must(onnx.Export(network, "untrained", models.Training{})))
}

func TestSwapSparesRunningJobs(t *testing.T) {
	r := newRig(t, nil)
	r.startWorkers(2)
	wantModel := func(job jobView, file string) {
		t.Helper()
		if got := solutionOf(job).Policy.Hash; got != digest([]byte(file)) {
			t.Errorf("the job ran on %s, want %s", got, digest([]byte(file)))
		}
	}
	solve := func() jobView { return r.job(http.StatusOK, "POST /v1/jobs?wait=1m", tour(30)) }
	old, fresh := untrained(engine.TSP, 1), untrained(engine.TSP, 2)
	r.wantText(http.StatusOK, "POST /v1/models", old, `"slot":"turbo-tsp"`)
	long := r.searching(r.job(http.StatusAccepted, "POST /v1/jobs?time=5m", tour(100)).ID)

	r.call(http.StatusOK, "POST /v1/models", fresh)
	wantModel(solve(), fresh)
	wantModel(r.job(http.StatusOK, "DELETE /v1/jobs/"+long.ID+"?wait=1m", ""), old)

	r.wantText(http.StatusUnprocessableEntity, "POST /v1/models", old[:len(old)/2], "keeps serving")
	r.wantText(http.StatusUnprocessableEntity, "POST /v1/models", string(must(os.ReadFile("testdata/external.onnx"))), "external data")
	r.wantText(http.StatusOK, "POST /v1/models", untrained(engine.CVRP, 3), `"slot":"turbo-cvrp"`)
	r.wantText(http.StatusOK, "GET /v1/models", "", digest([]byte(fresh)))
	wantModel(solve(), fresh)

	form := "--cut\r\nContent-Disposition: form-data; name=model\r\n\r\n" + old + "\r\n--cut--\r\n"
	r.call(http.StatusOK, "POST /v1/models", form, "Content-Type", "multipart/form-data; boundary=cut")
	wantModel(solve(), old)
	r.call(http.StatusNotFound, "DELETE /v1/models/turbo", "")
	r.call(http.StatusOK, "DELETE /v1/models/turbo-tsp", "")
	wantModel(solve(), string(must(models.Shipped(engine.Turbo, engine.TSP))))
}

func TestGraphThatNeverReturnsIsRefused(t *testing.T) {
	if err := onnx.Status().Err; err != nil && os.Getenv("CI") == "" {
		t.Skipf("needs onnxruntime: %v", err)
	}
	r := newRig(t, func(_ *queue.Config, config *Config) { config.ModelTimeout = 2 * time.Second })
	r.wantText(http.StatusUnprocessableEntity, "POST /v1/models", string(must(os.ReadFile("testdata/endless.onnx"))), "no answer within 2s")
}
