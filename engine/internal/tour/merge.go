package tour

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/rng"
)

const (
	// joinMaturity is when the best tour so far joins a pool. Earlier, the
	// pool would only copy it.
	joinMaturity = 0.9
	// patience is the number of generations without a child that end a round.
	patience = 5
	// tailShare is the part of a round that passes after maturity has neared 1.
	tailShare = 0.15
	// cullPace is the pace beyond which tours are dropped to finish in time.
	cullPace = 2.0
)

// mergeState tells how far a pool has come. Workers read it during an epoch.
type mergeState struct {
	// firstSpread is the spread of the seeded tours.
	spread, firstSpread float64
	// firstScatter is the deviation of their lengths, in a unit that does not grow
	// with the size. It is high where a few long edges decide the length.
	firstScatter float64
	// fill is their number over that which the fixed rule would seed.
	fill float64
	// maturity runs from 0 to 1, about in step with the work done.
	maturity float64
	// pace is the work left over the time left: above 1, the pool is behind.
	pace float64
	// success is the share of crossings that gave a child in the last epoch.
	success      float64
	meanOverBest float64
}

// merge crosses the pool's tours until they agree or the round is over.
func (s *search) merge() {
	lead, p := s.team.Lead(), &s.pool
	s.stage = merging
	incumbent := &s.store[s.poolRoom]
	incumbent.set(s.best.order, s.best.length)
	start, seeded := lead.Now(), len(p.tours)
	for failures := 0; failures < patience*max(len(p.tours), 20) && lead.Before(s.roundEnd); {
		s.spread = p.spread()
		ratio := min(1, s.spread/max(s.firstSpread, 1e-9))
		s.maturity = 1 - ratio*ratio*ratio*ratio
		timeLeft := float64(s.roundEnd-lead.Now()) / float64(s.roundEnd-start)
		s.pace = ((1-s.maturity)*(1-tailShare) + tailShare*min(1, 3*ratio)) / max(timeLeft, 1e-3)
		if incumbent != nil && (s.maturity > joinMaturity || timeLeft < tailShare) {
			p.add(incumbent)
			incumbent = nil
		}
		for len(p.tours) > leastPool && s.pace*float64(len(p.tours)) > cullPace*float64(seeded)/s.workers[0].factor(cullDial) {
			p.dropWorst()
		}
		turns, successes := s.generation()
		if failures += turns; successes > 0 {
			failures = 0
		}
		s.success = float64(successes) / float64(max(1, turns))
		shortest, mean := p.lengths()
		s.meanOverBest = mean/float64(max(1, shortest.length)) - 1
		s.offer(shortest)
	}
}

// generation deals the pool out to the workers at random, and lets them cross.
func (s *search) generation() (turns, successes int) {
	lead, tours := s.team.Lead(), s.pool.tours
	rng.Shuffle(&lead.Random, tours)
	rings := min(len(s.workers), len(tours)/2)
	for index, w := range s.workers {
		w.ring, w.turn, w.successes = w.ring[:0], 0, 0
		if index < rings {
			w.ring = append(w.ring, tours[index*len(tours)/rings:(index+1)*len(tours)/rings]...)
		}
	}
	s.epochEnd = min(s.roundEnd, lead.Now()+10*guide.Burst)
	s.team.Run(s.mergeTask)
	for _, w := range s.workers {
		s.pool.record(&w.applied)
		lead.Charge(int64(len(w.applied.added)) * 2 * countWork)
		w.applied.removed, w.applied.added = w.applied.removed[:0], w.applied.added[:0]
		turns, successes = turns+w.turn, successes+w.successes
	}
	return turns, successes
}

func (s *search) mergeEpoch(index int) {
	w := s.workers[index]
	for w.hasTurns() && w.pilot.Before(s.epochEnd) {
		w.pilot.Step(w)
	}
}
