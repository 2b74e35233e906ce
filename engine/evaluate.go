package engine

import "fmt"

// The relative slack on limits, so that 0.1 + 0.2 fits 0.3. Lengths get more,
// as the search rounds each leg to nine digits.
const loadTolerance, lengthTolerance = 1e-11, 1e-7

func exceeds(load, capacity float64) bool { return load > capacity*(1+loadTolerance) }

func tooLong(length, limit float64) bool { return length > limit*(1+lengthTolerance) }

// Evaluation is the cost of a solution and what is wrong with it, if anything.
type Evaluation struct {
	Cost   float64
	Routes []RouteSummary
	// Violations has a sentence for each broken rule. It is empty if the
	// solution is feasible.
	Violations []string
}

// RouteSummary gives the totals of one route.
type RouteSummary struct {
	Cost float64
	Load float64
	// Length is the cost plus the service times.
	Length float64
}

// Feasible reports whether the solution breaks no rule.
func (e Evaluation) Feasible() bool { return len(e.Violations) == 0 }

// Evaluate recomputes the cost of routes, laid out as in [Result], and checks
// them against every rule of the problem. It shares no state with the search.
// The error is for an invalid problem or a node that does not exist.
func Evaluate(problem Problem, routes [][]int) (Evaluation, error) {
	if err := problem.Validate(); err != nil {
		return Evaluation{}, err
	}
	return problem.evaluate(routes, problem.NoRoadLimit())
}

func (p *Problem) evaluate(routes [][]int, noRoad float64) (Evaluation, error) {
	violations, err := p.coverageViolations(routes)
	if err != nil {
		return Evaluation{}, err
	}
	e := Evaluation{Violations: append(violations, p.shapeViolations(routes)...)}
	for index, route := range routes {
		e.addRoute(p, index+1, route, noRoad)
	}
	return e, nil
}

func (e *Evaluation) addRoute(p *Problem, label int, route []int, noRoad float64) {
	var sum RouteSummary
	path := p.Path(route)
	for i := 1; i < len(path); i++ {
		from, to := path[i-1], path[i]
		if len(p.Matrix) > 0 && from != to && p.Matrix[from][to] >= noRoad {
			e.Violations = append(e.Violations, fmt.Sprintf("there is no road from %q to %q", p.ID(from), p.ID(to)))
		}
		sum.Cost += p.Distance(from, to)
	}
	sum.Length = sum.Cost
	if p.Kind() == CVRP {
		for _, node := range route {
			sum.Load += p.Demands[node]
			sum.Length += p.serviceTime(node)
		}
	}
	if exceeds(sum.Load, p.Capacity) {
		e.Violations = append(e.Violations, fmt.Sprintf("route %d carries %s, above the capacity %s", label, number(sum.Load), number(p.Capacity)))
	}
	if p.MaxRouteLength > 0 && tooLong(sum.Length, p.MaxRouteLength) {
		e.Violations = append(e.Violations, fmt.Sprintf("route %d has length %s, above the limit %s", label, number(sum.Length), number(p.MaxRouteLength)))
	}
	e.Cost += sum.Cost
	e.Routes = append(e.Routes, sum)
}

// Path lists the nodes of a route as they are driven: with the depot in front
// for a CVRP, and with the first node again at the end if the route returns.
func (p *Problem) Path(route []int) []int {
	if len(route) == 0 {
		return nil
	}
	path := make([]int, 0, len(route)+2)
	if p.Kind() == CVRP {
		path = append(path, p.Depot)
	}
	path = append(path, route...)
	if p.Returns() {
		path = append(path, path[0])
	}
	return path
}

// coverageViolations names the nodes that are not visited exactly once.
func (p *Problem) coverageViolations(routes [][]int) ([]string, error) {
	visits := make([]int32, p.Size())
	for index, route := range routes {
		for _, node := range route {
			if node < 0 || node >= len(visits) {
				return nil, fmt.Errorf("route %d visits node %d, but the nodes are 0 to %d", index+1, node, len(visits)-1)
			}
			visits[node]++
		}
	}
	var violations []string
	for node, count := range visits {
		switch {
		case p.Kind() == CVRP && node == p.Depot:
			if count > 0 {
				violations = append(violations, fmt.Sprintf("the depot %q is listed inside a route", p.ID(node)))
			}
		case count == 0:
			violations = append(violations, fmt.Sprintf("%q is not visited", p.ID(node)))
		case count > 1:
			violations = append(violations, fmt.Sprintf("%q is visited %d times", p.ID(node), count))
		}
	}
	return violations, nil
}

// shapeViolations checks the number of routes and the ends of a path.
func (p *Problem) shapeViolations(routes [][]int) []string {
	var used [][]int
	for _, route := range routes {
		if len(route) > 0 {
			used = append(used, route)
		}
	}
	switch {
	case p.Kind() == TSP && len(used) > 1:
		return []string{fmt.Sprintf("a tour is one route, not %d", len(used))}
	case p.Vehicles > 0 && len(used) > p.Vehicles:
		return []string{fmt.Sprintf("%d routes are used, but there are %d vehicle(s)", len(used), p.Vehicles)}
	case p.Kind() == CVRP || p.Returns() || len(used) == 0:
		return nil
	}
	var violations []string
	first, last := used[0][0], used[0][len(used[0])-1]
	if p.Start != nil && first != *p.Start {
		violations = append(violations, fmt.Sprintf("the route starts at %q, not at %q", p.ID(first), p.ID(*p.Start)))
	}
	if p.End != nil && last != *p.End {
		violations = append(violations, fmt.Sprintf("the route ends at %q, not at %q", p.ID(last), p.ID(*p.End)))
	}
	return violations
}
