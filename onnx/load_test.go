package onnx

import (
	"bytes"
	"encoding/json"
	"errors"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

// wantSolves has a Turbo policy steer a short search.
func wantSolves(t *testing.T, model *Model) {
	t.Helper()
	problem := engine.Problem{Capacity: 20}
	for node := range 40 {
		problem.Points = append(problem.Points, engine.Point{X: float64(node * 37 % 101), Y: float64(node * node % 89)})
		problem.Demands = append(problem.Demands, float64(node%7))
	}
	if model.Info().Layout.Kind == engine.TSP {
		problem = engine.Problem{Points: problem.Points}
	}
	result, err := engine.Solve(t.Context(), problem, engine.Options{Policy: model, Iterations: 50, Threads: 2})
	if err != nil || result.Policy.Calls == 0 || result.Policy.Hash != model.Info().Hash {
		t.Errorf("the solve gave %v, with the policy report %+v", err, result.Policy)
	}
}

// The fixtures have the engine's feature and action names, and are never written
// again: files that users have must keep solving.
func TestAFileOfFormatVersion1Solves(t *testing.T) {
	for _, backend := range []Backend{BackendGo, BackendRuntime} {
		for _, name := range []string{"turbo-cvrp", "turbo-tsp", "turbo-cvrp-dials"} {
			t.Run(string(backend)+"/"+name, func(t *testing.T) {
				wantSolves(t, loadForTest(t, must(ReadFile("testdata/format-1-"+name+".onnx")), backend))
			})
		}
	}
}

func TestGraphsWrittenElsewhere(t *testing.T) {
	folder := t.TempDir()
	runPython(t, "foreign.py", writeTemp(t, "template.onnx", smallExport()), folder)
	needRuntime(t)
	layout := defaultLayout(engine.Turbo)

	t.Run("another architecture scores and solves", func(t *testing.T) {
		model := must(LoadFile(filepath.Join(folder, "good.onnx"), BackendAuto))
		defer model.Close()
		if info := model.Info(); info.Backend != "onnxruntime" || info.Model != "good" || model.Fallback() != nil {
			t.Errorf("info is %+v, fallback %v", info, model.Fallback())
		}
		observation := observe(layout, 2)
		clear(observation.Nodes)
		clear(observation.Context)
		observation.Nodes[0], observation.Nodes[len(layout.NodeFeatures)], observation.Context[0] = 0.25, 0.5, 0.125
		want := make([]float32, len(layout.Actions))
		for i := range want {
			want[i] = float32(i+1) * float32(math.Tanh(0.625)) / 2
		}
		wantLogits(t, score(model, observation), want)
		wantSolves(t, model)
	})

	t.Run("NaN after loading is an error", func(t *testing.T) {
		scorer := must(loadForTest(t, must(ReadFile(filepath.Join(folder, "log.onnx"))), BackendRuntime).NewScorer())
		defer scorer.Close()
		observation := observe(layout, 3)
		observation.Context[0] = -1e6
		wantError(t, scorer.Score(observation, make([]float32, len(layout.Actions))), "NaN", layout.Actions[0])
	})

	refusals := map[string]string{
		"nan": "gave NaN", "unknown-operator": "Wobble", "fixed-nodes": "call for [any,", "more-logits": `"logits" has shape`,
		"hidden-more-logits": "trial on 1 node", "double": "float32", "extra-input": `"mask"`,
		"no-output": `no output "logits"`, "no-metadata": keyVersion,
	}
	external := must(filepath.Glob(filepath.Join(folder, "external-*.onnx")))
	if len(external) == 0 {
		t.Error("no model with external data was written")
	}
	for _, path := range external {
		refusals[filepath.Base(path[:len(path)-len(".onnx")])] = "external data"
	}
	for name, want := range refusals {
		t.Run(name+" is refused", func(t *testing.T) {
			path := filepath.Join(folder, name+".onnx")
			_, err := LoadFile(path, BackendAuto)
			wantError(t, err, path, want)
		})
	}
}

func TestBadMetadataIsRefused(t *testing.T) {
	actions := defaultLayout(engine.Turbo).Actions
	withFirstAction := func(name string) string {
		return string(must(json.Marshal(slices.Concat([]string{name}, actions[1:]))))
	}
	for _, c := range []struct{ key, value, want string }{
		{keyVersion, "2", "format version 2, and this l2gls reads up to version 1"},
		{keyVersion, "one", "whole number"},
		{keyMethod, "fast", "turbo or paper"},
		{keyKind, "", "tsp or cvrp"},
		{keyName, "\x1b[2J", "one line"},
		{keyActions, "a, b", "JSON array"},
		{keyActions, "[]", "no action"},
		{keyActions, `["only"]`, "call for [1]"},
		{keyActions, withFirstAction(actions[1]), "twice"},
		{keyActions, withFirstAction("teleport"), "teleport"},
		{"l2gls.training", `{"steps": "many"}`, "l2gls.training"},
	} {
		t.Run(c.want, func(t *testing.T) {
			_, err := Load(withMetadata(smallExport(), c.key, c.value), BackendGo)
			wantError(t, err, c.want)
		})
	}
}

func TestDamagedFilesAreRefused(t *testing.T) {
	file := smallExport()
	deep := message{}
	for range maxNesting {
		deep = message{}.with(graphNodes, message{}.with(nodeAttributes, message{}.with(attributeGraph, deep)))
	}
	for name, damaged := range map[string][]byte{
		"empty": nil, "text": []byte("NAME: a280\nTYPE: TSP\n"), "two graphs": slices.Concat(file, file),
		"deep": message{}.withInt(modelIRVersion, irVersion).with(modelGraph, deep),
	} {
		if _, err := Load(damaged, BackendAuto); !errors.Is(err, errCorrupt) {
			t.Errorf("%s: got %v", name, err)
		}
	}
	// A cut between two metadata entries is a whole file that lacks the later ones.
	for length := range bytes.Index(file, []byte(keyActions)) {
		if _, err := Inspect(file[:length]); err == nil {
			t.Fatalf("the first %d of %d bytes were accepted", length, len(file))
		}
	}
}

func TestLoadNamesABadBackendOrPath(t *testing.T) {
	_, err := Load(smallExport(), "gpu")
	wantError(t, err, `"gpu"`, "auto, onnxruntime or go")
	_, err = LoadFile(filepath.Join(t.TempDir(), "absent.onnx"), BackendAuto)
	wantError(t, err, "absent.onnx")
}

func FuzzLoad(f *testing.F) {
	file := smallExport()
	f.Add([]byte(file))
	f.Add([]byte(file[:len(file)/2]))
	f.Add([]byte(withMetadata(file, "l2gls.network", `{"width":1024,"heads":-1}`)))
	f.Add(must(os.ReadFile("testdata/format-1.onnx")))
	f.Fuzz(func(t *testing.T, file []byte) {
		model, err := Load(file, BackendGo)
		if err != nil {
			wantError(t, err)
			return
		}
		defer model.Close()
		if again := message(export(must(Import(file)))); !bytes.Equal(again.child(modelGraph), message(file).child(modelGraph)) {
			t.Error("a graph runs in Go that differs from its export")
		}
	})
}
