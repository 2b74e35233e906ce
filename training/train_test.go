package training

import (
	"bytes"
	"context"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"github.com/l2gls/l2gls/engine"
)

func TestEachRewardLearnsTheGame(t *testing.T) {
	for _, reward := range []Reward{Final, Improvement, Descent} {
		s := gameSettings(engine.Paper)
		s.Reward, s.ValidateEvery = reward, 40
		c := trainGame(t, newGame(t, s, Budget{Updates: 120}), Options{})
		network, best := c.Best()
		for side := range 2 {
			if p, err := chances(network.Policy(""), cue(side)); err != nil || p[side] < 0.9 {
				t.Errorf("%s: on cue %d the chances are %.2f (error %v)", reward, side, p, err)
			}
		}
		if first := c.History()[0].Validation; best.Validation.Gain < first.Gain+15 {
			t.Errorf("%s: the gain went from %+v to %+v", reward, first, best.Validation)
		}
	}
}

func TestWarmStartImitatesTheScheduleWithSmoothing(t *testing.T) {
	s := gameSettings(engine.Turbo)
	s.WarmStart, s.Smoothing = 10, 0.3
	c := trainGame(t, newGame(t, s, Budget{Updates: 10}), Options{})
	network, last := c.Last()
	if p, err := chances(network.Policy(""), cue(0)); err != nil || math.Abs(p[2]-0.8) > 0.03 {
		t.Errorf("the chances are %.2f, not near 0.1, 0.1 and 0.8 (error %v)", p, err)
	}
	if !last.WarmStart || last.Rollouts != s.Batch || c.state.Adam.Steps != 0 {
		t.Errorf("record %+v, with %d Adam steps carried over", last, c.state.Adam.Steps)
	}
}

func TestTurboRolloutsHaveAboutTheSetNumberOfDecisions(t *testing.T) {
	s := gameSettings(engine.Turbo)
	s.Iterations.Min, s.Iterations.Max, s.Validation = 100, 100, 0
	trainGame(t, newGame(t, s, Budget{Updates: 1}), Options{solve: func(ctx context.Context, p engine.Problem, o engine.Options) (engine.Result, error) {
		if e, ok := o.Policy.(*explorer); !ok || e.stretch != 100/s.Decisions || o.Threads != 1 || o.Iterations != 100 {
			t.Errorf("options %+v", o)
		}
		return playGame(ctx, p, o)
	}})
}

// timeless is a state without its measurements of time.
func timeless(c *Checkpoint) state {
	s := c.state
	s.Elapsed, s.ValidationTime, s.History = 0, 0, slices.Clone(s.History)
	for i := range s.History {
		s.History[i].Seconds = 0
	}
	return s
}

func load(t *testing.T, path string) *Checkpoint {
	t.Helper()
	c, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	return c
}

func TestResumeIsExactWhereverItStopsAndOnAnyThreads(t *testing.T) {
	s := gameSettings(engine.Turbo)
	s.WarmStart = 2
	want := timeless(trainGame(t, newGame(t, s, Budget{Updates: 7}), Options{Threads: 1}))
	path := filepath.Join(t.TempDir(), "run.ckpt")
	for stopAt := int32(1); stopAt <= 102; stopAt += 8 {
		ctx, cancel := context.WithCancel(t.Context())
		var searches atomic.Int32
		err := newGame(t, s, Budget{Updates: 7}).Train(ctx, Options{Threads: 3, Path: path,
			solve: func(ctx context.Context, p engine.Problem, o engine.Options) (engine.Result, error) {
				if searches.Add(1) == stopAt {
					cancel()
					o.Iterations = 1
				}
				return playGame(ctx, p, o)
			}})
		cancel()
		if !errors.Is(err, context.Canceled) {
			t.Fatalf("stopping at search %d gave %v", stopAt, err)
		}
		if got := timeless(trainGame(t, load(t, path), Options{Threads: 2})); !reflect.DeepEqual(got, want) {
			t.Errorf("stopping at search %d changed the result", stopAt)
		}
	}

	trainGame(t, newGame(t, s, Budget{Updates: 4}), Options{Path: path})
	extended := load(t, path)
	if err := extended.SetBudget(Budget{Updates: 7}); err != nil || !reflect.DeepEqual(timeless(trainGame(t, extended, Options{})), want) {
		t.Errorf("raising the budget gave another result than a long one (error %v)", err)
	}
}

