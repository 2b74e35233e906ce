package main

import (
	"reflect"
	"testing"
	"time"

	"github.com/spf13/cobra"

	"github.com/l2gls/l2gls/engine"
)

func TestTimeTakesPlainSeconds(t *testing.T) {
	for text, want := range map[string]time.Duration{
		"10": 10 * time.Second, "0.25": 250 * time.Millisecond, "1m30s": 90 * time.Second, "5ms": 5 * time.Millisecond,
		"0": 0, "-1": 0, "NaN": 0, "Inf": 0, "99999999999999": 0, "soon": 0,
	} {
		var got time.Duration
		if err := timeValue(&got).Set(text); got != want || (err != nil) != (want == 0) {
			t.Errorf("%q: got %v, %v; want %v", text, got, err, want)
		}
	}
}

func TestFlagsReachTheEngine(t *testing.T) {
	cmd := &cobra.Command{}
	flags := addSearchFlags(cmd)
	flags.addPaperFlags(cmd)
	if err := cmd.ParseFlags([]string{"--method=paper", "--policy=random", "--iterations=9", "--threads=3", "--seed=4",
		"--operators=2opt, swap", "--lambda=2", "--absolute-lambda", "--patience=5", "--exploration=0",
		"--max-stale-minima=7", "--attention-nodes=all"}); err != nil {
		t.Fatal(err)
	}
	solver, err := flags.newSolver(cmd)
	if err != nil {
		t.Fatal(err)
	}
	got, err := solver.Options(engine.Problem{}, processStarted)
	want := engine.Options{Method: engine.Paper, Rule: engine.Random, Started: processStarted, Iterations: 9, Threads: 3, Seed: 4,
		Paper: engine.PaperOptions{Operators: []engine.Operator{engine.TwoOpt, engine.Swap}, Lambda: 2, AbsoluteLambda: true,
			Patience: 5, Exploration: -1, MaxStaleMinima: 7, AttentionNodes: -1}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v\nwant %+v", got, err, want)
	}
}
