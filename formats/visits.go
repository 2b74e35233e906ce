package formats

import (
	"iter"
	"strconv"

	"github.com/l2gls/l2gls/engine"
)

// visit is an arrival at a node, with the totals of its route so far.
type visit struct {
	// stop is the place on the route. The route's first node has 0.
	stop, node                  int
	demand, load, leg, distance float64
}

// visits follows a route as it is driven, the depot and the return included.
func visits(p *engine.Problem, route []int) iter.Seq[visit] {
	return func(yield func(visit) bool) {
		var v visit
		for stop, node := range p.Path(route) {
			if stop > 0 {
				v.leg = p.Distance(v.node, node)
			}
			if p.Kind() == engine.CVRP {
				v.demand = p.Demands[node]
			}
			v.stop, v.node, v.load, v.distance = stop, node, v.load+v.demand, v.distance+v.leg
			if !yield(v) {
				return
			}
		}
	}
}

// tidySum drops the noise of adding floats: 0.1 + 0.2 is 0.3.
func tidySum(sum float64) float64 {
	if sum == float64(int64(sum)) {
		return sum
	}
	tidy, _ := strconv.ParseFloat(strconv.FormatFloat(sum, 'g', 14, 64), 64)
	return tidy
}
