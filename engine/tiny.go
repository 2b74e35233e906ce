package engine

import (
	"math"
	"slices"
)

// maxTinyNodes is the size up to which every solution is tried.
const maxTinyNodes = 5

// enumerate returns an optimal solution of a tiny problem, and false if there is none.
func (p *Problem) enumerate(noRoad float64) (best [][]int, found bool) {
	var nodes []int
	for node := range p.Size() {
		if p.Kind() == TSP || node != p.Depot {
			nodes = append(nodes, node)
		}
	}
	cuttings := 1
	if p.Kind() == CVRP && len(nodes) > 0 {
		cuttings <<= len(nodes) - 1
	}
	bestCost := math.Inf(1)
	eachOrder(nodes, 0, func() {
		for cuts := range cuttings {
			routes := cutInto(slices.Clone(nodes), cuts)
			if e, err := p.evaluate(routes, noRoad); err == nil && e.Feasible() && e.Cost < bestCost {
				best, bestCost = routes, e.Cost
			}
		}
	})
	return best, best != nil
}

func eachOrder(nodes []int, fixed int, visit func()) {
	if fixed == len(nodes) {
		visit()
	}
	for i := fixed; i < len(nodes); i++ {
		nodes[fixed], nodes[i] = nodes[i], nodes[fixed]
		eachOrder(nodes, fixed+1, visit)
		nodes[fixed], nodes[i] = nodes[i], nodes[fixed]
	}
}

// cutInto ends a route after each node whose bit is set in cuts.
func cutInto(nodes []int, cuts int) [][]int {
	routes, start := [][]int{}, 0
	for i := range nodes {
		if cuts>>i&1 == 1 || i == len(nodes)-1 {
			routes, start = append(routes, nodes[start:i+1:i+1]), i+1
		}
	}
	return routes
}
