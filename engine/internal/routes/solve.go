package routes

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/space"
)

const (
	// An anneal cools from hot to cold, in mean edges. It starts that hot only if
	// it has hotTime for each customer; with less, it could not rebuild what melts.
	hot, cold = 2.6, 0.11
	hotTime   = 4e5
	// quenchShare is the last part of an anneal, which settles the details.
	quenchShare = 0.12

	// A pool's size is the root of the time for each customer over memberTime. A
	// pool below leastPool does worse than one long anneal.
	memberTime          = 2.6e5
	leastPool, mostPool = 5, 32
	// poolCustomers is the size for which memberTime holds. In a larger instance
	// the luck of one anneal evens out, and a pool gains less.
	poolCustomers = 300
)

// annealing returns the cooling for a span in which each customer gets so much time.
func annealing(start, end int64, timePerCustomer float64) cooling {
	from := hot * math.Sqrt(min(1, timePerCustomer/hotTime))
	return cooling{start, end, from, min(cold, from/5), quenchShare}
}

// Solve returns the best feasible plan that the team finds, or nil. initial may be nil.
func Solve(team *guide.Team, in *Instance, initial Plan) Plan {
	threads, customers := len(team.Pilots), int(in.Depot())
	plan := firstPlan(team, in, initial)
	record := &record{team: team, cost: NoCost}
	if total, feasible := in.planCost(plan); feasible {
		record.offer(total, func() Plan { return append(Plan(nil), plan...) })
	}
	workers := newWorkers(team, in)
	size := min(mostPool, int(math.Sqrt(workers[0].budgetPerNode/memberTime)*min(1.3, poolCustomers/float64(customers))))
	switch {
	case !team.Lead().Running():
	case customers < maxCached && (size >= leastPool || regionCount(customers, len(plan), threads) < threads):
		newBreeder(record, workers, in, max(size, threads, 2)).breed(plan)
	default:
		newRegional(record, workers, in, plan).anneal()
	}
	return record.plan
}

// firstPlan is the savings plan, or initial if that is better. The search takes
// its scales from this plan, so a poor one would mislead it throughout.
func firstPlan(team *guide.Team, in *Instance, initial Plan) Plan {
	customers := int(in.Depot())
	stopped := team.Lead().Budget.HaltsStartOf(customers)
	plan := savingsPlan(in, len(team.Pilots), stopped)
	if stopped() && 2*len(plan) > customers {
		plan = in.Pack(space.Identity(customers))
	}
	if plan = in.Mend(plan); initial == nil {
		return plan
	}
	initial = in.Mend(initial)
	ours, oursFeasible := in.planCost(plan)
	given, givenFeasible := in.planCost(initial)
	if oursFeasible == givenFeasible && given <= ours || givenFeasible && !oursFeasible {
		return initial
	}
	return plan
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
