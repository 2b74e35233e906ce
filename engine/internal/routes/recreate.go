package routes

import (
	"github.com/l2gls/l2gls/engine/internal/rng"
	"github.com/l2gls/l2gls/engine/internal/space"
	"github.com/l2gls/l2gls/engine/internal/tune"
)

var (
	// blinkChance is how often a customer passes over its cheapest place.
	blinkChance = tune.F("BLINK", 0.01)
	// A customer's reach is the cost to this candidate. Edges up to twice as long count as ordinary.
	reachRank = tune.I("REACH", 2)
	insertWidth = tune.I("IW", 20)
	allHeads = tune.F("AH", 1)
)

// placeBits is the room for a stop beside the cost in a packed key.
const placeBits = 13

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
	keys := resized(a.keys, len(removed))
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

// placeOtherThan hides one place by making its edge look far too cheap to break.
func (a *annealer) placeOtherThan(v, hidden node) node {
	before := &a.stops[hidden]
	following, real := &a.stops[before.next], before.out
	before.out, following.in = -space.NoRoad, -space.NoRoad
	after := a.cheapestPlace(v)
	before.out, following.in = real, real
	return after
}

// cheapestPlace returns the stop after which v adds the least cost and fine.
// It tries the edges made in this trial, those at v's candidates, and those at
// the depot: the first and the last are long, so their ends need not be near v.
//
// The loops have no branch on their data, as those would be unpredictable:
// cost and place are packed into one key, of which the least is kept.
func (a *annealer) cheapestPlace(v node) node {
	if !a.quick {
		return a.cheapestPlaceInGeneral(v)
	}
	from, to := a.in.Graph.Lines(v)
	stops, routes, depot := a.stops, a.routes, a.depot
	demand, price := a.in.Demand[v], a.prices.load
	spare := a.in.Capacity - demand
	best := NoCost
	for _, after := range a.fresh {
		s := &stops[after]
		fine := cost(price * float64(min(max(routes[s.route].load-spare, 0), demand)))
		best = min(best, (fine+to[min(after, depot)]+from[min(s.next, depot)]-s.out)<<placeBits|cost(after))
	}
	near, removed := a.in.near.Of(v), a.slots()
	near = near[:min(len(near), insertWidth)]
	reach, tried := a.reach[v], len(a.fresh)
	for _, other := range near {
		if other.Cost()-reach > best>>(placeBits+1) {
			break
		}
		tried += 2
		s := &stops[other.Node]
		fine := cost(price * float64(min(max(routes[s.route].load-spare, 0), demand)))
		if s.route == removed {
			fine = maxFine * 2
		}
		best = min(best,
			(fine+to[other.Node]+from[min(s.next, depot)]-s.out)<<placeBits|cost(other.Node),
			(fine+from[other.Node]+to[min(s.previous, depot)]-s.in)<<placeBits|cost(s.previous))
	}
	fromDepot, toDepot := to[depot], from[depot]
	if a.random.Float() < allHeads {
	// Only routes with room are worth the look, and few have any.
	heads := stops[depot:]
	for r := range heads {
		if routes[r].load > spare {
			continue
		}
		s := &heads[r]
		tried += 2
		best = min(best,
			(fromDepot+from[min(s.next, depot)]-s.out)<<placeBits|cost(int(depot)+r),
			(toDepot+to[min(s.previous, depot)]-s.in)<<placeBits|cost(s.previous))
	}
	tried += len(heads)/4
	}
	for i := range a.trial.routes {
		r := a.trial.routes[i].at
		s := &stops[depot+r]
		fine := cost(price * float64(min(max(routes[r].load-spare, 0), demand)))
		best = min(best,
			(fine+fromDepot+from[min(s.next, depot)]-s.out)<<placeBits|cost(depot+r),
			(fine+toDepot+to[min(s.previous, depot)]-s.in)<<placeBits|cost(s.previous))
	}
	a.work += insertWork + int64(tried)*placeWork
	return node(best & (1<<placeBits - 1))
}

// cheapestPlaceInGeneral is cheapestPlace for a length limit or uncached costs.
func (a *annealer) cheapestPlaceInGeneral(v node) node {
	best, place := NoCost, space.None
	demand, service := a.in.Demand[v], a.in.service(v)
	try := func(after node) {
		s := &a.stops[after]
		r := &a.routes[s.route]
		change := a.leg(after, v) + a.leg(v, s.next) - s.out
		a.work += 4 * placeWork
		if change >= best {
			return
		}
		if change += max(0, a.fineFor(r.load+demand, r.length+change+service)-r.fine); change < best {
			best, place = change, after
		}
	}
	for _, after := range a.fresh {
		try(after)
	}
	for _, other := range a.in.near.Of(v) {
		if other.Cost()-a.reach[v] > best/2 {
			break
		}
		if s := &a.stops[other.Node]; s.route != a.slots() {
			try(other.Node)
			try(s.previous)
		}
	}
	for r := range a.slots() {
		if route := &a.routes[r]; place == space.None || route.load+demand <= a.in.Capacity || route.touched == a.trial.number {
			try(a.head(r))
			try(a.stops[a.head(r)].previous)
		}
	}
	a.work += insertWork
	return place
}
