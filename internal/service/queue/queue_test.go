package queue

import (
	"bytes"
	"errors"
	"strings"
	"testing"
	"time"

	"github.com/nats-io/nats.go/jetstream"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func newQueue(t *testing.T) *Queue {
	t.Helper()
	embedded := must(StartEmbedded(EmbeddedConfig{Folder: t.TempDir()}, func(string) {}))
	t.Cleanup(embedded.Close)
	return must(Open(t.Context(), embedded.Conn))
}

func TestJobThatRunsTwiceHasOneOutcome(t *testing.T) {
	q, ctx := newQueue(t), t.Context()
	must(0, errors.Join(q.Submit(ctx, Job{ID: "a"}), q.Submit(ctx, Job{ID: "a"})))
	if load := must(q.Load(ctx)); load.Queued != 1 {
		t.Errorf("one id is queued %d times", load.Queued)
	}
	first := must(q.Next(ctx))
	must(0, first.Retry(ctx, 0))
	second := must(q.Next(ctx))
	for _, d := range []*Delivery{second, first} {
		_ = d.Finish(ctx, Status{State: Done, Job: d.Job, Run: Run{Attempt: d.Attempt}}, []byte("{}"), []byte("{}"))
	}
	if status := must(q.Status(ctx, "a")); status.State != Done || status.Run.Attempt != 2 {
		t.Errorf("got %+v, want the outcome that was stored first", status)
	}
}

func TestSweepKeepsWhatIsNeeded(t *testing.T) {
	q, ctx := newQueue(t), t.Context()
	large := bytes.Repeat([]byte("x"), 2<<20)
	needed, orphan := must(q.Pack(ctx, "waits", large))[0], must(q.Pack(ctx, "gone", large))[0]
	replaced := must(q.SetModel(ctx, "paper", "old", []byte("old"))).Hash
	inUse := must(q.SetModel(ctx, "paper", "new", []byte("new"))).Hash
	pinned := must(q.StoreModel(ctx, []byte("pinned")))
	must(0, q.Submit(ctx, Job{ID: "waits", Problem: needed, ModelHash: pinned}))

	must(0, q.sweep(ctx, time.Now()))
	must(q.Unpack(ctx, orphan))
	must(q.ModelFile(ctx, replaced))

	must(0, q.sweep(ctx, time.Now().Add(2*modelGrace)))
	if !bytes.Equal(must(q.Unpack(ctx, needed)), large) || string(must(q.ModelFile(ctx, inUse))) != "new" || string(must(q.ModelFile(ctx, pinned))) != "pinned" {
		t.Error("a needed object has changed")
	}
	_, orphanErr := q.payloads.GetInfo(ctx, orphan.Object, jetstream.GetObjectInfoShowDeleted())
	_, modelErr := q.ModelFile(ctx, replaced)
	if !errors.Is(orphanErr, jetstream.ErrObjectNotFound) || !errors.Is(modelErr, jetstream.ErrObjectNotFound) {
		t.Errorf("unused objects are left: %v, %v", orphanErr, modelErr)
	}
}

func TestNewerQueueIsRefused(t *testing.T) {
	q := newQueue(t)
	config := q.jobs.CachedInfo().Config
	config.Metadata[versionKey] = "2"
	must(q.js.UpdateStream(t.Context(), config))
	if _, err := Create(t.Context(), q.conn, DefaultConfig()); err == nil || !strings.Contains(err.Error(), "upgrade l2gls") {
		t.Errorf("got %v", err)
	}
}