func TestTimeBudgetCutsOffASearchAndIsNoError(t *testing.T) {
	c := newGame(t, gameSettings(engine.Turbo), Budget{Time: 20 * time.Millisecond})
	trainGame(t, c, Options{solve: func(ctx context.Context, _ engine.Problem, _ engine.Options) (engine.Result, error) {
		<-ctx.Done()
		return engine.Result{}, nil
	}})
	if c.Updates() != 0 || c.Elapsed() < 20*time.Millisecond {
		t.Errorf("%d updates in %s", c.Updates(), c.Elapsed())
	}
}

func TestDivergenceLeavesTheLastGoodStateAndFile(t *testing.T) {
	for name, spoil := range map[string]func(*Checkpoint, *Options){
		"huge step": func(c *Checkpoint, _ *Options) { c.state.Settings.LearningRate = 1e30 },
		"NaN input": func(_ *Checkpoint, options *Options) {
			options.solve = func(ctx context.Context, p engine.Problem, o engine.Options) (engine.Result, error) {
				observe := o.OnStep
				o.OnStep = func(step *engine.Step) {
					step.Observation.Context[0] = float32(math.NaN())
					observe(step)
				}
				return playGame(ctx, p, o)
			}
		},
	} {
		options := Options{Path: filepath.Join(t.TempDir(), "run.ckpt"), solve: playGame}
		c := trainGame(t, newGame(t, gameSettings(engine.Turbo), Budget{Updates: 2}), options)
		weights, optimiser := slices.Clone(c.state.Weights), c.state.Adam.clone()
		file, _ := os.ReadFile(options.Path)
		spoil(c, &options)
		c.state.Budget.Updates = 5
		if err := c.Train(t.Context(), options); !errors.Is(err, ErrDiverged) {
			t.Fatalf("%s gave %v", name, err)
		}
		if c.Updates() != 2 || !slices.Equal(c.state.Weights, weights) || !reflect.DeepEqual(c.state.Adam, optimiser) {
			t.Errorf("%s changed the state", name)
		}
		if after, err := os.ReadFile(options.Path); err != nil || !bytes.Equal(after, file) {
			t.Errorf("%s changed the file (error %v)", name, err)
		}
	}
}

func TestBestIsTheHighestValidation(t *testing.T) {
	for peak := range 6 { // the last is the closing validation
		s := gameSettings(engine.Turbo)
		s.ValidateEvery = 2
		c := newGame(t, s, Budget{Updates: 9})
		want, weights := min(2*peak, 9), map[int][]float32{}
		trainGame(t, c, Options{
			OnProgress: func(r Record) { weights[r.Update] = slices.Clone(c.state.Weights) },
			solve: func(ctx context.Context, p engine.Problem, o engine.Options) (engine.Result, error) {
				switch {
				case o.OnStep != nil:
					return playGame(ctx, p, o)
				case o.Policy != nil && c.Updates() == want:
					return engine.Result{Cost: 90}, nil
				}
				return engine.Result{Cost: 100}, nil
			},
		})
		network, record := c.Best()
		if record.Update != want || math.Abs(record.Validation.Gain-10) > 1e-9 || !slices.Equal(network.Parameters(), weights[want]) {
			t.Errorf("the peak is at %d, but Best gives %+v", want, record)
		}
	}
}

func TestSearchesWithoutASolutionCountAsWorse(t *testing.T) {
	c := trainGame(t, newGame(t, gameSettings(engine.Turbo), Budget{Updates: 2}), Options{
		Path: filepath.Join(t.TempDir(), "run.ckpt"),
		solve: func(ctx context.Context, p engine.Problem, o engine.Options) (engine.Result, error) {
			result, err := playGame(ctx, p, o)
			if o.Policy != nil && (o.OnStep == nil || o.Seed%2 == 0) {
				return engine.Result{}, engine.ErrNoSolution
			}
			return result, err
		}})
	if _, last := c.Last(); last.Validation.Gain != -100*failurePenalty || last.GradientNorm == 0 {
		t.Errorf("record %+v, validation %+v", last, last.Validation)
	}
}
