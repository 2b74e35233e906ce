package routes

import (
	"math"
	"slices"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/space"
	"github.com/l2gls/l2gls/engine/internal/tune"
)

var (
	// regionSize keeps a region's costs in the cache; a region also needs leastRoutes to trade among.
	regionSize, leastRoutes = tune.I("RS", 600), tune.I("RR", 10)
	// visitTime is a region's least time for each customer, against about 5 µs to set it up.
	visitTime = tune.F("VT", 100_000)
	mostPasses = tune.F("MPASS", 300)
)

const (
	prepareWork = 4000
	splitWork   = 300
)

// regional anneals one solution in passes. Each pass cuts the routes into new
// compact groups, and the workers search these as small instances of their own.
type regional struct {
	team    *guide.Team
	workers []*worker
	in      *Instance
	plan    Plan

	best     Plan
	bestCost cost
	// strictness is the price of overload last seen around each customer.
	strictness []float32
	items      []space.Item
	groups     [][]space.Item
	results    []regionResult
}

// regionResult holds routes in the nodes of the whole instance.
type regionResult struct {
	last, best Plan
	// bestCost is NoCost if the region was never feasible.
	bestCost cost
}

// regionCount is the number of regions for a plan: one for each worker at least,
// unless they would have too few routes.
func regionCount(customers, routes, threads int) int {
	count := (customers + regionSize*threads - 1) / (regionSize * threads) * threads
	most := max(routes/leastRoutes, min(routes/2, (customers+maxCached*3/4-1)/(maxCached*3/4)), 1)
	if count > most && most > threads {
		return most / threads * threads
	}
	return min(count, most)
}

func newRegional(team *guide.Team, workers []*worker, in *Instance, plan Plan) *regional {
	return &regional{
		team: team, workers: workers, in: in, plan: plan, bestCost: NoCost,
		strictness: space.Filled(int(in.Depot()), float32(firstStrictness)),
	}
}

// anneal runs the whole schedule.
func (r *regional) anneal(schedule cooling) {
	lead := r.team.Lead()
	passTime := max(visitTime*float64(r.in.Depot())/float64(len(r.workers)), float64(schedule.end-schedule.start)/mostPasses)
	for lead.Before(schedule.end) {
		left := float64(schedule.end - lead.Now())
		r.pass(schedule, lead.Now()+int64(left/math.Ceil(left/passTime)))
	}
}

func (r *regional) pass(schedule cooling, end int64) {
	lead, threads := r.team.Lead(), len(r.workers)
	r.items = r.items[:0]
	for id, route := range r.plan {
		middle := route[len(route)/4+lead.Random.Below((len(route)+1)/2)]
		r.items = append(r.items, space.Item{At: middle, ID: int32(id), Weight: int32(len(route))})
	}
	count := regionCount(int(r.in.Depot()), len(r.plan), threads)
	r.groups = space.Split(r.in.Graph, &lead.Random, r.items, count, r.groups[:0])
	lead.Charge(int64(len(r.plan)) * splitWork)
	r.results = resized(r.results, len(r.groups))
	// All regions of a pass cool alike, whenever their turn comes.
	from, to := schedule.at(lead.Now()), schedule.at(end)
	r.team.Run(func(index int) {
		w := r.workers[index]
		for g := index; g < len(r.groups); g += threads {
			now, turns := w.pilot.Now(), (len(r.groups)-g+threads-1)/threads
			w.cooling = cooling{now, now + (end-now)/int64(turns), from, to}
			r.results[g] = r.visit(w, g)
		}
	})
	r.gather()
}

// gather joins the regions' last states into the plan, and their best ones into a candidate for the best.
func (r *regional) gather() {
	r.plan = r.plan[:0]
	var total cost
	for _, result := range r.results {
		r.plan = append(r.plan, result.last...)
		if total = min(total, NoCost-result.bestCost) + result.bestCost; result.bestCost == NoCost {
			total = NoCost
		}
	}
	if total < r.bestCost {
		r.best, r.bestCost = r.best[:0], total
		for _, result := range r.results {
			r.best = append(r.best, result.best...)
		}
		r.team.Announce(total)
	}
}

// visit searches one region until the worker's cooling ends.
func (r *regional) visit(w *worker, index int) regionResult {
	var routes Plan
	var nodes []node
	for _, item := range r.groups[index] {
		routes, nodes = append(routes, r.plan[item.ID]), append(nodes, r.plan[item.ID]...)
	}
	if !w.pilot.Before(w.cooling.end) {
		total, feasible := r.in.planCost(routes)
		if !feasible {
			total = NoCost
		}
		return regionResult{routes, routes, total}
	}
	slices.Sort(nodes)
	logStrictness := 0.0
	for _, v := range nodes {
		logStrictness += math.Log(float64(r.strictness[v]))
	}
	w.strictness = math.Exp(logStrictness / float64(len(nodes)))
	region := r.in.subset(append(nodes, r.in.Depot()), r.vehiclesFor(index))
	local := renumbered(routes, func(v node) node {
		i, _ := slices.BinarySearch(nodes, v)
		return node(i)
	})
	w.costs = region.Prepare(w.costs, false, w.pilot.Budget.Halted)
	region.Measure(local)
	w.open(region, local, region.Slots(len(local)))
	w.improving = false
	w.pilot.Charge(int64(len(nodes)) * prepareWork)
	w.runUntil(w.cooling.end)
	for _, v := range nodes {
		r.strictness[v] = float32(w.strictness)
	}
	if w.broken == 0 || w.best.cost == NoCost {
		w.save(&w.safe)
	} else if w.safe.cost == NoCost {
		w.safe.copyFrom(&w.best.linked)
	}
	global := func(v node) node { return nodes[v] }
	return regionResult{renumbered(w.safe.plan(w.depot), global), renumbered(w.Best(), global), w.best.cost}
}

// vehiclesFor gives a region its own routes and a share of the idle vehicles.
func (r *regional) vehiclesFor(index int) int {
	if r.in.Vehicles == 0 {
		return 0
	}
	return len(r.groups[index]) + (r.in.Vehicles-len(r.plan)+index)/len(r.groups)
}

func renumbered(plan Plan, number func(node) node) Plan {
	result := make(Plan, len(plan))
	for r, route := range plan {
		result[r] = make([]node, len(route))
		for i, v := range route {
			result[r][i] = number(v)
		}
	}
	return result
}
