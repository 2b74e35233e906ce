package instances

import (
	"math"
	"math/rand/v2"

	"github.com/l2gls/l2gls/engine"
)

// patternedPoints draws a circuit board three times in five, and else a layout of Varied.
func patternedPoints(random *rand.Rand, count int) []engine.Point {
	if random.IntN(5) < 2 {
		return variedPoints(random, count)
	}
	layouts := []func(*rand.Rand, int) []engine.Point{drillPoints, trackPoints, tilePoints, blockPoints}
	return layouts[random.IntN(len(layouts))](random, count)
}

// board gathers distinct holes on a lattice, until it has as many as it wants.
type board struct {
	wanted  int
	drilled map[[2]int]bool
	holes   [][2]int
}

func newBoard(wanted int) *board {
	return &board{wanted: wanted, drilled: make(map[[2]int]bool, wanted)}
}

func (b *board) full() bool { return len(b.holes) == b.wanted }

func (b *board) drill(x, y int) {
	if hole := [2]int{x, y}; !b.full() && !b.drilled[hole] {
		b.drilled[hole], b.holes = true, append(b.holes, hole)
	}
}

// points scales a board of at least that side into the unit square.
func (b *board) points(random *rand.Rand, side int) []engine.Point {
	for _, hole := range b.holes {
		side = max(side, hole[0], hole[1])
	}
	points := make([]engine.Point, len(b.holes))
	for i, hole := range b.holes {
		points[i] = engine.Point{X: float64(hole[0]) / float64(side), Y: float64(hole[1]) / float64(side)}
	}
	return shuffled(random, points)
}

// trackPoints has runs of unevenly spaced holes, along parallel tracks that lie far apart.
func trackPoints(random *rand.Rand, count int) []engine.Point {
	b := newBoard(count)
	pitch, longestStep, longestRun := uniformInt(random, 3, 12), uniformInt(random, 1, 4), uniformInt(random, 6, 40)
	side := pitch + int(math.Sqrt(float64(count*pitch*longestStep)/logUniform(random, 0.1, 0.5)))
	for !b.full() {
		x, y := random.IntN(side), random.IntN(side)
		if random.IntN(5) > 0 {
			y -= y % pitch
		}
		for range (Range{1, longestRun}).Draw(random) {
			b.drill(x, y)
			x += uniformInt(random, 1, longestStep)
		}
	}
	return b.points(random, 1)
}

// tilePoints repeats one motif of parts across the board, with a few holes missing.
func tilePoints(random *rand.Rand, count int) []engine.Point {
	motif := newBoard(1 + count/Range{4, 60}.Draw(random))
	side := int(math.Ceil(math.Sqrt(float64(motif.wanted) / logUniform(random, 0.03, 0.4))))
	for !motif.full() {
		for _, hole := range component(random, side, min(side, 12)) {
			motif.drill(hole[0]%side, hole[1]%side)
		}
	}
	b := newBoard(count)
	stride, columns := side+random.IntN(side), int(math.Ceil(math.Sqrt(float64(count)/float64(motif.wanted))))
	for tile := 0; !b.full(); tile++ {
		for _, hole := range motif.holes {
			if random.IntN(20) > 0 {
				b.drill(tile%columns*stride+hole[0], tile/columns*stride+hole[1])
			}
		}
	}
	return b.points(random, 1)
}

// blockPoints has a few dense blocks, and sparse lines of holes between them.
func blockPoints(random *rand.Rand, count int) []engine.Point {
	b := newBoard(count)
	side := int(math.Ceil(math.Sqrt(float64(count) / logUniform(random, 0.01, 0.15))))
	blockSide, filled := 2+int(math.Sqrt(float64(count)/logUniform(random, 2, 20))), logUniform(random, 0.3, 1)
	for !b.full() {
		x, y := random.IntN(side), random.IntN(side)
		width, height := uniformInt(random, 2, blockSide), uniformInt(random, 2, 2*blockSide)
		for cell := range width * height {
			if random.Float64() < filled {
				b.drill(x+cell%width, y+cell/width)
			}
		}
		across, upright := random.IntN(side), random.IntN(2) == 0
		for along, step := random.IntN(side), uniformInt(random, 2, 12); along < side; along += step {
			if upright {
				b.drill(across, along)
			} else {
				b.drill(along, across)
			}
		}
	}
	return b.points(random, 1)
}
