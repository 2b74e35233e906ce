package report

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"
)

func TestSketchRecoversThePlane(t *testing.T) {
	problem, result := rows(8, 9)
	problem = asMatrix(problem)
	problem.Matrix[0][5] = math.Inf(1) // The way back still tells the distance.
	c := newChart(&problem, result.Routes)
	scale := problem.Matrix[1][0] / c.apart(1, 0)
	for from := range problem.Size() {
		for to := range from {
			if drawn := c.apart(from, to) * scale; math.Abs(drawn-problem.Matrix[from][to]) > 1e-3 {
				t.Fatalf("%d to %d is drawn as %g, and costs %g", from, to, drawn, problem.Matrix[from][to])
			}
		}
	}
}

func TestDiagramWhereNoPlaneFits(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for name, cost := range map[string]func() float64{
		"random": random.Float64, "equal": func() float64 { return 1 }, "no roads": func() float64 { return math.Inf(1) },
	} {
		problem, result := rows(4, 10)
		problem = asMatrix(problem)
		for _, row := range problem.Matrix {
			for to := range row {
				row[to] = cost()
			}
		}
		c := newChart(&problem, result.Routes)
		if !strings.Contains(c.Note, "not to scale") {
			t.Errorf("%s: the note is %q", name, c.Note)
		}
		if within, between := c.apart(9, 10), c.apart(10, 11); math.Abs(c.apart(0, 1)/c.apart(0, 25)-1) > 1e-6 || within >= between {
			t.Errorf("%s: want stops round the depot, with gaps between routes: %+v", name, c)
		}
	}
}
