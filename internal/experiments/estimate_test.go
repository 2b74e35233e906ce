package main

import (
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func TestExcessPairsInstances(t *testing.T) {
	trials := set{{problem: engine.Problem{Reference: 10}}, {problem: engine.Problem{Reference: 1000}}}
	for _, c := range []struct {
		a, b          []float64
		want, verdict string
	}{
		{[]float64{10.2, 1030}, []float64{10, 1000}, "2.500 ± 0.500", "b"},
		{[]float64{10, 1000}, []float64{10.2, 1030}, "-2.500 ± 0.500", "a"},
		{[]float64{10, 1030}, []float64{10, 1000}, "1.500 ± 1.500", "neither"},
		{[]float64{10 + 1e-13, 1000 + 1e-11}, []float64{10, 1000}, "0.000 ± 0.000", "neither"},
		{[]float64{10, 999.999}, []float64{10, 1000}, "0.000 ± 0.000", "neither"},
	} {
		if got := excess(c.a, c.b, trials); got.String() != c.want || got.verdict("b", "a") != c.verdict {
			t.Errorf("%v against %v is %v for %s, want %s for %s", c.a, c.b, got, got.verdict("b", "a"), c.want, c.verdict)
		}
	}
}
