package models

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/blas"
)

func randomMatrix(random *rand.Rand, rows, cols int, spread float64) matrix {
	m := matrix{rows, cols, make([]float32, rows*cols)}
	for i := range m.data {
		m.data[i] = float32(spread * random.NormFloat64())
	}
	return m
}

// The sizes lie on both sides of each tile's edge.
func TestAddProductMatchesTheDefinition(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	stored := func(m matrix, op blas.Transpose) matrix {
		if op == blas.NoTrans {
			return m
		}
		var transposed matrix
		transposed.setTranspose(m)
		return transposed
	}
	for _, size := range [][3]int{{1, 1, 1}, {3, 2, 15}, {4, 1, 16}, {5, 8, 17}, {7, 9, 31}, {8, 33, 32}, {67, 5, 197}} {
		rows, inner, cols := size[0], size[1], size[2]
		for _, ops := range [][2]blas.Transpose{{blas.NoTrans, blas.NoTrans}, {blas.Trans, blas.NoTrans}, {blas.NoTrans, blas.Trans}} {
			a, b, c := randomMatrix(random, rows, inner, 1), randomMatrix(random, inner, cols, 1), randomMatrix(random, rows, cols, 1)
			before := slices.Clone(c.data)
			addProduct(c, ops[0], stored(a, ops[0]), ops[1], stored(b, ops[1]))
			for at, got := range c.data {
				want := float64(before[at])
				for k := range inner {
					want += float64(a.row(at / cols)[k]) * float64(b.row(k)[at%cols])
				}
				if !(math.Abs(float64(got)-want) < 1e-4) {
					t.Fatalf("size %v, ops %c: entry %d is %v, want %v", size, ops, at, got, want)
				}
			}
		}
	}
}
