package instances

import (
	"math"
	"math/rand/v2"

	"github.com/l2gls/l2gls/engine"
)

// gridPoints occupies a share of the cells of a square grid, exactly or with
// a little jitter. Exact grids are full of ties.
func gridPoints(random *rand.Rand, count int) []engine.Point {
	side := int(math.Ceil(math.Sqrt(float64(count) / logUniform(random, 0.3, 1))))
	jitter := 0.0
	if random.IntN(2) == 0 {
		jitter = logUniform(random, 0.05, 0.5)
	}
	place := func(cell int) float64 {
		return (float64(cell) + 0.5 + jitter*(random.Float64()-0.5)) / float64(side)
	}
	points := make([]engine.Point, count)
	for i, cell := range random.Perm(side * side)[:count] {
		points[i] = engine.Point{X: place(cell % side), Y: place(cell / side)}
	}
	return points
}

// drillPoints imitates the holes of a circuit board: rows, double rows and
// blocks of pins on a fine lattice, with empty space between them.
func drillPoints(random *rand.Rand, count int) []engine.Point {
	side := int(math.Ceil(math.Sqrt(float64(count) / logUniform(random, 0.01, 0.2))))
	longest := min(side, uniformInt(random, 8, 60))
	b := newBoard(count)
	for !b.full() {
		for _, hole := range component(random, side, longest) {
			if max(hole[0], hole[1]) < side {
				b.drill(hole[0], hole[1])
			}
		}
	}
	return b.points(random, side)
}

// component gives the holes of one part. Some may lie past the board's edge.
func component(random *rand.Rand, side, longest int) [][2]int {
	pins, rows, rowGap := uniformInt(random, 1, longest), 1, 1
	switch random.IntN(4) {
	case 0:
		pins = 1
	case 1:
		rows, rowGap = 2, uniformInt(random, 2, 6)
	case 2:
		rows = uniformInt(random, 2, 6)
	}
	x, y, upright := random.IntN(side), random.IntN(side), random.IntN(2) == 0
	holes := make([][2]int, 0, rows*pins)
	for row := range rows {
		for pin := range pins {
			along, across := pin, row*rowGap
			if upright {
				along, across = across, along
			}
			holes = append(holes, [2]int{x + along, y + across})
		}
	}
	return holes
}
