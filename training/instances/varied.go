package instances

import (
	"math"
	"math/rand/v2"
	"slices"

	"github.com/l2gls/l2gls/engine"
)

// variedPoints draws a layout, and squeezes one in four into a strip.
func variedPoints(random *rand.Rand, count int) []engine.Point {
	layouts := []func(*rand.Rand, int) []engine.Point{uniformPoints, clusteredPoints, townPoints, gridPoints, drillPoints}
	points := layouts[random.IntN(len(layouts))](random, count)
	if random.IntN(4) == 0 {
		height := logUniform(random, 0.25, 1)
		for i := range points {
			points[i].Y *= height
		}
	}
	return points
}

// clusteredPoints has few or many clusters, tight or loose, and nothing between them.
func clusteredPoints(random *rand.Rand, count int) []engine.Point {
	return mixedPoints(random, count, count, variedClusters(random))
}

// townPoints has clusters in a sparse countryside.
func townPoints(random *rand.Rand, count int) []engine.Point {
	return mixedPoints(random, count, count*uniformInt(random, 40, 90)/100, variedClusters(random))
}

func variedClusters(random *rand.Rand) clusters {
	seeds := Range{2, 30}.Draw(random)
	return clusters{seeds: uniformPoints(random, seeds), decay: logUniform(random, 0.02, 0.12) / math.Sqrt(float64(seeds))}
}

func variedCVRP(random *rand.Rand, size int) engine.Problem {
	depot := placeDepot(random, depotPositions[random.IntN(len(depotPositions))])
	var customers []engine.Point
	if random.IntN(2) == 0 {
		customers = variedPoints(random, size)
	} else { // none, half or all in clusters, as in the nine scenarios
		customers = mixedPoints(random, size, size*random.IntN(3)/2, uchoaClusters(random))
	}
	demandAt := demandPattern(random)
	demands, total := make([]float64, size+1), 0.0
	for i, customer := range customers {
		demands[i+1] = float64(demandAt(customer))
		total += demands[i+1]
	}
	capacity := max(math.Ceil(stopsPerRoute(random)*total/float64(size)), slices.Max(demands))
	return engine.Problem{Points: append([]engine.Point{depot}, customers...), Demands: demands, Capacity: capacity}
}

// stopsPerRoute is 3 to 25, and one time in eight up to 150.
func stopsPerRoute(random *rand.Rand) float64 {
	if random.IntN(8) == 0 {
		return logUniform(random, 25, 150)
	}
	return logUniform(random, 3, 25)
}

// demandPattern draws one of the seven patterns of Uchoa et al.
func demandPattern(random *rand.Rand) func(engine.Point) int {
	plain := []Range{{1, 1}, {1, 10}, {5, 10}, {1, 100}, {50, 100}}
	switch pattern := random.IntN(len(plain) + 2); pattern {
	case len(plain): // by quadrant
		return func(p engine.Point) int {
			if (p.X < 0.5) == (p.Y < 0.5) {
				return uniformInt(random, 51, 100)
			}
			return uniformInt(random, 1, 50)
		}
	case len(plain) + 1: // many small, few large
		smallShare := 0.7 + 0.25*random.Float64()
		return func(engine.Point) int {
			if random.Float64() < smallShare {
				return uniformInt(random, 1, 10)
			}
			return uniformInt(random, 50, 100)
		}
	default:
		return func(engine.Point) int { return uniformInt(random, plain[pattern].Min, plain[pattern].Max) }
	}
}
