package training

import (
	"math"
	"slices"
	"testing"
)

func TestDerivativesMatchFiniteDifferences(t *testing.T) {
	// The last two are dials, of which the search read the first.
	c := &choice{
		allowed: []bool{true, false, true, true, false, false}, action: 2, advantage: -1.5,
		turned: []bool{4: true, 5: false}, noise: []float32{4: 0.25, 5: -0.5},
	}
	logits := []float32{0.5, 900, -1, 2, 0.75, -0.25}
	for name, loss := range map[string]objective{"reinforce": reinforce(0.3, 0.4, 0.1), "imitate": imitate(0.2)} {
		at := func(action int, shift float32) (float64, []float64) {
			shifted, logProbabilities, dLogits := slices.Clone(logits), make([]float64, len(logits)), make([]float64, len(logits))
			shifted[action] += shift
			logSoftmax(shifted, c.allowed, logProbabilities)
			return loss(c, shifted, logProbabilities, dLogits), dLogits
		}
		_, dLogits := at(0, 0)
		for action, got := range dLogits {
			const h = 1.0 / 1024
			above, _ := at(action, h)
			below, _ := at(action, -h)
			if want := (above - below) / (2 * h); !(math.Abs(got-want) < 1e-6) {
				t.Errorf("%s, action %d: got %g, want %g", name, action, got, want)
			}
		}
	}
}
