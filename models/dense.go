package models

import (
	"math"

	"gonum.org/v1/gonum/blas"
)

// dense is the layer y = weight × x + bias, applied to each column. The bias
// may be empty.
type dense struct {
	inputs, outputs int
	weight, bias    span
}

func (d dense) weights(values []float32) matrix {
	return matrix{d.outputs, d.inputs, d.weight.of(values)}
}

func (d dense) forward(parameters []float32, x matrix, y *matrix) {
	y.zero(d.outputs, x.cols)
	for i, bias := range d.bias.of(parameters) {
		fill(y.row(i), bias)
	}
	if x.cols > 1 {
		addProduct(*y, blas.NoTrans, d.weights(parameters), blas.NoTrans, x)
		return
	}
	for i := range y.data {
		y.data[i] += dot(d.weights(parameters).row(i), x.data)
	}
}

// addGradient adds the derivatives of the layer's own parameters to gradient.
func (d dense) addGradient(gradient []float32, x, dy matrix) {
	biases := d.bias.of(gradient)
	for i := range biases {
		biases[i] += sum(dy.row(i))
	}
	if x.cols > 1 {
		addProduct(d.weights(gradient), blas.NoTrans, dy, blas.Trans, x)
		return
	}
	for i, slope := range dy.data {
		addScaled(d.weights(gradient).row(i), slope, x.data)
	}
}

// backward does addGradient, and adds the derivative of the input to dx.
func (d dense) backward(parameters, gradient []float32, x, dy, dx matrix) {
	d.addGradient(gradient, x, dy)
	if x.cols > 1 {
		addProduct(dx, blas.Trans, d.weights(parameters), blas.NoTrans, dy)
		return
	}
	for i, slope := range dy.data {
		addScaled(dx.data, slope, d.weights(parameters).row(i))
	}
}

// relu has no branch, since half of the signs would be mispredicted, and
// keeps a NaN, so that the caller learns of it.
func relu(values []float32) {
	for i, value := range values {
		values[i] = 0.5 * (value + math.Float32frombits(math.Float32bits(value)&^(1<<31)))
	}
}

func reluBackward(outputs, slopes []float32) {
	for i, output := range outputs {
		if output <= 0 {
			slopes[i] = 0
		}
	}
}
