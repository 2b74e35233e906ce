package models

import "math"

// norm is a layer norm over each node's features.
type norm struct{ gain, bias span }

// normState is what a norm's forward pass keeps for the backward pass.
type normState struct {
	// standard is the input with each column at mean 0 and variance 1.
	standard matrix
	// scale is 1 / the standard deviation of each column.
	scale matrix
	means matrix
}

// forward normalises x in place.
func (l norm) forward(parameters []float32, x matrix, state *normState) {
	state.standard.resize(x.rows, x.cols)
	state.scale.resize(1, x.cols)
	state.means.resize(2, x.cols)
	mean, scale, share := state.means.row(0), state.scale.row(0), 1/float32(x.rows)
	clear(mean)
	clear(scale)
	for i := range x.rows {
		addScaled(mean, share, x.row(i))
	}
	for i := range x.rows {
		for j, value := range x.row(i) {
			scale[j] += (value - mean[j]) * (value - mean[j])
		}
	}
	for j, squares := range scale {
		scale[j] = float32(1 / math.Sqrt(float64(squares*share+NormEpsilon)))
	}
	for i, gain := range l.gain.of(parameters) {
		row, standard, bias := x.row(i), state.standard.row(i), l.bias.of(parameters)[i]
		for j, value := range row {
			value = (value - mean[j]) * scale[j]
			standard[j], row[j] = value, gain*value+bias
		}
	}
}

// backward turns the output's derivative d into the input's, in place. With
// g = gain × d and z the standard input, that is scale × (g − mean(g) − z × mean(g × z)).
func (l norm) backward(parameters, gradient []float32, d matrix, state *normState) {
	clear(state.means.data)
	mean, meanProduct, scale := state.means.row(0), state.means.row(1), state.scale.row(0)
	for i, gain := range l.gain.of(parameters) {
		row, standard := d.row(i), state.standard.row(i)
		l.gain.of(gradient)[i] += dot(row, standard)
		l.bias.of(gradient)[i] += sum(row)
		share := gain / float32(d.rows)
		for j, slope := range row {
			mean[j] += share * slope
			meanProduct[j] += share * slope * standard[j]
		}
	}
	for i, gain := range l.gain.of(parameters) {
		row, standard := d.row(i), state.standard.row(i)
		for j, slope := range row {
			row[j] = scale[j] * (gain*slope - mean[j] - standard[j]*meanProduct[j])
		}
	}
}
