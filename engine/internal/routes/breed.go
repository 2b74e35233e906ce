package routes

import "github.com/l2gls/l2gls/engine/internal/guide"

const (
	// seedShare is the part of the budget that anneals the pool's first members.
	seedShare = 0.55
	// childTime is the annealing that a child gets, for each customer in its focus and
	// each member of the pool. A short, hot pulse does better than a long, cool one.
	childTime           = 3500
	childHot, childCold = 0.8, 0.06
	// crowding is the least distance between members at first, as a share of the mean. It falls to 0.
	crowding = 0.8
)

// breeder anneals several solutions of one instance, and then crosses them.
// Each worker makes one solution between two meetings.
type breeder struct {
	record  *record
	team    *guide.Team
	workers []*worker
	in      *Instance
	pool    pool
	// focus is the number of customers in the focus of a recent child.
	focus    float64
	epochEnd int64
}

func newBreeder(record *record, workers []*worker, in *Instance, size int) *breeder {
	size = (size + len(workers) - 1) / len(workers) * len(workers)
	return &breeder{record: record, team: record.team, workers: workers, in: in, pool: pool{depot: in.Depot(), size: size}}
}

func (b *breeder) breed(plan Plan) {
	lead := b.team.Lead()
	b.in.Prepare(nil, false, lead.Budget.Halted)
	b.in.Measure(plan)
	for _, w := range b.workers {
		w.open(b.in, plan, b.in.Slots(len(plan)))
	}
	// The start competes too, as it may be a good solution of the caller's.
	if start := &b.workers[0].best; start.cost != NoCost {
		b.pool.add(&start.linked, 1)
	}
	b.workers[0].announce = b.team.Announce
	span := int64(seedShare*float64(lead.Budget.End()-lead.Now())) / int64(b.pool.size/len(b.workers))
	for made := 0; (made < b.pool.size || len(b.pool.members) < 2) && lead.Running(); made += len(b.workers) {
		b.seed(annealing(lead.Now(), min(lead.Now()+span+1, lead.Budget.End()), float64(span)/float64(b.in.Depot())))
	}
	b.cross()
	if len(b.pool.members) > 0 {
		best := b.pool.best()
		b.record.offer(best.cost, func() Plan { return best.plan(b.in.Depot()) })
	}
}

// seed melts and cools each worker's solution. The prices carry over, so that a
// tight fleet gets the time of several rounds to become feasible.
func (b *breeder) seed(schedule cooling) {
	b.team.Run(func(index int) {
		w := b.workers[index]
		w.best.cost = NoCost
		w.anneal(schedule)
	})
	b.collect(1)
}

func (b *breeder) collect(crowded int32) {
	for _, w := range b.workers {
		if w.best.cost != NoCost {
			b.pool.add(&w.best.linked, crowded)
			b.team.Announce(w.best.cost)
		}
	}
}

func (b *breeder) cross() {
	lead, task := b.team.Lead(), b.makeChild
	span := cooling{start: lead.Now(), end: lead.Budget.End()}
	firstDistance := b.pool.meanDistance()
	for lead.Running() {
		b.epochEnd = min(lead.Now()+int64(childTime*float64(b.pool.size)*max(b.focus, 10)), span.end)
		b.team.Run(task)
		b.focus += (float64(len(b.workers[0].focus)) - b.focus) / 4
		b.collect(1 + int32(crowding*firstDistance*(1-span.share(lead.Now()))))
	}
}

func (b *breeder) makeChild(index int) {
	w, members := b.workers[index], b.pool.members
	first := w.random.Below(len(members))
	second := (first + 1 + w.random.Below(len(members)-1)) % len(members)
	w.graft(members[first], members[second])
	w.anneal(cooling{w.pilot.Now(), b.epochEnd, childHot, childCold, 2 * quenchShare})
}
