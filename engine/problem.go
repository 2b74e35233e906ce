package engine

import "strconv"

// Problem is a travelling salesman problem or, when it has Demands, a
// capacitated vehicle routing problem. Nodes are numbered from 0.
// No function of this package changes a Problem.
type Problem struct {
	Name string
	// IDs are the nodes' labels in the input. Without them a node's label is
	// its number.
	IDs []string

	// Points are the nodes' locations. Beside a Matrix they serve only for
	// drawing and as features.
	Points []Point
	// Metric turns two Points into a distance.
	Metric Metric
	// Matrix[from][to] is the cost of one leg. It need not be symmetric, and
	// its diagonal is ignored. +Inf means "no road", and so does a huge value:
	// see [Problem.NoRoadLimit].
	Matrix [][]float64
	// Rounding applies to the cost of each leg.
	Rounding Rounding

	// Demands has one entry a node. The depot's must be 0.
	Demands []float64
	// Capacity is the most demand that one route may serve.
	Capacity float64
	// Depot is where the routes of a CVRP start.
	Depot int
	// Vehicles limits the number of routes. 0 is no limit.
	Vehicles int
	// MaxRouteLength limits each route's cost plus its service times.
	// 0 is no limit.
	MaxRouteLength float64
	// ServiceTimes is empty or has one entry a node. It counts toward
	// MaxRouteLength, not toward the cost. The depot's is ignored.
	ServiceTimes []float64

	// Open routes do not return to where they began.
	Open bool
	// Start and End fix the first and last node of a TSP. An End other than
	// Start makes the route a path, with or without Open.
	Start, End *int

	// Reference is a known cost to compare with, or 0. The search never reads it.
	Reference float64
}

// Point is a location. Z is 0 in the plane. Under [GreatCircle], X is the
// longitude and Y the latitude, in degrees.
type Point struct{ X, Y, Z float64 }

// Kind tells the two problems apart.
type Kind string

// The kinds of problem.
const (
	TSP  Kind = "tsp"
	CVRP Kind = "cvrp"
)

// Kind is CVRP if the problem has demands, else TSP.
func (p *Problem) Kind() Kind {
	if len(p.Demands) > 0 {
		return CVRP
	}
	return TSP
}

// Size is the number of nodes, the depot included.
func (p *Problem) Size() int {
	if len(p.Matrix) > 0 {
		return len(p.Matrix)
	}
	return len(p.Points)
}

// ID is the label of a node.
func (p *Problem) ID(node int) string {
	if node >= 0 && node < len(p.IDs) {
		return p.IDs[node]
	}
	return strconv.Itoa(node)
}

// Returns reports whether a route ends with a leg back to where it began.
func (p *Problem) Returns() bool {
	if p.End != nil {
		return p.Start != nil && *p.Start == *p.End && !p.Open
	}
	return !p.Open
}

func (p *Problem) serviceTime(node int) float64 {
	if len(p.ServiceTimes) == 0 || node == p.Depot {
		return 0
	}
	return p.ServiceTimes[node]
}

func (p *Problem) totalDemand() float64 {
	total := 0.0
	for _, demand := range p.Demands {
		total += demand
	}
	return total
}
