package models

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestExpIsAccurate(t *testing.T) {
	for x := float32(0); x > expTable.least; x -= 0.003 {
		if ratio := float64(exp(x)) / math.Exp(float64(x)); !(math.Abs(ratio-1) < 1e-5) {
			t.Fatalf("exp(%v) is off by a factor of %v", x, ratio)
		}
	}
}

func TestSoftmaxColumnsMatchesTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	for _, size := range []int{1, 7, 8, 9, 23, 32} {
		for _, spread := range []float64{1, 500} {
			m := randomMatrix(random, size, size, spread)
			var columns matrix
			columns.setTranspose(m)
			softmaxColumns(m)
			for j := range size {
				most, total := float64(slices.Max(columns.row(j))), 0.0
				for _, score := range columns.row(j) {
					total += math.Exp(float64(score) - most)
				}
				for i, score := range columns.row(j) {
					if want := math.Exp(float64(score)-most) / total; !(math.Abs(float64(m.row(i)[j])-want) < 1e-6) {
						t.Fatalf("size %d: entry %d, %d is %v, want %v", size, i, j, m.row(i)[j], want)
					}
				}
			}
		}
	}
}
