package instances

import (
	"math"
	"math/rand/v2"

	"github.com/l2gls/l2gls/engine"
)

func uniformPoint(random *rand.Rand) engine.Point {
	return engine.Point{X: random.Float64(), Y: random.Float64()}
}

func uniformPoints(random *rand.Rand, count int) []engine.Point {
	points := make([]engine.Point, count)
	for i := range points {
		points[i] = uniformPoint(random)
	}
	return points
}

func inUnitSquare(p engine.Point) bool { return p.X >= 0 && p.X <= 1 && p.Y >= 0 && p.Y <= 1 }

// clusters has the density min(1, Σ exp(-distance to a seed / decay)).
type clusters struct {
	seeds []engine.Point
	decay float64
}

// uchoaClusters has the published constants: 3 to 8 seeds, and a decay of 40
// on a side of 1,000.
func uchoaClusters(random *rand.Rand) clusters {
	return clusters{seeds: uniformPoints(random, uniformInt(random, 3, 8)), decay: 0.04}
}

// draw samples around one seed, where the radius is Gamma(2), and then thins
// the overlaps. Trying uniform points would give the same density, slowly.
func (c clusters) draw(random *rand.Rand) engine.Point {
	for {
		seed := c.seeds[random.IntN(len(c.seeds))]
		radius := c.decay * (random.ExpFloat64() + random.ExpFloat64())
		sin, cos := math.Sincos(2 * math.Pi * random.Float64())
		point := engine.Point{X: seed.X + radius*cos, Y: seed.Y + radius*sin}
		if inUnitSquare(point) && random.Float64()*c.attraction(point) < 1 {
			return point
		}
	}
}

func (c clusters) attraction(point engine.Point) float64 {
	sum := 0.0
	for _, seed := range c.seeds {
		sum += math.Exp(-math.Hypot(point.X-seed.X, point.Y-seed.Y) / c.decay)
	}
	return sum
}

// mixedPoints makes count points, so many of them in the clusters (the seeds
// among them) and the rest uniform.
func mixedPoints(random *rand.Rand, count, clustered int, c clusters) []engine.Point {
	points := append(make([]engine.Point, 0, count), c.seeds[:min(clustered, len(c.seeds))]...)
	for len(points) < clustered {
		points = append(points, c.draw(random))
	}
	return shuffled(random, append(points, uniformPoints(random, count-clustered)...))
}

// shuffled hides the order of construction, which would hint at a good tour.
func shuffled(random *rand.Rand, points []engine.Point) []engine.Point {
	random.Shuffle(len(points), func(i, j int) { points[i], points[j] = points[j], points[i] })
	return points
}
