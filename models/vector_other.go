//go:build !amd64 || purego

package models

func vectorProduct(matrix, []float32, int, int, matrix) bool { return false }

func vectorSoftmax(matrix) bool { return false }
