package main

import (
	"fmt"
	"math"

	"gonum.org/v1/gonum/stat"

	"github.com/l2gls/l2gls/internal/chart"
)

// estimate is the mean of a sample, with its standard error.
type estimate struct {
	mean, standardError float64
	count               int
}

func estimateOf(sample []float64) estimate {
	if len(sample) < 2 {
		return estimate{stat.Mean(sample, nil), math.NaN(), len(sample)}
	}
	mean, deviation := stat.MeanStdDev(sample, nil)
	return estimate{mean, stat.StdErr(deviation, float64(len(sample))), len(sample)}
}

// excess pairs a with b trial by trial, and gives a - b in percent of the reference.
func excess(a, b []float64, trials set) estimate {
	differences := make([]float64, len(trials))
	for i, t := range trials {
		// Equal routes differ in the last digits, by the order of their legs.
		const tie = 1e-9
		if share := (a[i] - b[i]) / t.problem.Reference; math.Abs(share) > tie {
			differences[i] = 100 * share
		}
	}
	return estimateOf(differences)
}

func (e estimate) String() string {
	// Adding 0 turns the -0 of a tiny negative mean into 0.
	mean := math.Round(e.mean*1000)/1000 + 0
	if math.IsNaN(e.standardError) {
		return fmt.Sprintf("%.3f", mean)
	}
	return fmt.Sprintf("%.3f ± %.3f", mean, e.standardError)
}

func (e estimate) isClearlyPositive() bool { return e.mean > 2*e.standardError }

// verdict names the side that a saving favours by more than two standard errors.
func (e estimate) verdict(ifPositive, ifNegative string) string {
	switch {
	case e.isClearlyPositive():
		return ifPositive
	case e.mean < -2*e.standardError:
		return ifNegative
	}
	return "neither"
}

func (e estimate) at(x int) chart.Point {
	point := chart.Point{X: float64(x), Y: e.mean}
	if e.count > 1 {
		point.Error = e.standardError
	}
	return point
}

func each[T any](items []T, value func(T) float64) []float64 {
	values := make([]float64, len(items))
	for i, item := range items {
		values[i] = value(item)
	}
	return values
}
