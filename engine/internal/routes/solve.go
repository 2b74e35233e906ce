package routes

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/space"
	"github.com/l2gls/l2gls/engine/internal/tune"
)

var hot, cold = tune.F("T0", 0.6), tune.F("T1", 0.02)

// Solve returns the best feasible plan that the team finds, or nil. initial may be nil.
func Solve(team *guide.Team, in *Instance, initial Plan) Plan {
	lead := team.Lead()
	plan := initial
	if plan == nil {
		plan = savingsPlan(in, len(team.Pilots), lead.Budget.Halted)
		if lead.Budget.Halted() {
			plan = in.Pack(space.Identity(int(in.Depot())))
		}
	}
	plan = in.Mend(plan)
	workers := newWorkers(team, in)
	r := newRegional(team, workers, in, plan)
	if total, feasible := in.planCost(plan); feasible {
		r.best, r.bestCost = append(r.best, plan...), total
		team.Announce(total)
	}
	r.anneal(cooling{lead.Now(), lead.Budget.End(), hot, cold})
	return r.best
}
