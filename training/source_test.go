package training

import (
	"context"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func ownProblems(count int) []engine.Problem {
	problems := make([]engine.Problem, count)
	for i := range problems {
		problems[i] = engine.Problem{Name: "own", Points: []engine.Point{{X: float64(i)}, {Y: 1}}}
	}
	return problems
}

func TestValidationNeverMeetsATrainingInstance(t *testing.T) {
	for _, problems := range [][]engine.Problem{nil, slices.Repeat(ownProblems(10), 3)} {
		s := gameSettings(engine.Turbo)
		if problems != nil {
			s.Data = "mine"
		}
		var lock sync.Mutex
		met := map[bool]map[float64]bool{true: {}, false: {}}
		trainGame(t, newGame(t, s, Budget{Updates: 20}), Options{Problems: problems,
			solve: func(ctx context.Context, p engine.Problem, o engine.Options) (engine.Result, error) {
				lock.Lock()
				defer lock.Unlock()
				met[o.OnStep != nil][p.Points[0].X] = true
				return playGame(ctx, p, o)
			}})
		for x := range met[false] {
			if met[true][x] {
				t.Errorf("problem %g was in both sets", x)
			}
		}
		wantTrained, wantHeld := 20*s.Batch, s.Validation
		if problems != nil {
			wantTrained, wantHeld = 8, 2
		}
		if len(met[true]) != wantTrained || len(met[false]) != wantHeld {
			t.Errorf("trained on %d and validated on %d", len(met[true]), len(met[false]))
		}
	}
}

func TestOwnProblemsAreChecked(t *testing.T) {
	s := gameSettings(engine.Turbo)
	s.Data = "mine"
	c := trainGame(t, newGame(t, s, Budget{Updates: 1}), Options{Problems: ownProblems(5)})
	reordered := ownProblems(5)
	slices.Reverse(reordered)
	reordered[0].Name = "renamed"
	trainGame(t, c, Options{Problems: reordered})

	cvrp := engine.Problem{Points: []engine.Point{{}, {X: 1}}, Demands: []float64{0, 1}, Capacity: 1}
	for want, problems := range map[string][]engine.Problem{
		"not those that": ownProblems(6), "too few": ownProblems(1),
		"is a cvrp": append(ownProblems(5), cvrp), "no nodes": {{}},
	} {
		if err := c.Train(t.Context(), Options{Problems: problems, solve: playGame}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
