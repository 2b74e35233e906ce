package routes

import (
	"github.com/l2gls/l2gls/engine/internal/rng"
	"github.com/l2gls/l2gls/engine/internal/space"
)

// blinkChance is how often a customer passes over its cheapest place.
const blinkChance = 0.003

// recreate puts the removed customers back, each at its cheapest place. It gives
// up, and reports false, once cost and fines reach the limit.
func (a *annealer) recreate(limit cost) bool {
	a.orderRemoved()
	for _, v := range a.removed {
		after := a.cheapestPlace(v)
		if a.random.Float() < blinkChance {
			after = a.placeOtherThan(v, after)
		}
		a.keepRoute(a.stops[after].route)
		a.keepStop(after)
		a.keepStop(a.stops[after].next)
		a.insert(v, after)
		if a.cost+a.fines >= limit {
			return false
		}
		a.fresh = append(a.fresh, v)
	}
	return true
}

// orderRemoved picks among random, largest, farthest and nearest first, at odds of 4:4:2:1.
func (a *annealer) orderRemoved() {
	removed := a.removed
	rng.Shuffle(a.random, removed)
	pick := a.random.Below(11)
	if pick < 4 {
		return
	}
	keys := space.Resized(a.keys, len(removed))
	for i, v := range removed {
		var key int64
		switch {
		case pick < 8:
			key = -a.in.Demand[v]
		case pick < 10:
			key = -a.leg(a.depot, v)
		default:
			key = a.leg(a.depot, v)
		}
		j := i
		for ; j > 0 && keys[j-1] > key; j-- {
			keys[j], removed[j] = keys[j-1], removed[j-1]
		}
		keys[j], removed[j] = key, v
	}
	a.keys = keys
}

// placeOtherThan hides one place from the search.
func (a *annealer) placeOtherThan(v, hidden node) node {
	before := &a.stops[hidden]
	following, saved := &a.stops[before.next], before.out
	before.out, following.in = unbreakable, unbreakable
	after := a.cheapestPlace(v)
	before.out, following.in = saved, saved
	return after
}
