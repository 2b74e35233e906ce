package training

import (
	"math"
	"slices"
	"testing"
)

func TestAdamStepsByTheRateWhateverTheScale(t *testing.T) {
	parameters, optimiser := []float32{0, 0, 0}, newAdam(3)
	for range 5 {
		optimiser.step(parameters, []float32{1000, -0.001, 0}, 0.1)
	}
	for i, want := range []float64{-0.5, 0.5, 0} {
		if math.Abs(float64(parameters[i])-want) > 1e-4 {
			t.Errorf("parameters %v", parameters)
		}
	}
}

func TestClipScalesOnlyLongGradients(t *testing.T) {
	for limit, want := range map[float64][]float32{0: {3, 4}, 10: {3, 4}, 2.5: {1.5, 2}} {
		if g := (gradient{values: []float32{3, 4}}); g.clip(limit) != 5 || !slices.Equal(g.values, want) {
			t.Errorf("limit %g gave %v", limit, g.values)
		}
	}
}
