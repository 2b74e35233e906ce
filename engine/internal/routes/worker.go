package routes

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/guide"
)

// worker is one thread's search on an instance or a region of one.
type worker struct {
	annealer
	pilot   *guide.Pilot
	cooling cooling
	// budgetPerNode is the time of all workers together over the customers of the whole instance.
	budgetPerNode float64
	// lastFeasible is the last moment of this anneal at which no route was broken.
	lastFeasible int64
	// movedShare is the share of recent trials that changed the cost.
	movedShare float64
	// announce is set on the lead alone, which runs on the caller's goroutine.
	announce func(cost)

	grafter  grafter
	improver Improver
	// improving is true once the improver follows the present solution.
	improving   bool
	sliceIsOver func() bool

	costs  []cost
	sample []node
}

func newWorkers(team *guide.Team, in *Instance) []*worker {
	lead := team.Lead()
	budget := float64(len(team.Pilots)) * float64(lead.Budget.End()-lead.Now())
	workers := make([]*worker, len(team.Pilots))
	for i, pilot := range team.Pilots {
		w := &worker{pilot: pilot, movedShare: usualMovedShare, budgetPerNode: budget / float64(in.Depot())}
		w.random = &pilot.Random
		w.sliceIsOver = func() bool { return w.improver.work > guide.Slice }
		workers[i] = w
	}
	return workers
}

// anneal lets the pilot steer until the cooling ends.
func (w *worker) anneal(schedule cooling) {
	w.cooling, w.improving, w.lastFeasible = schedule, false, w.pilot.Now()
	for told := NoCost; w.pilot.Before(schedule.end); {
		if w.pilot.Step(w); w.announce != nil && w.best.cost < told {
			told = w.best.cost
			w.announce(told)
		}
	}
}

// cooling is a temperature, in mean edges, that falls geometrically between two moments.
type cooling struct {
	start, end int64
	from, to   float64
	// quench is the last share of the time, in which the temperature drops much further.
	quench float64
}

func (c *cooling) share(now int64) float64 {
	return max(0, min(1, float64(now-c.start)/float64(max(1, c.end-c.start))))
}

// quenchDepth is the log of the factor by which a quench cools.
const quenchDepth = 2.5

func (c *cooling) at(now int64) float64 {
	share := c.share(now)
	exponent := share * math.Log(c.to/c.from)
	if into := share + c.quench - 1; into > 0 {
		exponent -= quenchDepth * into / c.quench
	}
	return c.from * math.Exp(exponent)
}
