package main

import (
	"bytes"
	"context"
	"encoding/csv"
	"io"
	"os"
	"reflect"
	"strings"
	"testing"
	"time"

	"github.com/l2gls/l2gls/training"
)

func runCommand(ctx context.Context, line string) error {
	root := newRootCommand()
	root.SetArgs(strings.Fields(line))
	root.SetOut(io.Discard)
	root.SetErr(io.Discard)
	return root.ExecuteContext(ctx)
}

func interrupted(t *testing.T) context.Context {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	return ctx
}

func loadCheckpoint(t *testing.T, path string) *training.Checkpoint {
	t.Helper()
	checkpoint, err := training.Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return checkpoint
}

func TestTheRecordedCommandGivesTheSameSettings(t *testing.T) {
	for _, flags := range []string{
		"--problem cvrp --size 30-80 --capacity 25 --entropy 0 --warm-start 0 --seed 0 --time 5s",
		"--problem tsp --size 20 --method paper --reward descent --operators 2opt,swap --exploration 0 --attention-nodes all --lambda 0.1 --absolute-lambda --history 2",
	} {
		t.Chdir(t.TempDir())
		if err := runCommand(interrupted(t), "train --out first.ckpt "+flags); exitCode(err) != exitInterrupted {
			t.Fatalf("%s: %v", flags, err)
		}
		want := loadCheckpoint(t, "first.ckpt").Settings()
		line := strings.TrimPrefix(trainCommandLine(want, 3), "l2gls ")
		for _, again := range []string{line, line + " --resume"} {
			if err := runCommand(interrupted(t), again); exitCode(err) != exitInterrupted {
				t.Fatalf("%s: %v", again, err)
			}
		}
		if got := loadCheckpoint(t, "model.ckpt").Settings(); !reflect.DeepEqual(got, want) {
			t.Errorf("%s\ngave %+v\nwant %+v", line, got, want)
		}
		if err := runCommand(t.Context(), line+" --resume --clip 0"); err == nil || !strings.Contains(err.Error(), "trained with --clip 1") {
			t.Errorf("changing a setting gave %v", err)
		}
	}
}

func TestAnInterruptedGenerateLeavesTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("set.jsonl", []byte("old"), 0o600); err != nil {
		t.Fatal(err)
	}
	err := runCommand(interrupted(t), "generate --problem tsp --size 5 --count 3 --out set.jsonl")
	if content, _ := os.ReadFile("set.jsonl"); exitCode(err) != exitInterrupted || string(content) != "old" {
		t.Errorf("error %v, content %q", err, content)
	}
}

func TestTrainingLogHasEveryColumnInEveryRow(t *testing.T) {
	rows, err := csv.NewReader(bytes.NewReader(trainingLog([]training.Record{
		{Validation: &training.Validation{Gain: -1.5, StandardError: 0.25}}, {Update: 1, Rollouts: 16, GradientNorm: 3},
	}))).ReadAll()
	if err != nil || len(rows) != 3 || rows[1][10] != "-1.5" || rows[2][3] != "16" || rows[2][9] != "3" || rows[2][10] != "" {
		t.Errorf("rows %q, error %v", rows, err)
	}
}

func TestTrainingStatusFollowsTheNearerLimit(t *testing.T) {
	for want, budget := range map[string]training.Budget{
		"10 updates, about 50s left": {Time: time.Minute, Updates: 1000},
		"10 updates, about 10s left": {Time: time.Minute, Updates: 20},
	} {
		if _, got := trainingStatus(budget, 10, 10*time.Second); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}
