package routes

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/rng"
	"github.com/l2gls/l2gls/engine/internal/space"
)

// Counted work, in nominal nanoseconds.
const (
	trialWork  = 400
	removeWork = 60
	insertWork = 70
	placeWork  = 4
)

// trialsPerPeriod is how many trials run at one temperature and price.
const trialsPerPeriod = 64

// annealer is ruin and recreate under simulated annealing.
type annealer struct {
	Solution
	random *rng.Source
	trial  trial
	work   int64
	// basePrice is the unit of the prices of overload.
	basePrice float64
	// focus lists the customers where ruins start. Empty means all.
	focus []node

	// openingCost is the cost of the plan that open was given.
	openingCost cost
	// quick allows the branch-free search for a place.
	quick         bool
	meanRouteSize float64
	reach         []cost
	// removed are the customers out of their routes, and fresh the stops whose edge out is new.
	removed, fresh []node
	keys           []int64
	parts          [2][]node
}

// open starts on a prepared instance, with a plan and room for so many routes.
func (a *annealer) open(in *Instance, plan Plan, slots int) {
	a.Reset(in, slots)
	a.Load(plan)
	a.resetPrices()
	a.openingCost = a.cost
	a.quick = in.Graph.IsCached() && in.MaxLength == 0 && len(a.stops) <= quickStops
	a.meanRouteSize = float64(a.depot) / float64(len(plan))
	a.reach, a.focus = space.Resized(a.reach, int(a.depot)), a.focus[:0]
	for v := range a.depot {
		if a.reach[v] = 0; len(in.near.Of(v)) > 0 {
			a.reach[v] = in.near.Of(v)[min(reachRank, len(in.near.Of(v))-1)].Cost()
		}
	}
}

// try is one ruin and recreate, kept if it passes the annealing test.
func (a *annealer) try(size ruinSize, temperature float64) {
	seed := a.seed()
	limit := a.cost + a.fines + 1 + cost(-temperature*math.Log(1-a.random.Float()))
	a.begin()
	a.ruin(seed, size)
	a.work += trialWork + int64(len(a.removed))*removeWork
	if a.recreate(limit) {
		a.commit()
	} else {
		a.rollBack()
	}
}

func (a *annealer) seed() node {
	if len(a.focus) > 0 {
		return a.focus[a.random.Below(len(a.focus))]
	}
	return node(a.random.Below(int(a.depot)))
}
