package models

import (
	"gonum.org/v1/gonum/blas"
	"gonum.org/v1/gonum/blas/blas32"
)

// matrix is dense and row-major. Activations have a row for each feature and a
// column for each node, so that inner loops run along the nodes and an
// attention head is a block of rows.
type matrix struct {
	rows, cols int
	data       []float32
}

// resize keeps the memory if it is large enough, and leaves the contents undefined.
func (m *matrix) resize(rows, cols int) {
	if cap(m.data) < rows*cols {
		// Tiny buffers are not 16-byte aligned, and gonum rounds differently on those.
		m.data = make([]float32, max(rows*cols, 8))
	}
	*m = matrix{rows, cols, m.data[:rows*cols]}
}

func (m *matrix) zero(rows, cols int) {
	m.resize(rows, cols)
	clear(m.data)
}

func (m matrix) row(i int) []float32 { return m.data[i*m.cols:][:m.cols] }

func (m matrix) block(firstRow, rows int) matrix {
	return matrix{rows, m.cols, m.data[firstRow*m.cols:][:rows*m.cols]}
}

// setTranspose makes m the transpose of source.
func (m *matrix) setTranspose(source matrix) {
	m.resize(source.cols, source.rows)
	for i := range source.rows {
		for j, value := range source.row(i) {
			m.data[j*m.cols+i] = value
		}
	}
}

// gonum shares a product among goroutines once the result has four blocks of
// 64 by 64. Every core already has a search or a rollout, so tiles stay smaller.
const tileRows, tileCols = 64, 192

// addProduct adds op(a) × op(b) to c, where op transposes if asked to.
func addProduct(c matrix, opA blas.Transpose, a matrix, opB blas.Transpose, b matrix) {
	inner, aStep, innerStep, bStep := a.cols, a.cols, 1, 1
	if opA == blas.Trans {
		inner, aStep, innerStep = a.rows, 1, a.cols
	}
	if opB == blas.Trans {
		bStep = b.cols
	} else if vectorProduct(c, a.data, aStep, innerStep, b) {
		return
	}
	for i := 0; i < c.rows; i += tileRows {
		for j := 0; j < c.cols; j += tileCols {
			blas32.Implementation().Sgemm(opA, opB, min(tileRows, c.rows-i), min(tileCols, c.cols-j), inner,
				1, a.data[i*aStep:], a.cols, b.data[j*bStep:], b.cols, 1, c.data[i*c.cols+j:], c.cols)
		}
	}
}

// addScaled adds factor × source to target.
func addScaled(target []float32, factor float32, source []float32) {
	blas32.Implementation().Saxpy(len(target), factor, source, 1, target, 1)
}

func dot(a, b []float32) float32 { return blas32.Implementation().Sdot(len(a), a, 1, b, 1) }

func fill(values []float32, value float32) {
	for i := range values {
		values[i] = value
	}
}

func sum(values []float32) float32 {
	var total float32
	for _, value := range values {
		total += value
	}
	return total
}
