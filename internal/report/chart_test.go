package report

import (
	"math"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

// In each case node 1 lies east of node 0, and node 2 north of it.
func TestChartIsTrueToScale(t *testing.T) {
	for name, problem := range map[string]engine.Problem{
		"plane":      {Points: []engine.Point{{X: -5, Y: 1}, {X: 95, Y: 1}, {X: -5, Y: 8}}},
		"far north":  {Metric: engine.GreatCircle, Points: []engine.Point{{X: 18, Y: 69.6}, {X: 19, Y: 69.6}, {X: 18, Y: 69.8}}},
		"date line":  {Metric: engine.GreatCircle, Points: []engine.Point{{X: 179.5, Y: -17}, {X: -179.5, Y: -17}, {X: 179.5, Y: -16}}},
		"Greenwich":  {Metric: engine.GreatCircle, Points: []engine.Point{{X: -0.2, Y: 51.4}, {X: 0.2, Y: 51.4}, {X: -0.2, Y: 51.6}}},
		"TSPLIB GEO": {Metric: engine.TSPLIBGeo, Points: []engine.Point{{X: 48.50, Y: -4.50}, {X: 48.50, Y: 2.10}, {X: 50.10, Y: -4.50}}},
	} {
		c := newChart(&problem, nil)
		if c.X[1] <= c.X[0] || c.Y[2] >= c.Y[0] {
			t.Errorf("%s: east is not right, or north is not up: %+v", name, c)
		}
		for _, node := range []int{1, 2} {
			if drawn, want := c.apart(0, node)*c.Step, problem.Distance(0, node); math.Abs(drawn/want-1) > 0.02 {
				t.Errorf("%s: node %d is drawn %g away, want %g", name, node, drawn, want)
			}
		}
	}
}

func TestNoScaleWhereItWouldMislead(t *testing.T) {
	for name, problem := range map[string]engine.Problem{
		"world":  {Metric: engine.GreatCircle, Points: []engine.Point{{X: 10, Y: 70}, {X: 150, Y: -35}}},
		"matrix": {Points: []engine.Point{{}, {X: 1}}, Matrix: [][]float64{{0, 60}, {60, 0}}},
	} {
		if c := newChart(&problem, nil); c.Step != 0 || c.Width == 0 {
			t.Errorf("%s: %+v", name, c)
		}
	}
}
