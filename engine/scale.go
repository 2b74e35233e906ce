package engine

import (
	"math"
	"slices"

	"github.com/l2gls/l2gls/engine/internal/space"
)

// scaled is a problem as the search sees it: whole costs, and nodes numbered so
// that neighbours lie close in memory.
type scaled struct {
	problem *Problem
	graph   *space.Graph
	// original gives the problem's number for each node of the graph.
	original []space.Node
	// unit is the whole cost that stands for 1. It is a power of ten, so that
	// decimal input stays exact.
	unit   float64
	noRoad float64
}

// scale builds the graph. The node last, unless it is -1, comes last.
func scale(p *Problem, last int) *scaled {
	s := &scaled{problem: p, noRoad: p.NoRoadLimit(), graph: &space.Graph{Size: p.Size(), Symmetric: true}}
	s.original = space.Identity(p.Size())
	others := s.original
	if last >= 0 {
		others = slices.Delete(others, last, last+1)
		s.original[len(others)] = space.Node(last)
	}
	if len(p.Matrix) > 0 {
		s.useMatrix()
		return s
	}
	points := embed(p)
	space.SortAlongCurve(points, others)
	s.graph.Points = space.Gather(points, s.original)
	s.usePoints()
	return s
}

// unitFor is the largest power of ten that keeps a value within a limit.
func unitFor(value, limit float64) float64 {
	return math.Pow10(int(math.Floor(math.Log10(limit / max(value, 1e-200)))))
}

// setUnit makes room for the longest leg, and for the length of a route that keeps its limit.
func (s *scaled) setUnit(longest float64) {
	p := s.problem
	s.unit = unitFor(longest, float64(space.MaxLeg-1))
	if p.MaxRouteLength > 0 {
		whole := 2 * longest * float64(p.Size())
		for node := range p.ServiceTimes {
			whole += p.serviceTime(node)
		}
		s.unit = min(s.unit, unitFor(min(whole, p.MaxRouteLength), float64(space.NoRoad/2)))
	}
}

func (s *scaled) whole(value float64) space.Cost {
	return space.Cost(min(value*s.unit+0.5, float64(space.NoRoad)))
}

func (s *scaled) useMatrix() {
	p, longest, unusable := s.problem, 0.0, s.noRoad
	if p.MaxRouteLength > 0 {
		// No route can hold such a leg, and it would take digits from the others.
		unusable = min(unusable, 2*p.MaxRouteLength+1)
	}
	for from, row := range p.Matrix {
		for to, cost := range row {
			if cost > longest && cost < unusable && from != to {
				longest = cost
			}
		}
	}
	s.graph.Symmetric = isSymmetric(p.Matrix)
	s.setUnit(max(longest, p.Rounding.apply(longest)))
	s.graph.Leg = func(from, to space.Node) space.Cost {
		if from == to {
			return 0
		}
		cost := p.Matrix[s.original[from]][s.original[to]]
		if cost >= unusable {
			return space.NoRoad
		}
		return s.whole(p.Rounding.apply(cost))
	}
}

// isSymmetric compares in tiles, as whole columns of a large matrix miss the cache.
func isSymmetric(matrix [][]float64) bool {
	const tile = 32
	for start := 0; start < len(matrix); start += tile {
		for from := start; from < len(matrix); from++ {
			for to := start; to < min(start+tile, from); to++ {
				if matrix[from][to] != matrix[to][from] {
					return false
				}
			}
		}
	}
	return true
}

// embed places the nodes so that nearer in a straight line means cheaper.
func embed(p *Problem) []space.Point {
	points := make([]space.Point, len(p.Points))
	for i, at := range p.Points {
		switch p.Metric {
		case GreatCircle:
			at = onUnitSphere(at)
		case TSPLIBGeo:
			at = onUnitSphere(Point{X: tsplibGeoDegrees(at.Y), Y: tsplibGeoDegrees(at.X)})
		}
		points[i] = space.Point{at.X, at.Y, at.Z}
	}
	return points
}

func (s *scaled) usePoints() {
	p, g := s.problem, s.graph
	low, high := space.Bounds(g.Points)
	extent := Point{high[0] - low[0], high[1] - low[1], high[2] - low[2]}
	longest := p.Metric.between(Point{}, extent)
	if p.Metric == GreatCircle || p.Metric == TSPLIBGeo {
		longest = 1.01 * alongSphere(Euclidean.between(Point{}, extent))
	}
	if p.Rounding.isWhole() || p.Metric == TSPLIBGeo {
		longest += 2
	}
	s.setUnit(longest)
	switch {
	case p.Metric == GreatCircle:
		g.Leg = func(from, to space.Node) space.Cost {
			a, b := &g.Points[from], &g.Points[to]
			return s.whole(p.Rounding.apply(alongSphere(Euclidean.between(Point{a[0], a[1], a[2]}, Point{b[0], b[1], b[2]}))))
		}
	case p.Metric != "" && p.Metric != Euclidean || extent.Z > 0:
		g.Leg = func(from, to space.Node) space.Cost {
			return s.whole(p.Distance(int(s.original[from]), int(s.original[to])))
		}
	case !p.Rounding.isWhole() || s.unit < 1:
		g.Plane = space.Plane{Factor: s.unit, Bias: 0.5, Unit: 1}
	default:
		g.Plane = space.Plane{Factor: 1, Bias: roundingBias[p.Rounding], Unit: space.Cost(s.unit)}
	}
}

// roundingBias is added to a distance before its fraction is dropped.
var roundingBias = map[Rounding]float64{RoundNearest: 0.5, RoundUp: 1 - 1e-8, RoundDown: 0}

// inGraph turns routes of the problem into routes of the graph, without the empty ones.
func (s *scaled) inGraph(routes [][]int) [][]space.Node {
	if len(routes) == 0 {
		return nil
	}
	number := make([]space.Node, len(s.original))
	for node, original := range s.original {
		number[original] = space.Node(node)
	}
	var plan [][]space.Node
	for _, route := range routes {
		if len(route) > 0 {
			plan = append(plan, make([]space.Node, len(route)))
		}
		for i, node := range route {
			plan[len(plan)-1][i] = number[node]
		}
	}
	return plan
}

// inProblem is the inverse of inGraph.
func (s *scaled) inProblem(plan [][]space.Node) [][]int {
	var routes [][]int
	for _, route := range plan {
		nodes := make([]int, len(route))
		for i, node := range route {
			nodes[i] = int(s.original[node])
		}
		routes = append(routes, nodes)
	}
	return routes
}

// find returns the graph's number for a node of the problem, or space.None for nil.
func (s *scaled) find(node *int) space.Node {
	for i := 0; node != nil && i < len(s.original); i++ {
		if int(s.original[i]) == *node {
			return space.Node(i)
		}
	}
	return space.None
}
