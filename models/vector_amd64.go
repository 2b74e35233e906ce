//go:build !purego

package models

import "golang.org/x/sys/cpu"

// gonum's float32 routines work a row at a time on 4 lanes, and have no exp.
// These AVX2 kernels take over the two loops that a pass spends most time in.
var useVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

const productRows, productCols, softmaxCols = 4, 16, 8

// laneMasks is zeros, then ones. A window into it switches off the first lanes
// of a last strip that overlaps the strip before it.
var laneMasks = [2 * productCols]int32{productCols: -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1, -1}

// productTile adds a[4×inner] × b[inner×16] to c[4×16] in the lanes of mask.
// Steps count elements. With row steps of 0 it computes a single row.
//
//go:noescape
func productTile(c *float32, cRowStep int, a *float32, aRowStep, aInnerStep int, b *float32, bRowStep, inner int, mask *int32)

// softmaxStrip applies softmax down those of 8 columns that are in mask.
//
//go:noescape
func softmaxStrip(first *float32, rows, rowStep int, mask *int32, constants *expConstants)

// vectorProduct adds a × b to c, where a[i][k] is at i×rowStep + k×innerStep.
// It reports whether it could.
func vectorProduct(c matrix, a []float32, rowStep, innerStep int, b matrix) bool {
	if !useVectors || c.cols < productCols {
		return false
	}
	for i, rows, cStep, aStep := 0, productRows, c.cols, rowStep; i < c.rows; i += rows {
		if c.rows-i < productRows {
			rows, cStep, aStep = 1, 0, 0
		}
		for done := 0; done < c.cols; done += productCols {
			j := min(done, c.cols-productCols)
			productTile(&c.data[i*c.cols+j], cStep, &a[i*rowStep], aStep, innerStep, &b.data[j], b.cols, b.rows, &laneMasks[productCols-(done-j)])
		}
	}
	return true
}

// vectorSoftmax is softmaxColumns. It reports whether it could.
func vectorSoftmax(m matrix) bool {
	if !useVectors || m.cols < softmaxCols {
		return false
	}
	for done := 0; done < m.cols; done += softmaxCols {
		j := min(done, m.cols-softmaxCols)
		softmaxStrip(&m.data[j], m.rows, m.cols, &laneMasks[productCols-(done-j)], &expTable)
	}
	return true
}
