package engine

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

const (
	// MaxNodes is the size of the largest problem that Solve takes.
	MaxNodes = 5_000_000
	// maxMagnitude keeps squares and sums of input values finite.
	maxMagnitude = 1e100
)

// Validate returns a [*ProblemError] if the problem is malformed or plainly
// has no solution. Solve calls it.
func (p *Problem) Validate() error {
	for _, check := range []func() error{p.checkShape, p.checkCosts, p.checkEnds, p.checkFleet, p.checkPossible} {
		if err := check(); err != nil {
			return err
		}
	}
	return nil
}

func malformed(field string, node int, message string) error {
	return &ProblemError{Field: field, Node: node, Message: message}
}

func (p *Problem) checkShape() error {
	size := p.Size()
	if size == 0 {
		return malformed("Points", -1, "the problem has no nodes; give points or a matrix")
	}
	if size > MaxNodes {
		return malformed("Points", -1, fmt.Sprintf("%d nodes exceed the limit of %d", size, MaxNodes))
	}
	for _, list := range []struct {
		field, noun string
		length      int
	}{
		{"IDs", "ids", len(p.IDs)}, {"Points", "points", len(p.Points)},
		{"Demands", "demands", len(p.Demands)}, {"ServiceTimes", "service times", len(p.ServiceTimes)},
	} {
		if list.length != 0 && list.length != size {
			return malformed(list.field, -1, fmt.Sprintf("there are %d %s for %d nodes", list.length, list.noun, size))
		}
	}
	if !slices.Contains([]Metric{"", Euclidean, Manhattan, Maximum, GreatCircle, PseudoEuclidean, TSPLIBGeo}, p.Metric) {
		return malformed("Metric", -1, fmt.Sprintf("unknown metric %q", p.Metric))
	}
	if !slices.Contains([]Rounding{"", RoundNone, RoundNearest, RoundUp, RoundDown}, p.Rounding) {
		return malformed("Rounding", -1, fmt.Sprintf("unknown rounding %q; use nearest, up, down or none", p.Rounding))
	}
	return nil
}

func (p *Problem) checkCosts() error {
	for node, at := range p.Points {
		for _, value := range [...]float64{at.X, at.Y, at.Z} {
			if !(math.Abs(value) <= maxMagnitude) {
				return malformed("Points", node, fmt.Sprintf("coordinate %v of %q is not a usable number", value, p.ID(node)))
			}
		}
		if p.Metric == GreatCircle && (math.Abs(at.Y) > 90 || math.Abs(at.X) > 360) {
			return malformed("Points", node, fmt.Sprintf("latitude %s, longitude %s of %q is not on the globe; are the two swapped?",
				number(at.Y), number(at.X), p.ID(node)))
		}
	}
	for from, row := range p.Matrix {
		if len(row) != len(p.Matrix) {
			return malformed("Matrix", from, fmt.Sprintf("the matrix row of %q has %d entries, not %d", p.ID(from), len(row), len(p.Matrix)))
		}
		for to, cost := range row {
			if from != to && !(cost >= 0) {
				return malformed("Matrix", from, fmt.Sprintf("cost %v from %q to %q must be 0 or more", cost, p.ID(from), p.ID(to)))
			}
		}
	}
	return nil
}

func (p *Problem) checkEnds() error {
	for _, end := range []struct {
		field string
		node  *int
	}{{"Depot", &p.Depot}, {"Start", p.Start}, {"End", p.End}} {
		if end.node != nil && (*end.node < 0 || *end.node >= p.Size()) {
			return malformed(end.field, -1, fmt.Sprintf("%s is node %d, but the nodes are 0 to %d", end.field, *end.node, p.Size()-1))
		}
	}
	if p.Kind() == CVRP && (p.End != nil || p.Start != nil && *p.Start != p.Depot) {
		return malformed("Start", -1, "a start or an end applies to a single tour; routes with demands start at the depot")
	}
	if p.Open && p.Start != nil && p.End != nil && *p.Start == *p.End && p.Size() > 1 {
		return malformed("End", *p.End, fmt.Sprintf("an open route cannot both start and end at %q", p.ID(*p.End)))
	}
	return nil
}

func (p *Problem) checkFleet() error {
	if p.Vehicles < 0 {
		return malformed("Vehicles", -1, fmt.Sprintf("the number of vehicles, %d, is negative", p.Vehicles))
	}
	if p.Kind() == TSP {
		if p.Capacity != 0 || p.Vehicles > 1 || p.MaxRouteLength != 0 {
			return malformed("Demands", -1, "a capacity, a fleet or a route length limit needs demands, and the problem has none")
		}
		return nil
	}
	if !isAmount(p.Capacity) || p.Capacity == 0 {
		return malformed("Capacity", -1, fmt.Sprintf("the problem has demands, so it needs a capacity above 0, not %v", p.Capacity))
	}
	if !isAmount(p.MaxRouteLength) {
		return malformed("MaxRouteLength", -1, fmt.Sprintf("route length limit %v must be a number, 0 or more", p.MaxRouteLength))
	}
	for node, demand := range p.Demands {
		if !isAmount(demand) {
			return malformed("Demands", node, fmt.Sprintf("demand %v of %q must be a number, 0 or more", demand, p.ID(node)))
		}
		if service := p.serviceTime(node); !isAmount(service) {
			return malformed("ServiceTimes", node, fmt.Sprintf("service time %v of %q must be a number, 0 or more", service, p.ID(node)))
		}
	}
	if demand := p.Demands[p.Depot]; demand != 0 {
		return malformed("Demands", p.Depot, fmt.Sprintf("the depot %q has demand %s; give it 0 or name another depot", p.ID(p.Depot), number(demand)))
	}
	return nil
}

func isAmount(value float64) bool { return value >= 0 && value <= maxMagnitude }

// number prints a value for people: no exponent, and no noise from summing floats.
func number(value float64) string {
	tidy, _ := strconv.ParseFloat(strconv.FormatFloat(value, 'g', 13, 64), 64)
	if math.Abs(tidy) >= 1e21 {
		return strconv.FormatFloat(tidy, 'g', -1, 64)
	}
	return strconv.FormatFloat(tidy, 'f', -1, 64)
}
