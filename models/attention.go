package models

import (
	"math"

	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"
)

// attention is multi-head scaled dot-product attention with its buffers.
type attention struct {
	heads                  int
	query, key, value, out matrix
	dQuery, dKey, dValue   matrix
	// weights[j][i] is how much node i attends to node j, for one head at a
	// time: the backward pass recomputes it, which saves a factor of heads in
	// memory and keeps it in the cache.
	weights, dWeights matrix
	scratch           matrix
}

// head is the rows of m that belong to one head.
func (a *attention) head(m matrix, head int) matrix {
	size := m.rows / a.heads
	return m.block(head*size, size)
}

// scale divides by the square root of a head's size.
func (a *attention) scale(m matrix) {
	factor := float32(1 / math.Sqrt(float64(m.rows/a.heads)))
	blas32.Implementation().Sscal(len(m.data), factor, m.data, 1)
}

func (a *attention) computeWeights(head int) {
	a.weights.zero(a.query.cols, a.query.cols)
	addProduct(a.weights, blas.Trans, a.head(a.key, head), blas.NoTrans, a.head(a.query, head))
	softmaxColumns(a.weights)
}

// forward computes out from query, key and value.
func (a *attention) forward() {
	a.scale(a.query)
	a.out.zero(a.query.rows, a.query.cols)
	for head := range a.heads {
		a.computeWeights(head)
		addProduct(a.head(a.out, head), blas.NoTrans, a.head(a.value, head), blas.NoTrans, a.weights)
	}
}

// backward computes dQuery, dKey and dValue from the derivative of out.
func (a *attention) backward(dOut matrix) {
	width, nodes := dOut.rows, dOut.cols
	a.dQuery.zero(width, nodes)
	a.dKey.zero(width, nodes)
	a.dValue.zero(width, nodes)
	a.scratch.resize(1, nodes)
	for head := range a.heads {
		a.computeWeights(head)
		addProduct(a.head(a.dValue, head), blas.NoTrans, a.head(dOut, head), blas.Trans, a.weights)
		a.dWeights.zero(nodes, nodes)
		addProduct(a.dWeights, blas.Trans, a.head(a.value, head), blas.NoTrans, a.head(dOut, head))
		softmaxBackward(a.weights, a.dWeights, a.scratch.data)
		addProduct(a.head(a.dQuery, head), blas.NoTrans, a.head(a.key, head), blas.NoTrans, a.dWeights)
		addProduct(a.head(a.dKey, head), blas.NoTrans, a.head(a.query, head), blas.Trans, a.dWeights)
	}
	a.scale(a.dQuery)
}
