package tour

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/guide"
)

const (
	// seedEpoch is how long workers make tours before they meet.
	seedEpoch = 4 * guide.Burst
	// haste is how many more tours a pool has than it could merge at leisure:
	// many tours with few children each do better than the reverse.
	haste = 2.2
)

// poolFor is the size of a pool whose round affords so many tours at leisure.
// factor is the dial's.
func (s *search) poolFor(affordable, factor float64) int {
	return int(min(affordable*haste*factor, max(s.largestPool, min(affordable, 1.5*s.largestPool))))
}

// makeTours fills the pool. Out of time, it keeps the tours as far as they have come.
func (s *search) makeTours(how stage) {
	s.stage = how
	s.pool.reset(s.in, s.poolRoom+1)
	for len(s.store) <= s.poolRoom {
		s.store = append(s.store, cycle{})
	}
	for index, w := range s.workers {
		w.unseeded, w.seeded = w.ring[:0], w.seeded[:0]
		for i := index; i < s.poolRoom; i += len(s.workers) {
			w.unseeded = append(w.unseeded, &s.store[i])
		}
		w.ring = w.unseeded
	}
	lead, end := s.team.Lead(), s.roundEnd
	if how == seeding {
		end -= (s.roundEnd - s.roundStart) / 3
	}
	for busy := true; busy; {
		s.epochEnd = lead.Now() + seedEpoch
		s.epochTours = max(1, (s.wantedTours()-len(s.pool.tours))/len(s.workers))
		s.team.Run(s.walkTask)
		made := len(s.pool.tours)
		for _, w := range s.workers {
			made += len(w.seeded)
		}
		busy = false
		full := !lead.Before(end) || made >= s.wantedTours()
		for _, w := range s.workers {
			if full && len(w.unseeded) > 0 {
				w.unseeded = w.unseeded[:min(1, int(w.phase))]
			}
			if !lead.Running() && w.phase != idle {
				w.finish()
			}
			for _, tour := range w.seeded {
				s.pool.add(tour)
				s.offer(tour)
				lead.Charge(int64(len(tour.order)) * countWork)
			}
			w.seeded, busy = w.seeded[:0], busy || len(w.unseeded) > 0
		}
		s.firstSpread, s.fill = s.pool.spread(), float64(len(s.pool.tours))/float64(s.poolSize)
		if len(s.pool.tours) > 1 {
			s.firstScatter = s.pool.scatter() / (float64(s.in.meanEdge) * math.Sqrt(float64(s.in.Graph.Size)))
		}
	}
}

// wantedTours follows the dial, and the machine's speed as it becomes known.
func (s *search) wantedTours() int {
	if s.stage == walking {
		return s.poolRoom
	}
	return max(leastPool, s.poolFor(s.affordable(s.roundEnd-s.roundStart), s.workers[0].factor(poolDial)))
}

func (s *search) walkEpoch(index int) {
	w := s.workers[index]
	for len(w.unseeded) > 0 && len(w.seeded) < s.epochTours && w.pilot.Before(min(s.epochEnd, w.pilot.Budget.End())) {
		w.pilot.Step(w)
	}
}
