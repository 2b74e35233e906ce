package routes

import (
	"math"
	"slices"

	"github.com/l2gls/l2gls/engine/internal/edge"
	"github.com/l2gls/l2gls/engine/internal/space"
)

// stop is a customer, or the depot at the head of one route. The heads follow
// the customers: that of route r is stop depot+r.
type stop struct {
	next, previous node
	route          int32
	// out and in are the costs of the edges to next and from previous.
	out, in cost
}

type route struct {
	load int64
	// length is the cost plus the service.
	length cost
	// fine is what the route pays for breaking limits.
	fine cost
	size int32
	// touched is the number of the last trial that changed the route.
	touched uint32
}

// totals are the sums over the routes.
type totals struct {
	cost, fines cost
	// broken is the number of routes over a limit.
	broken int
}

// prices turn broken limits into fines.
type prices struct {
	// load and length are paid for each unit over the limit, and flat once.
	load, length float64
	flat         cost
}

// maxFine keeps the sums of fines within int64.
const maxFine = 1 << 47

// Solution is a set of routes as rings of linked stops. Limits may be broken at a price.
type Solution struct {
	in    *Instance
	depot node
	stops []stop
	// routes ends with one more, which is too full to take anything and holds the removed stops.
	routes []route
	totals
	prices prices

	// changed holds the stops whose next has changed since the last flush.
	changed edge.Queue
	// best is the cheapest feasible state, and safe a recent feasible one.
	best, safe snapshot
	// moved holds the changes that the local search has not yet seen.
	moved edge.Queue
}

// NoCost is the cost of a solution that does not exist.
const NoCost space.Cost = math.MaxInt64

func resized[T any](items []T, n int) []T { return slices.Grow(items[:0], n)[:n] }

// Reset empties the solution and makes room for so many routes.
func (s *Solution) Reset(in *Instance, slots int) {
	s.in, s.depot, s.totals = in, in.Depot(), totals{}
	size := int(s.depot) + slots
	s.stops, s.routes = resized(s.stops, size), resized(s.routes, slots+1)
	clear(s.routes)
	s.routes[slots] = route{load: math.MaxInt64 / 2}
	s.changed.Reset(size)
	s.moved.Reset(size)
	s.best.reset(size)
	s.safe.reset(size)
	for v := range node(size) {
		s.stops[v] = stop{next: v, previous: v, route: v - s.depot}
		if v < s.depot {
			s.stops[v].route = int32(slots)
		}
		s.changed.Push(v)
	}
}

// Load fills an empty solution from a plan.
func (s *Solution) Load(plan Plan) {
	for r, customers := range plan {
		after := s.head(int32(r))
		for _, v := range customers {
			s.insert(v, after)
			after = v
		}
	}
	s.saveIfBest()
}

// Cost is the true cost of the present routes.
func (s *Solution) Cost() space.Cost { return s.cost }

// BestCost is the cost of the best feasible state, or NoCost.
func (s *Solution) BestCost() space.Cost { return s.best.cost }

// Best is the best feasible state, or nil.
func (s *Solution) Best() Plan { return s.best.plan(s.depot) }

// Around returns the nodes before and after a node. The depot's are those of the first route.
func (s *Solution) Around(v space.Node) (previous, next space.Node) {
	return min(s.stops[v].previous, s.depot), min(s.stops[v].next, s.depot)
}

// Room is the free capacity of a node's route.
func (s *Solution) Room(v space.Node) int64 { return s.in.Capacity - s.routes[s.stops[v].route].load }

func (s *Solution) slots() int32 { return int32(len(s.routes) - 1) }

func (s *Solution) head(r int32) node { return s.depot + r }

// leg is the cost between two stops.
func (s *Solution) leg(from, to node) cost {
	return s.in.Graph.Cost(min(from, s.depot), min(to, s.depot))
}

func (s *Solution) fineFor(load int64, length cost) cost {
	overload, overlength := load-s.in.Capacity, length-s.in.MaxLength
	if overload <= 0 && (s.in.MaxLength == 0 || overlength <= 0) {
		return 0
	}
	fine := s.prices.load * float64(max(0, overload))
	if s.in.MaxLength > 0 {
		fine += s.prices.length * float64(max(0, overlength))
	}
	return s.prices.flat + 1 + cost(min(fine, maxFine))
}

func (s *Solution) reprice(r *route) {
	fine := s.fineFor(r.load, r.length)
	s.broken += int(min(fine, 1) - min(r.fine, 1))
	s.fines += fine - r.fine
	r.fine = fine
}

func (s *Solution) setPrices(p prices) {
	s.prices = p
	for r := 0; r < int(s.slots()) && s.broken > 0; r++ {
		if s.routes[r].fine > 0 {
			s.reprice(&s.routes[r])
		}
	}
}

// insert puts a removed customer after a stop.
func (s *Solution) insert(v, after node) {
	before := &s.stops[after]
	following := &s.stops[before.next]
	in, out := s.leg(after, v), s.leg(v, before.next)
	change := in + out - before.out
	s.stops[v] = stop{next: before.next, previous: after, route: before.route, out: out, in: in}
	before.next, before.out = v, in
	following.previous, following.in = v, out
	r := &s.routes[before.route]
	r.load, r.length, r.size = r.load+s.in.Demand[v], r.length+change+s.in.service(v), r.size+1
	s.cost += change
	s.reprice(r)
}

// cut removes the customers between two stops of a route, and appends them to removed.
func (s *Solution) cut(before, after node, removed []node) []node {
	first := &s.stops[before]
	r := &s.routes[first.route]
	bridge := s.leg(before, after)
	change := bridge - first.out
	for v := first.next; v != after; v = s.stops[v].next {
		change -= s.stops[v].out
		r.load, r.length, r.size = r.load-s.in.Demand[v], r.length-s.in.service(v), r.size-1
		s.stops[v].route = s.slots()
		removed = append(removed, v)
	}
	first.next, first.out = after, bridge
	s.stops[after].previous, s.stops[after].in = before, bridge
	r.length += change
	s.cost += change
	s.reprice(r)
	return removed
}

// MeanEdge is the mean cost of the present edges, without missing roads.
func (s *Solution) MeanEdge() float64 {
	var edges mean
	for v, at := range s.stops {
		if at.next != node(v) {
			edges.add(at.out)
		}
	}
	return float64(edges.value())
}
