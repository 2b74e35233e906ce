package models

import "math"

// expConstants is a type so that the assembly can name its fields.
type expConstants struct {
	// least cuts off weights too small to matter. Left in, they become
	// subnormal numbers in later products, which are very slow.
	least      float32
	log2E, ln2 float32
	// series is the Taylor series of e^r from r^6 down to r.
	series [6]float32
}

var expTable = expConstants{
	least: -40, log2E: math.Log2E, ln2: math.Ln2,
	series: [6]float32{1.0 / 720, 1.0 / 120, 1.0 / 24, 1.0 / 6, 0.5, 1},
}

// exp is e^x for x ≤ 0, as 2^k × e^r, with a relative error below 1e-5.
func exp(x float32) float32 {
	if x < expTable.least {
		x = expTable.least
	}
	k := int32(x*expTable.log2E - 0.5)
	r, c := x-float32(k)*expTable.ln2, &expTable.series
	return ((((((c[0]*r+c[1])*r+c[2])*r+c[3])*r+c[4])*r+c[5])*r + 1) * math.Float32frombits(uint32(k+127)<<23)
}

// softmaxColumns replaces each column of m by its softmax.
func softmaxColumns(m matrix) {
	if vectorSoftmax(m) {
		return
	}
	for j := range m.cols {
		most, total := m.data[j], float32(0)
		for at := j; at < len(m.data); at += m.cols {
			if m.data[at] > most {
				most = m.data[at]
			}
		}
		for at := j; at < len(m.data); at += m.cols {
			m.data[at] = exp(m.data[at] - most)
			total += m.data[at]
		}
		share := 1 / total
		for at := j; at < len(m.data); at += m.cols {
			m.data[at] *= share
		}
	}
}

// softmaxBackward turns d, the derivative of the columns' softmax, into that of
// their input, in place. scratch has one entry a column.
func softmaxBackward(softmax, d matrix, scratch []float32) {
	clear(scratch)
	for i := range d.rows {
		weights := softmax.row(i)
		for j, slope := range d.row(i) {
			scratch[j] += weights[j] * slope
		}
	}
	for i := range d.rows {
		weights, row := softmax.row(i), d.row(i)
		for j, slope := range row {
			row[j] = weights[j] * (slope - scratch[j])
		}
	}
}
