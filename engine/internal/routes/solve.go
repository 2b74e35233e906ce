package routes

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/space"
	"github.com/l2gls/l2gls/engine/internal/tune"
)

var (
	// An anneal cools from hot to cold, in mean edges. It starts that hot only if
	// it has hotTime for each customer; with less, it could not rebuild what melts.
	hot, cold = tune.F("T0", 1.4), tune.F("T1", 0.03)
	hotTime   = tune.F("HT", 3e6)

	// memberTime is the time for each customer and member that a pool needs. A
	// pool below leastPool does worse than one long anneal.
	memberTime          = tune.F("MT", 4e6)
	leastPool, mostPool = tune.I("LP", 4), tune.I("MP", 32)
	forcedPool = tune.I("P", 0)
)

// annealing returns the cooling for a span in which each customer gets so much time.
func annealing(start, end int64, timePerCustomer float64) cooling {
	from := hot * math.Sqrt(min(1, timePerCustomer/hotTime))
	return cooling{start, end, from, min(cold, from/8)}
}

// Solve returns the best feasible plan that the team finds, or nil. initial may be nil.
func Solve(team *guide.Team, in *Instance, initial Plan) Plan {
	threads, customers := len(team.Pilots), int(in.Depot())
	plan := initial
	if plan == nil {
		stopped := team.Lead().Budget.HaltsStartOf(customers)
		if plan = savingsPlan(in, threads, stopped); stopped() && 2*len(plan) > customers {
			plan = in.Pack(space.Identity(customers))
		}
	}
	plan = in.Mend(plan)
	record := &record{team: team, cost: NoCost}
	if total, feasible := in.planCost(plan); feasible {
		record.offer(total, func() Plan { return append(Plan(nil), plan...) })
	}
	workers := newWorkers(team, in)
	size := min(mostPool, int(workers[0].budgetPerNode/memberTime))
	if forcedPool > 0 { size = forcedPool }
	switch {
	case !team.Lead().Running():
	case customers < maxCached && (size >= leastPool || regionCount(customers, len(plan), threads) < threads):
		newBreeder(record, workers, in, max(size, threads, 2)).breed(plan)
	default:
		newRegional(record, workers, in, plan).anneal()
	}
	return record.plan
}

// record is the best feasible plan so far.
type record struct {
	team *guide.Team
	plan Plan
	cost cost
}

// offer takes a plan, which is built only then, if its cost is the best so far.
func (r *record) offer(total cost, build func() Plan) {
	if total < r.cost {
		r.plan, r.cost = build(), total
		r.team.Announce(total)
	}
}
