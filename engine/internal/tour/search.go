package tour

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/guide"
)

const (
	// A pool below leastPool does worse than penalties on one tour, and
	// several pools of mostPool do better than one larger.
	leastPool, mostPool = 8, 300
	// maxPoolNodes bounds a pool's memory, at 8 bytes a node.
	maxPoolNodes = 4 << 20
	// A round should take aimedUse of its time; the rest is its margin.
	aimedUse, leastHardness = 0.85, 0.25
)

// search improves one instance with a team. Each round seeds a pool and merges it.
type search struct {
	team    *guide.Team
	workers []*worker
	halted  func() bool
	in      *Instance
	best    cycle

	// firstMoment and firstWork are the readings from which the machine's speed is measured.
	firstMoment, firstWork int64
	// hardness corrects tourTime by what earlier rounds took.
	hardness float64

	stage stage
	// budget is the time of all workers together for this instance.
	budget               float64
	roundStart, roundEnd int64
	// poolSize is the number of tours that the fixed rule would seed, and poolRoom the most that the dial allows.
	poolSize, poolRoom int
	largestPool        float64
	pool               pool
	// store owns the memory of the pool's tours.
	store []cycle
	mergeState

	// The tasks are bound once, as a method value allocates.
	walkTask, mergeTask func(int)
	epochEnd            int64
	// epochTours is the most tours that a worker makes before the next meeting.
	epochTours int
}

func newSearch(team *guide.Team) *search {
	lead := team.Lead()
	s := &search{team: team, halted: lead.Budget.Halted, firstMoment: lead.Now(), firstWork: lead.Work(), hardness: 1}
	for _, pilot := range team.Pilots {
		s.workers = append(s.workers, &worker{search: s, pilot: pilot})
	}
	s.walkTask, s.mergeTask = s.walkEpoch, s.mergeEpoch
	return s
}

// tourTime is about the time that one tour of a pool takes, from seeding to the end of merging.
func tourTime(nodes int) float64 {
	const seedTime, mergeTime = 1200, 120
	return float64(nodes) * (seedTime + mergeTime*math.Sqrt(float64(nodes)))
}

// affordable is the number of tours that the team can seed and merge in a span of time.
func (s *search) affordable(span int64) float64 {
	// Until there is more to go on, the machine is taken to have the nominal speed.
	const prior = 3 * guide.Burst
	lead := s.team.Lead()
	speed := float64(lead.Work()-s.firstWork+prior) / float64(lead.Now()-s.firstMoment+prior)
	return speed * float64(span) * float64(len(s.workers)) / (s.hardness * tourTime(len(s.best.order)))
}

// improve searches from a tour until the given moment, and leaves the result in s.best.
// It ends early once the time left affords no pool of the size least; 0 is never.
func (s *search) improve(in *Instance, order []node, end int64, least float64) {
	lead, n, threads := s.team.Lead(), len(order), float64(len(s.workers))
	s.in, s.budget = in, threads*float64(end-lead.Now())
	s.best.set(order, in.length(order))
	in.measure(order)
	s.largestPool = float64(min(mostPool, max(leastPool, n/2), maxPoolNodes/n*2/3))
	for first := true; first && !s.halted() || lead.Before(end); first = false {
		s.roundStart = lead.Now()
		affordable := s.affordable(end - s.roundStart)
		if affordable*haste < least {
			return
		}
		rounds := max(1, math.Round(affordable/s.largestPool))
		s.roundEnd = s.roundStart + int64(float64(end-s.roundStart)/rounds)
		s.poolSize, s.mergeState = s.poolFor(affordable/rounds, 1), mergeState{}
		s.poolRoom = s.poolFor(affordable/rounds, dials[poolDial].Span)
		if s.poolSize < leastPool {
			s.poolSize, s.poolRoom = len(s.workers), len(s.workers)
			s.makeTours(walking)
			continue
		}
		if s.makeTours(seeding); len(s.pool.tours) > 1 {
			s.merge()
			s.hardness = max(leastHardness, min(1, s.hardness*math.Sqrt(s.roundDone(lead.Now())/aimedUse)))
		}
	}
}

// offer keeps a tour if it is the best so far.
func (s *search) offer(tour *cycle) {
	if tour.length < s.best.length {
		s.best.set(tour.order, tour.length)
		s.team.Announce(tour.length)
	}
}

func (s *search) roundDone(now int64) float64 {
	return min(1, float64(now-s.roundStart)/float64(max(1, s.roundEnd-s.roundStart)))
}
