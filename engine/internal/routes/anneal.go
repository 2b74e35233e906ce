package routes

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/rng"
	"github.com/l2gls/l2gls/engine/internal/tune"
)

// Counted work, in nominal nanoseconds.
const (
	trialWork  = 150
	removeWork = 20
	insertWork = 30
	placeWork  = 2
)

// trialsPerPeriod is how many trials run at one temperature and price.
const trialsPerPeriod = 64

var (
	// priceStep is the change of the log of the price in one period.
	priceStep = tune.F("PSTEP", 0.02)
	feasibleShare = tune.F("FEAS", 0.3)
	hardPrice = tune.F("HARD", 0)
)

// annealer is ruin and recreate under simulated annealing.
type annealer struct {
	Solution
	random *rng.Source
	trial  trial
	work   int64
	// strictness is the fine for an overload of one mean demand, in mean edges.
	strictness float64
	// focus lists the customers where ruins start. Empty means all.
	focus []node

	// quick allows the branch-free search for a place.
	quick         bool
	meanRouteSize float64
	reach         []cost
	// removed are the customers out of their routes, and fresh the stops whose edge out is new.
	removed, fresh []node
	keys           []int64
}

// open starts on a prepared instance, with a plan and room for so many routes.
func (a *annealer) open(in *Instance, plan Plan, slots int) {
	a.Reset(in, slots)
	a.setStrictness(a.strictness)
	a.Load(plan)
	a.quick = in.Graph.IsCached() && in.MaxLength == 0 && len(a.stops) <= 1<<placeBits
	a.meanRouteSize = float64(a.depot) / float64(len(plan))
	a.reach, a.focus = resized(a.reach, int(a.depot)), a.focus[:0]
	for v := range a.depot {
		if a.reach[v] = 0; len(in.near.Of(v)) > 0 {
			a.reach[v] = in.near.Of(v)[min(reachRank, len(in.near.Of(v))-1)].Cost()
		}
	}
}

func (a *annealer) setStrictness(strictness float64) {
	const least = 0.01
	if hardPrice > 0 { strictness = hardPrice }
	perDemand := float64(a.in.meanEdge) / a.in.meanDemand
	a.strictness = max(least, min(strictness, maxFine/(perDemand*float64(a.in.Capacity))))
	a.setPrices(prices{load: a.strictness * perDemand, length: a.strictness})
}

// period runs a few trials, and then moves the price toward the one at which
// the given share of states is feasible.
func (a *annealer) period(size ruinSize, temperature, wantFeasible float64) {
	feasible := 0
	for range trialsPerPeriod {
		a.try(size, temperature)
		if a.broken == 0 {
			feasible++
		}
	}
	if a.broken == 0 {
		a.save(&a.safe)
	}
	step := priceStep
	if a.best.cost == NoCost {
		// Until something is feasible, nothing else matters.
		step *= 10
	}
	a.setStrictness(a.strictness * (1 + step*(wantFeasible-float64(feasible)/trialsPerPeriod)))
}

// try is one ruin and recreate, kept if it passes the annealing test.
func (a *annealer) try(size ruinSize, temperature float64) {
	limit := a.cost + a.fines + 1 + cost(-temperature*math.Log(1-a.random.Float()))
	a.begin()
	a.ruin(a.seed(), size)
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
