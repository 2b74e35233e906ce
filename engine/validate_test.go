package engine_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

// line has a depot at 0 and three stops at 1, 2 and 3.
func line() engine.Problem {
	return engine.Problem{
		IDs: []string{"depot", "a", "b", "c"}, Points: []engine.Point{{X: 0}, {X: 1}, {X: 2}, {X: 3}},
		Demands: []float64{0, 0.1, 0.2, 0.25}, Capacity: 0.3,
	}
}

func TestValidateNamesTheCause(t *testing.T) {
	inf := math.Inf(1)
	for _, c := range []struct {
		want       string
		impossible bool
		spoil      func(*engine.Problem)
	}{
		{"no nodes", false, func(p *engine.Problem) { p.Points = nil }},
		{"3 demands for 4 nodes", false, func(p *engine.Problem) { p.Demands = p.Demands[:3] }},
		{`NaN of "b"`, false, func(p *engine.Problem) { p.Points[2].Y = math.NaN() }},
		{"swapped", false, func(p *engine.Problem) { p.Metric, p.Points[1].Y = engine.GreatCircle, 120 }},
		{"has 0 entries", false, func(p *engine.Problem) { p.Matrix = make([][]float64, 4) }},
		{"Depot is node 4", false, func(p *engine.Problem) { p.Depot = 4 }},
		{`the depot "a" has demand 0.1`, false, func(p *engine.Problem) { p.Depot = 1 }},
		{"needs a capacity", false, func(p *engine.Problem) { p.Capacity = 0 }},
		{`demand 0.25 of "c" exceeds the capacity 0.2`, true, func(p *engine.Problem) { p.Capacity = 0.2 }},
		{"total demand 0.55", true, func(p *engine.Problem) { p.Vehicles = 1 }},
		{`"c" takes at least 6`, true, func(p *engine.Problem) { p.MaxRouteLength = 5 }},
		{`no road leads to "c"`, true, func(p *engine.Problem) {
			p.Matrix = [][]float64{{0, 1, 1, inf}, {1, 0, 1, inf}, {1, 1, 0, 1e12}, {1, 1, 1, 0}}
		}},
	} {
		p := line()
		c.spoil(&p)
		var got *engine.ProblemError
		if err := p.Validate(); !errors.As(err, &got) || !strings.Contains(got.Message, c.want) || got.Impossible != c.impossible {
			t.Errorf("got %#v, want %q", err, c.want)
		}
	}
}

func TestEvaluate(t *testing.T) {
	p := line()
	p.Vehicles, p.MaxRouteLength, p.ServiceTimes = 2, 6.5, []float64{9, 0.5, 0.5, 0.5}
	if e, err := engine.Evaluate(p, [][]int{{1, 2}, {}, {3}}); err != nil || !e.Feasible() || e.Cost != 10 || e.Routes[0].Length != 5 {
		t.Errorf("got %+v, %v", e, err)
	}
	for want, routes := range map[string][][]int{
		`"c" is not visited`: {{1, 2}}, `"a" is visited 2 times`: {{1, 2}, {1, 3}}, "carries 0.45": {{1}, {2, 3}},
		"length 7": {{1, 3}, {2}}, "3 routes are used": {{1}, {2}, {3}}, "inside a route": {{1, 0, 2}, {3}},
	} {
		if e, err := engine.Evaluate(p, routes); err != nil || !strings.Contains(strings.Join(e.Violations, "\n"), want) {
			t.Errorf("got %q, %v; want %q", e.Violations, err, want)
		}
	}
}

func TestNoRoadLimit(t *testing.T) {
	none := math.Inf(1)
	for _, c := range []struct{ real, large, want float64 }{
		{100, math.MaxInt32, math.MaxInt32}, {100, 99999, 99999}, {100, 1e300, 1e300},
		{100, 2e6, none}, {5e8, math.MaxInt32, none}, {5000, 99999, none},
	} {
		p := engine.Problem{Matrix: [][]float64{{1e18, c.real}, {c.large, 0}}}
		if got := p.NoRoadLimit(); got != c.want {
			t.Errorf("%v beside %v: limit %v, want %v", c.large, c.real, got, c.want)
		}
	}
}
