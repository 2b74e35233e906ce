package routes

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/tune"
)

// firstStrictness is the price of overload before it has adapted.
var firstStrictness = tune.F("P0", 30)

// worker is one thread's search on an instance or a region of one.
type worker struct {
	annealer
	pilot   *guide.Pilot
	cooling cooling
	// budgetPerNode is the time of all workers together over the customers of the whole instance.
	budgetPerNode float64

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
		w := &worker{pilot: pilot, budgetPerNode: budget / float64(in.Depot())}
		w.random, w.strictness = &pilot.Random, firstStrictness
		w.sliceIsOver = func() bool { return w.improver.work > guide.Slice }
		workers[i] = w
	}
	return workers
}

// runUntil lets the pilot steer until the given moment.
func (w *worker) runUntil(moment int64) {
	for w.pilot.Before(moment) {
		w.pilot.Step(w)
	}
}
