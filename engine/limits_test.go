package engine_test

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

var quick = engine.Options{Iterations: 10, Threads: 1}

func TestServiceTimesFarAboveTheLegs(t *testing.T) {
	p := bothKinds(31)[1]
	p.Capacity, p.MaxRouteLength, p.ServiceTimes = 1000, 7.5e8, slices.Repeat([]float64{1e8}, 31)
	if routes := mustSolve(t, p, quick).Routes; len(routes) != 5 {
		t.Errorf("%d routes for 30 stops, of which 7 fit a route", len(routes))
	}
}

func TestLengthLimitBesideOneLargeEntry(t *testing.T) {
	p := bothKinds(60)[1]
	matrix := make([][]float64, p.Size())
	for from := range matrix {
		for to := range matrix {
			matrix[from] = append(matrix[from], p.Distance(from, to)/10)
		}
	}
	matrix[5][9] = 9e8
	p.Matrix, p.Capacity, p.MaxRouteLength = matrix, 1000, 23
	mustSolve(t, p, quick)
}

func TestRoundingCanMakeADetourShorter(t *testing.T) {
	p := engine.Problem{
		Points: []engine.Point{{}, {X: 1.4}, {X: 2.8}, {X: 1.4, Y: 0.1}}, Rounding: engine.RoundNearest,
		Demands: []float64{0, 1, 1, 1}, Capacity: 3, MaxRouteLength: 5,
	}
	if cost := mustSolve(t, p, quick).Cost; cost != 4 {
		t.Errorf("cost %v, want 4", cost)
	}
}

func TestTightFleetOnALargeProblem(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	p, total := withDemands(random, randomTSP(random, 2600), 500), 0.0
	for node := 1; node < p.Size(); node++ {
		p.Demands[node] = float64(1 + random.IntN(100))
		total += p.Demands[node]
	}
	p.Vehicles = int(math.Ceil(total / p.Capacity / 0.995))
	mustSolve(t, p, engine.Options{Iterations: 100, Threads: 2})
}

func TestPoorInitialSolutionDoesNoHarm(t *testing.T) {
	p, warm := bothKinds(150)[1], quick
	for node := 1; node < p.Size(); node++ {
		warm.Initial = append(warm.Initial, []int{node})
	}
	if got, want := mustSolve(t, p, warm).Cost, mustSolve(t, p, quick).Cost; got > want {
		t.Errorf("cost %v from one route a stop, %v from nothing", got, want)
	}
}
