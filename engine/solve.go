// Package engine solves travelling salesman and capacitated vehicle routing
// problems by local search that a policy guides.
package engine

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/space"
)

// wrapUpPerNode is set aside from the time limit for turning the search's state into a Result.
const wrapUpPerNode = 250 * time.Nanosecond

// Solve searches until the budget is used or ctx is done, and returns the best
// feasible solution. Cancelling is no error.
//
// An invalid or impossible problem gives a [*ProblemError], and a search that
// finds nothing feasible gives [ErrNoSolution]; neither comes with routes. A
// policy that does not fit gives [ErrPolicy]. So does one that fails in
// mid-search, and then the Result still holds the best solution so far.
func Solve(ctx context.Context, problem Problem, options Options) (Result, error) {
	if err := options.complete(&problem); err != nil {
		return Result{}, err
	}
	if err := problem.Validate(); err != nil {
		return Result{}, err
	}
	crew, err := newCrew(problem.Kind(), &options)
	if err != nil {
		return Result{}, err
	}
	last := -1
	if problem.Kind() == CVRP {
		last = problem.Depot
	}
	s := &solver{scaled: scale(&problem, last), options: &options, crew: crew, tracer: newTracer(&options)}
	if err := s.checkInitial(); err != nil {
		return Result{}, err
	}
	if problem.Size() <= maxTinyNodes {
		routes, found := problem.enumerate(s.noRoad)
		if !found {
			return Result{}, impossible("", -1, fmt.Sprintf("no order of the %d stops keeps to the roads and limits%s", problem.Size(), problem.limits()))
		}
		return s.conclude(routes, StopOptimal)
	}
	routes, stop, failure := s.search(ctx)
	if routes == nil && failure != nil {
		return Result{}, failure
	}
	result, err := s.conclude(routes, stop)
	return result, errors.Join(failure, err)
}

// solver is the state of one call to Solve.
type solver struct {
	*scaled
	options *Options
	crew    *crew
	tracer  *tracer
	initial Evaluation
}

func (s *solver) checkInitial() error {
	if len(s.options.Initial) == 0 {
		return nil
	}
	faults, err := s.problem.coverageViolations(s.options.Initial)
	if err != nil {
		return fmt.Errorf("initial solution: %w", err)
	}
	if len(faults) > 0 {
		return fmt.Errorf("the initial solution must visit every stop once, but %s", faults[0])
	}
	s.initial, err = s.problem.evaluate(s.options.Initial, s.noRoad)
	return err
}

func (s *solver) search(ctx context.Context) (routes [][]int, stop StopReason, err error) {
	options := s.options
	budget := &guide.Budget{Work: int64(options.Iterations) * guide.Burst}
	if err := s.crew.hire(options, budget, s.unit); err != nil {
		return nil, "", errors.Join(err, s.crew.dismiss())
	}
	limited := ctx
	if options.TimeLimit > 0 {
		var cancel context.CancelFunc
		budget.Deadline = options.Started.Add(options.TimeLimit - time.Duration(s.graph.Size)*wrapUpPerNode)
		limited, cancel = context.WithDeadline(ctx, budget.Deadline)
		defer cancel()
	}
	defer context.AfterFunc(limited, budget.Halt)()
	if budget.Begin = time.Now(); limited.Err() != nil {
		budget.Halt()
	}
	team := guide.NewTeam(s.crew.pilots...)
	defer team.Close()
	team.Report = func(best space.Cost) {
		// Only a matrix can lack roads. Points may be so many that their legs add up to one.
		if best < space.NoRoad || best < math.MaxInt64 && len(s.problem.Matrix) == 0 {
			s.tracer.note(float64(best)/s.unit, team.Lead().Done())
		}
	}
	stale := false
	switch {
	case options.Method == Paper:
		routes, stale = s.paper(team, options)
	case s.problem.Kind() == TSP:
		routes = s.turboTour(team, options.Initial)
	default:
		routes = s.turboRoutes(team, options.Initial)
	}
	switch err = s.crew.dismiss(); {
	case err != nil:
		return routes, StopPolicyError, err
	case stale:
		return routes, StopStale, nil
	case options.Iterations > 0 && team.Lead().Now() >= budget.End():
		return routes, StopIterations, nil
	case ctx.Err() != nil:
		return routes, StopCancelled, nil
	}
	return routes, StopTime, nil
}

// conclude checks the search's routes, and falls back on the initial ones if they are better.
func (s *solver) conclude(routes [][]int, stop StopReason) (Result, error) {
	p := s.problem
	result := Result{Stop: stop, Threads: s.options.Threads, Iterations: s.crew.iterations(), Policy: s.crew.report()}
	if s.options.Iterations > 0 {
		result.Iterations = min(result.Iterations, s.options.Iterations)
	}
	routes = p.tidied(routes)
	found, err := p.evaluate(routes, s.noRoad)
	if err != nil {
		return Result{}, err
	}
	if len(s.options.Initial) > 0 && s.initial.Feasible() && (!found.Feasible() || s.initial.Cost < found.Cost) {
		routes, found = p.tidied(s.options.Initial), s.initial
	}
	result.Elapsed = time.Since(s.options.Started)
	switch {
	case found.Feasible():
	case len(routes) == 0:
		return result, fmt.Errorf("%w in %.3g s%s; allow more time or loosen a limit", ErrNoSolution, result.Elapsed.Seconds(), p.limits())
	default:
		return result, fmt.Errorf("%w in %.3g s: in the best routes, %s", ErrNoSolution, result.Elapsed.Seconds(), found.Violations[0])
	}
	result.Routes, result.Cost = routes, found.Cost
	done := 1.0
	if stop != StopTime && len(s.crew.pilots) > 0 {
		done = s.crew.pilots[0].Done()
	}
	result.Trace = s.tracer.finish(Progress{Elapsed: result.Elapsed, Cost: result.Cost, Done: done})
	return result, nil
}

// tidied returns a copy without empty routes, in which a tour begins at its start or at node 0.
func (p *Problem) tidied(routes [][]int) [][]int {
	tidy := make([][]int, 0, len(routes))
	for _, route := range routes {
		first := 0
		if p.Kind() == TSP && p.Returns() {
			start := 0
			if p.Start != nil {
				start = *p.Start
			}
			first = max(0, slices.Index(route, start))
		}
		if len(route) > 0 {
			tidy = append(tidy, slices.Concat(route[first:], route[:first]))
		}
	}
	return tidy
}

// limits lists the limits of a CVRP for a message.
func (p *Problem) limits() string {
	if p.Kind() == TSP {
		return ""
	}
	parts := []string{"total demand " + number(p.totalDemand()), "capacity " + number(p.Capacity)}
	if p.Vehicles > 0 {
		parts = append(parts, fmt.Sprintf("%d vehicle(s)", p.Vehicles))
	}
	if p.MaxRouteLength > 0 {
		parts = append(parts, "route length limit "+number(p.MaxRouteLength))
	}
	return " (" + strings.Join(parts, ", ") + ")"
}
