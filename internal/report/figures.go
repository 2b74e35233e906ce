package report

import (
	"cmp"
	"fmt"

	"github.com/l2gls/l2gls/engine"
)

// figure is one of the headline numbers of the page.
type figure struct{ Label, Value, Detail string }

var endings = map[engine.StopReason]string{
	engine.StopTime:        "until the time limit",
	engine.StopIterations:  "until the iteration limit",
	engine.StopCancelled:   "until interrupted",
	engine.StopOptimal:     "proved optimal",
	engine.StopStale:       "until it stopped improving",
	engine.StopPolicyError: "until the policy failed",
}

func (s *scene) figures(result *engine.Result) []figure {
	problem, cost := s.problem, s.evaluation.Cost
	figures := []figure{{"Total cost", amount(cost) + s.unit(), s.rounding()}}
	if problem.Reference > 0 {
		figures = append(figures, figure{"Gap", fmt.Sprintf("%+.2f%%", 100*(cost/problem.Reference-1)), "from the reference " + amount(problem.Reference)})
	}
	if s.hasDepot() && len(s.routes) > 0 {
		figures = append(figures, s.fleetFigures()...)
	} else {
		figures = append(figures, figure{Label: "Stops", Value: amount(float64(s.stops()))})
	}
	if ending, known := endings[result.Stop]; known {
		figures = append(figures, figure{"Search", fmt.Sprintf("%.2f s", result.Elapsed.Seconds()), howMany(result.Threads, "thread") + ", " + ending})
	}
	if policy := result.Policy; policy.Calls > 0 {
		figures = append(figures, figure{"Policy", policy.Model, policy.Backend + ", " + howMany(policy.Calls, "call")})
	}
	return figures
}

func (s *scene) fleetFigures() []figure {
	var load, longest float64
	for _, r := range s.routes {
		load, longest = load+r.Load, max(longest, r.Length)
	}
	used := float64(len(s.routes))
	figures := []figure{{"Routes", amount(used), fmt.Sprintf("%.1f stops on average", float64(s.stops())/used)}}
	if s.problem.Vehicles > 0 {
		figures[0].Value += " of " + amount(float64(s.problem.Vehicles))
	}
	if capacity := s.problem.Capacity; capacity > 0 {
		figures = append(figures, figure{"Capacity used", fmt.Sprintf("%.1f%%", 100*load/used/capacity), amount(capacity) + " a vehicle"})
	}
	if limit := s.problem.MaxRouteLength; limit > 0 {
		figures = append(figures, figure{"Longest route", amount(longest), "of " + amount(limit) + ", service included"})
	}
	return figures
}

func (s *scene) rounding() string {
	if s.problem.Metric == engine.TSPLIBGeo && len(s.problem.Matrix) == 0 {
		return "rounding: TSPLIB's GEO rule"
	}
	return "rounding: " + string(cmp.Or(s.problem.Rounding, engine.RoundNone))
}
