package paper

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/routes"
	"github.com/l2gls/l2gls/engine/internal/space"
)

// Catalog names the method's features and actions. Its context is the action history alone.
func Catalog() guide.Catalog {
	catalog := guide.Catalog{NodeFeatures: []string{
		"x", "y", "previous-x", "previous-y", "next-x", "next-y",
		"from-previous", "to-next", "previous-to-next", "demand", "free-capacity",
	}}
	for _, operator := range routes.Operators {
		catalog.Actions = append(catalog.Actions, operator.Name)
	}
	return catalog
}

// Observe implements guide.Search. A sample of nodes is drawn anew at each step.
func (s *search) Observe(view *guide.View) {
	count := len(s.seen)
	if limit := s.settings.AttentionNodes; limit > 0 && limit < count {
		for i := range limit {
			j := i + s.pilot.Random.Below(count-i)
			s.seen[i], s.seen[j] = s.seen[j], s.seen[i]
		}
		count = limit
	}
	in, at := s.problem.Instance, s.problem.Positions
	distance := func(from, to space.Node) float32 {
		const missingRoad = 4
		return min(missingRoad, float32(in.Graph.Cost(from, to))/float32(s.problem.Side))
	}
	for _, v := range s.seen[:count] {
		previous, next := s.solution.Around(v)
		var demand, free float32
		if !s.problem.IsTour && v != in.Depot() {
			demand, free = float32(in.Demand[v])/float32(in.Capacity), float32(s.solution.Room(v))/float32(in.Capacity)
		}
		view.Nodes = append(view.Nodes,
			at[v][0], at[v][1], at[previous][0], at[previous][1], at[next][0], at[next][1],
			distance(previous, v), distance(v, next), distance(previous, next), demand, free)
	}
}
