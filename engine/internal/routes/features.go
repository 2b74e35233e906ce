package routes

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
)

var nodeFeatures = []string{
	"shorter-edge", "longer-edge", "detour", "nearest", "from-focus", "from-depot",
	"demand", "room", "route-size", "at-depot", "same-route",
}

var contextFeatures = []string{
	"done", "size", "budget-per-node", "cooling-done", "temperature", "strictness", "broken", "over-best",
	"mean-route-size", "depot-share", "length-limited", "asymmetric",
	"demand-spread", "even-demands", "heaviest", "clustering", "least-slack", "slack", "extra-routes",
	"moved", "broken-for", "child",
}

// usualMovedShare is about the share of trials that change the cost, midway through an anneal.
const usualMovedShare = 0.1

// Observe implements guide.Search.
func (w *worker) Observe(view *guide.View) {
	focus := w.seed()
	w.sample = w.in.near.Around(focus, guide.SampledNodes, w.sample[:0])
	for i := range guide.SampledNodes {
		w.observeNode(view, w.sample[i%len(w.sample)], focus)
	}
	customers, edge := float64(w.depot), float64(w.in.meanEdge)
	overBest := float32(1)
	if w.best.cost != NoCost {
		overBest = float32(max(-1, min(1, 50*float64(w.cost-w.best.cost)/float64(max(1, w.best.cost)))))
	}
	view.Context = append(view.Context,
		float32(w.pilot.Done()), guide.Magnitude(customers, 300), guide.Magnitude(w.budgetPerNode, 3_000_000),
		float32(w.cooling.share(w.pilot.Now())), guide.Magnitude(w.cooling.at(w.pilot.Now()), 0.1),
		guide.Magnitude(w.strictness(), 3), guide.Relative(cost(w.broken), 1), overBest,
		2*guide.Magnitude(w.meanRouteSize, 10), 2*guide.Magnitude(float64(w.cost)/(customers*edge), 2),
		guide.Flag(w.in.MaxLength > 0), guide.Flag(!w.in.Graph.Symmetric),
	)
	t, routes := &w.traits, w.routesInUse()
	view.Context = append(view.Context,
		float32(min(3, t.demandSpread)), guide.Flag(t.demandSpread < 0.01), guide.Magnitude(t.heaviest, 0.2), float32(t.clustering),
		guide.Magnitude(0.02+w.slack(t.leastRoutes()), 0.2), guide.Magnitude(0.02+w.slack(routes), 0.2),
		guide.Relative(cost(routes-t.leastRoutes()), 1), guide.Magnitude(0.005+w.movedShare, usualMovedShare),
		guide.Relative(w.pilot.Now()-w.lastFeasible, (w.cooling.end-w.cooling.start)/10), guide.Flag(len(w.focus) > 0),
	)
}

func (w *worker) observeNode(view *guide.View, v, focus node) {
	at, scale, demand := &w.stops[v], w.in.meanEdge, int64(w.in.meanDemand)
	var nearest cost
	if near := w.in.near.Of(v); len(near) > 0 {
		nearest = near[0].Cost()
	}
	view.Nodes = append(view.Nodes,
		guide.Relative(min(at.in, at.out), scale), guide.Relative(max(at.in, at.out), scale),
		guide.Relative(at.in+at.out-w.leg(at.previous, at.next), scale), guide.Relative(nearest, scale),
		guide.Relative(w.leg(focus, v), 3*scale), guide.Relative(w.leg(w.depot, v), 10*scale),
		guide.Relative(w.in.Demand[v], demand), guide.Relative(4*w.Room(v), demand),
		guide.Relative(cost(w.routes[at.route].size), 10),
		guide.Flag(max(at.previous, at.next) >= w.depot), guide.Flag(at.route == w.stops[focus].route),
	)
}
