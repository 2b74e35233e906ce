package tour

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/space"
)

var nodeFeatures = []string{
	"shorter-edge", "longer-edge", "detour", "nearest", "farthest-candidate", "from-focus", "agreement", "penalty", "tied",
}

var contextFeatures = []string{
	"done", "size", "budget-per-node", "seeding", "merging", "walking",
	"pool-size", "round-done", "maturity", "pace", "spread", "success", "mean-over-best", "asymmetric",
	"clustering", "regularity", "long-edges", "first-spread", "pool-fill", "first-scatter",
}

// Observe implements guide.Search.
func (w *worker) Observe(view *guide.View) {
	s := w.search
	tour := &s.best
	if s.stage == merging {
		tour = w.ring[w.turn%len(w.ring)]
	} else if w.phase != idle {
		tour = &w.walker.cycle
	}
	focus := node(w.pilot.Random.Below(len(tour.order)))
	w.sample = s.in.near.Around(focus, guide.SampledNodes, w.sample[:0])
	for i := range guide.SampledNodes {
		w.observeNode(view, tour, w.sample[i%len(w.sample)], focus)
	}
	n := float64(len(tour.order))
	view.Context = append(view.Context,
		float32(w.pilot.Done()), guide.Magnitude(n, 1000), guide.Magnitude(s.budget/n, 300_000),
		guide.Flag(s.stage == seeding), guide.Flag(s.stage == merging), guide.Flag(s.stage == walking),
		guide.Magnitude(float64(max(s.poolSize, len(s.pool.tours))), 50), float32(s.roundDone(w.pilot.Now())),
		float32(s.maturity), 3*guide.Magnitude(max(s.pace, 0.3), 1), float32(4*s.spread), float32(s.success),
		float32(min(1, 50*s.meanOverBest)), guide.Flag(s.in.Doubled),
		float32(s.in.clustering), float32(s.in.regularity), float32(s.in.longEdges),
		float32(4*s.firstSpread), guide.Magnitude(0.1+s.fill, 1), guide.Magnitude(0.1+s.firstScatter, 0.5),
	)
}

func (w *worker) observeNode(view *guide.View, tour *cycle, v, focus node) {
	s := w.search
	in, scale := s.in, s.in.meanEdge
	a, b := tour.previous(v), tour.next(v)
	toA, toB := in.edgeCost(v, a), in.edgeCost(v, b)
	var nearest, farthest cost
	if near := in.near.Of(v); len(near) > 0 {
		nearest, farthest = near[0].Cost(), near[len(near)-1].Cost()
	}
	var agreement, penalty float32
	if s.stage == merging {
		agreement = float32(s.pool.uses.Get(v, a)+s.pool.uses.Get(v, b)) / float32(2*len(s.pool.tours))
	} else if w.phase != idle {
		penalty = guide.Relative(cost(w.walker.penalties.Get(v, a)+w.walker.penalties.Get(v, b)), 2)
	}
	view.Nodes = append(view.Nodes,
		guide.Relative(min(toA, toB), scale), guide.Relative(max(toA, toB), scale),
		guide.Relative(toA+toB-in.Graph.Cost(a, b), scale),
		guide.Relative(nearest, scale), guide.Relative(farthest, 3*scale), guide.Relative(in.Graph.Cost(focus, v), 3*scale),
		agreement, penalty, guide.Flag(in.Tied[v] != space.None),
	)
}
