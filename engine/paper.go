package engine

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/paper"
	"github.com/l2gls/l2gls/engine/internal/routes"
	"github.com/l2gls/l2gls/engine/internal/space"
)

// The published constants.
const (
	paperSteps       = 40_000
	paperLambda      = 0.3
	paperPatience    = 6
	paperExploration = 0.05
)

// paperAttentionNodes bounds the cost of attention, which grows with its square.
const paperAttentionNodes = 200

var operatorFamilies = map[Operator]routes.Family{
	TwoOpt: routes.TwoOpt, Relocate: routes.Relocate, Swap: routes.Swap, ThreePermutation: routes.ThreePermutation,
}

func (o *PaperOptions) validate() error {
	for _, operator := range o.Operators {
		if _, known := operatorFamilies[operator]; !known {
			return fmt.Errorf("unknown operator %q; use 2opt, relocate, swap or 3perm", operator)
		}
	}
	if !isAmount(o.Lambda) || o.Patience < 0 || o.MaxStaleMinima < 0 || !(o.Exploration <= 1) {
		return fmt.Errorf("lambda %v, patience %d and stale minima %d must be 0 or more, and exploration %v at most 1",
			o.Lambda, o.Patience, o.MaxStaleMinima, o.Exploration)
	}
	return nil
}

func (o *PaperOptions) settings(unit float64) paper.Settings {
	settings := paper.Settings{
		Lambda: cmp.Or(o.Lambda, paperLambda), Absolute: o.AbsoluteLambda,
		Patience: cmp.Or(o.Patience, paperPatience), MaxStaleMinima: o.MaxStaleMinima,
		AttentionNodes: max(0, cmp.Or(o.AttentionNodes, paperAttentionNodes)),
	}
	if o.AbsoluteLambda {
		settings.Lambda *= unit
	}
	if o.NoPenalty {
		settings.Lambda = 0
	}
	for operator, family := range operatorFamilies {
		if len(o.Operators) == 0 || slices.Contains(o.Operators, operator) {
			settings.Families = append(settings.Families, family)
		}
	}
	return settings
}

// paper solves either kind of problem by the published method.
func (s *scaled) paper(team *guide.Team, options *Options) (best [][]int, stale bool) {
	settings, initial := options.Paper.settings(s.unit), s.inGraph(options.Initial)
	positions, side := s.unitSquare()
	if s.problem.Kind() == CVRP {
		plan, stale := paper.Solve(team, &paper.Problem{Instance: s.routesInstance(), Positions: positions, Side: side}, settings, initial)
		return s.inProblem(plan), stale
	}
	loop := newLoop(s)
	if initial != nil {
		initial = routes.Plan{loop.inner(slices.Concat(initial...))}
	}
	in := &routes.Instance{Graph: loop.graph, Demand: make([]int64, loop.graph.Size), Capacity: 1, Vehicles: 1}
	problem := &paper.Problem{Instance: in, IsTour: true, Positions: space.Gather(positions, loop.nodes), Side: side}
	plan, stale := paper.Solve(team, problem, settings, initial)
	return s.inProblem(routes.Plan{loop.route(plan[0])}), stale
}

// unitSquare returns the positions scaled into the unit square, and the cost of
// its side. Without points, a node's costs to two far nodes stand in for them.
func (s *scaled) unitSquare() (positions [][2]float32, side space.Cost) {
	g, p := s.graph, s.problem
	road := func(from, to space.Node) space.Cost { return g.Cost(from, to) % space.NoRoad }
	farthest := func(from space.Node) space.Node {
		return slices.MaxFunc(space.Identity(g.Size), func(a, b space.Node) int { return cmp.Compare(road(from, a), road(from, b)) })
	}
	corner := farthest(0)
	opposite := farthest(corner)
	points := make([]space.Point, g.Size)
	for node, original := range s.original {
		if len(p.Points) > 0 {
			points[node] = space.Point{p.Points[original].X, p.Points[original].Y}
		} else {
			points[node] = space.Point{float64(road(corner, space.Node(node))), float64(road(opposite, space.Node(node)))}
		}
	}
	low, high := space.Bounds(points)
	extent := max(high[0]-low[0], high[1]-low[1], 1e-200)
	for _, at := range points {
		positions = append(positions, [2]float32{float32((at[0] - low[0]) / extent), float32((at[1] - low[1]) / extent)})
	}
	a, b := positions[corner], positions[opposite]
	across := max(0.5, math.Hypot(float64(a[0]-b[0]), float64(a[1]-b[1])))
	return positions, max(1, space.Cost(float64(road(corner, opposite))/across))
}
