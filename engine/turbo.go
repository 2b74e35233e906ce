package engine

import (
	"slices"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/routes"
	"github.com/l2gls/l2gls/engine/internal/space"
	"github.com/l2gls/l2gls/engine/internal/tour"
)

// turboTour solves a TSP.
func (s *scaled) turboTour(team *guide.Team, initial [][]int) [][]int {
	p := s.problem
	reduction := tour.Reduce(tour.Route{Graph: s.graph, Path: !p.Returns(), Start: s.find(p.Start), End: s.find(p.End)})
	var ports []space.Node
	if plan := s.inGraph(initial); plan != nil {
		ports = reduction.Ports(slices.Concat(plan...))
	}
	return s.inProblem([][]space.Node{reduction.Nodes(tour.Solve(team, reduction.Instance, ports))})
}

// turboRoutes solves a CVRP whose depot was numbered last.
func (s *scaled) turboRoutes(team *guide.Team, initial [][]int) [][]int {
	return s.inProblem(routes.Solve(team, s.routesInstance(), s.inGraph(initial)))
}

// maxCapacity is the scaled capacity: fine enough for any decimal input, and
// small enough that a route may be overloaded thousands of times over.
const maxCapacity = 1e15

func (s *scaled) routesInstance() *routes.Instance {
	p := s.problem
	if p.Open {
		s.graph.Free, s.graph.PaidExit, s.graph.Symmetric = 1, true, false
	}
	// A capacity that can never bind would waste the digits that the demands need.
	capacity := p.Capacity
	if total := p.totalDemand(); total > 0 {
		capacity = min(capacity, 2*total)
	}
	unit := unitFor(capacity, maxCapacity)
	in := &routes.Instance{
		Graph: s.graph, Vehicles: p.Vehicles, Demand: make([]int64, len(s.original)),
		Capacity: int64(capacity * unit * (1 + loadTolerance/2)),
	}
	if p.MaxRouteLength > 0 {
		in.MaxLength = max(1, s.whole(p.MaxRouteLength*(1+lengthTolerance/10)))
		in.Service = make([]space.Cost, len(s.original))
	}
	for node, original := range s.original {
		in.Demand[node] = min(int64(p.Demands[original]*unit+0.5), in.Capacity)
		if in.Service != nil {
			in.Service[node] = s.whole(p.serviceTime(int(original)))
		}
	}
	return in
}
