package tour

import "github.com/l2gls/l2gls/engine/internal/guide"

// phase is how far a worker has come with its present tour.
type phase uint8

const (
	idle phase = iota
	descending
	penalising
	// settling is the last descent, on true costs.
	settling
)

// seedNoise trades the variety of the pool's first tours against their quality.
const seedNoise = 1.0

// Counted work for each node of a tour.
const (
	greedyWork = 400
	settleWork = 800
)

// worker is one thread's part of a search.
type worker struct {
	search *search
	pilot  *guide.Pilot

	builder greedy
	walker  walker
	phase   phase
	rounds  int
	// unseeded are the tours that this worker has still to make, and seeded those it has made.
	unseeded, seeded []*cycle

	crosser crosser
	// ring is this worker's share of the pool. Each tour is crossed with the next.
	ring []*cycle
	turn int
	// applied gathers the patches since the workers last met.
	applied   patch
	successes int

	order, sample []node
}

// walk works on the present tour for one slice.
func (w *worker) walk(a *action) guide.Outcome {
	s, walker := w.search, &w.walker
	walker.work = 0
	if w.phase == idle {
		w.begin()
	}
	before, lambda := walker.bestLength, w.lambda(a)
	walker.deep, walker.lambda = true, 0
	if w.phase == penalising {
		walker.deep, walker.lambda = a.deep, lambda
	}
	n := len(walker.order)
	late := w.pilot.Now()+int64(n)*settleWork+guide.Slice > s.roundEnd
	for w.phase != idle && walker.work < guide.Slice && walker.descend(guide.Slice) {
		enough := late || a.stage == seeding && float64(w.rounds) >= a.rounds*float64(n)
		switch {
		case w.phase == settling || w.phase == descending && enough:
			w.finish()
		case enough:
			w.phase, walker.deep = settling, true
			walker.release()
		default:
			w.phase, w.rounds = penalising, w.rounds+1
			walker.deep, walker.lambda = a.deep, lambda
			walker.penalise()
		}
	}
	return guide.Outcome{Gain: before - walker.bestLength, Cost: walker.length, Work: walker.work}
}

func (w *worker) begin() {
	s := w.search
	order := s.best.order
	if s.stage == seeding {
		w.order = w.builder.build(s.in, &w.pilot.Random, seedNoise*w.factor(varietyDial), s.halted, w.order[:0])
		w.walker.work += int64(len(order)) * greedyWork
		order = w.order
	}
	w.walker.start(s.in, order)
	w.phase, w.rounds = descending, 0
}

// finish stores the walker's best tour as the next seeded one.
func (w *worker) finish() {
	w.order = w.walker.appendBest(w.order[:0])
	w.unseeded[0].set(w.order, w.walker.bestLength)
	w.seeded, w.unseeded = append(w.seeded, w.unseeded[0]), w.unseeded[1:]
	w.phase = idle
}

// merge crosses tours of the ring for one slice, or until the ring has had its turns.
func (w *worker) merge(how crossing) guide.Outcome {
	var outcome guide.Outcome
	how.children, w.crosser.child.bridges = w.scaled(how.children, childrenDial), w.scaled(nearestBridges, bridgesDial)
	for outcome.Work < guide.Slice/4 && w.hasTurns() {
		a, b := w.ring[w.turn%len(w.ring)], w.ring[(w.turn+1)%len(w.ring)]
		if applied := w.crosser.cross(&w.search.pool, a, b, how, &w.pilot.Random); applied != nil {
			w.applied.removed = append(w.applied.removed, applied.removed...)
			w.applied.added = append(w.applied.added, applied.added...)
			outcome.Gain += applied.gain
			w.successes++
		}
		w.turn++
		outcome.Work += w.crosser.takeWork()
		outcome.Cost = a.length
	}
	return outcome
}

func (w *worker) hasTurns() bool { return len(w.ring) > 1 && w.turn < len(w.ring) }
