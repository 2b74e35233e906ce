package training

import (
	"math"
	"slices"
)

// The constants that Kingma and Ba recommend.
const (
	meanDecay   = 0.9
	squareDecay = 0.999
	adamEpsilon = 1e-8
)

// adam holds running means of the gradient and of its square.
type adam struct {
	Steps  int    `json:"steps"`
	Mean   vector `json:"mean"`
	Square vector `json:"square"`
}

func newAdam(parameters int) adam {
	return adam{Mean: make(vector, parameters), Square: make(vector, parameters)}
}

func (a adam) clone() adam { return adam{a.Steps, slices.Clone(a.Mean), slices.Clone(a.Square)} }

// step moves the parameters against the gradient.
func (a *adam) step(parameters, gradient []float32, rate float64) {
	a.Steps++
	meanBias, squareBias := 1-math.Pow(meanDecay, float64(a.Steps)), 1-math.Pow(squareDecay, float64(a.Steps))
	for i, value := range gradient {
		g := float64(value)
		mean := meanDecay*float64(a.Mean[i]) + (1-meanDecay)*g
		square := squareDecay*float64(a.Square[i]) + (1-squareDecay)*g*g
		a.Mean[i], a.Square[i] = float32(mean), float32(square)
		parameters[i] -= float32(rate * mean / meanBias / (math.Sqrt(square/squareBias) + adamEpsilon))
	}
}
