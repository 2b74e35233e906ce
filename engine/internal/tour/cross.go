package tour

import "github.com/l2gls/l2gls/engine/internal/rng"

// crosser is edge assembly crossover (Nagata and Kobayashi): a child is tour A
// with the edges of some AB-cycles swapped in, and its subtours merged.
type crosser struct {
	tracer tracer
	child  child
	// rings are the AB-cycles found so far; their nodes lie in ringNodes.
	rings     []ring
	ringNodes []node
	best      patch
	bestScore float64
}

type ring struct {
	start, end int
	gain       cost
}

// crossing sets how a child is picked.
type crossing struct {
	children int
	// greedy picks by gain alone, not by gain per loss of the pool's diversity.
	greedy bool
}

const (
	scoreWork = 10
	// freeLoss stands in for the loss of a child that costs no diversity.
	freeLoss = 1e-9
)

// cross improves tour a with edges of tour b. It returns the patch applied, or nil.
func (x *crosser) cross(p *pool, a, b *cycle, how crossing, random *rng.Source) *patch {
	x.tracer.start(a, b, random)
	x.rings, x.ringNodes, x.bestScore = x.rings[:0], x.ringNodes[:0], 0
	for len(x.rings) < how.children && x.traceRing(p.in) {
		x.try(p, a, how, x.rings[len(x.rings)-1:])
	}
	// Close relatives have few rings, and some of those pay only together.
	if found := len(x.rings); x.bestScore == 0 && found > 1 {
		for range min(how.children-found, found*found/2) {
			count := 2 + random.Below(1+random.Below(found-1))
			for i := range count {
				j := i + random.Below(found-i)
				x.rings[i], x.rings[j] = x.rings[j], x.rings[i]
			}
			x.try(p, a, how, x.rings[:count])
		}
	}
	if x.bestScore == 0 {
		return nil
	}
	x.child.commit(p.in, a, &x.best)
	return &x.best
}

func (x *crosser) traceRing(in *Instance) bool {
	r := ring{start: len(x.ringNodes)}
	x.ringNodes = x.tracer.next(x.ringNodes)
	if r.end = len(x.ringNodes); r.end == r.start {
		return false
	}
	last := x.ringNodes[r.end-1]
	for i := r.start; i < r.end; i += 2 {
		u, v := x.ringNodes[i], x.ringNodes[i+1]
		r.gain += in.Graph.Cost(u, v) - in.Graph.Cost(last, u)
		last = v
	}
	x.rings = append(x.rings, r)
	return true
}

// try makes the child of some rings and keeps it if it is the best so far.
func (x *crosser) try(p *pool, parent *cycle, how crossing, rings []ring) {
	c := &x.child
	c.reset(p.in, parent)
	for _, r := range rings {
		c.gain += r.gain
	}
	// Merging subtours almost always costs, so the rings must gain on their own.
	if c.gain <= 0 {
		return
	}
	for _, r := range rings {
		last := x.ringNodes[r.end-1]
		for i := r.start; i < r.end; i += 2 {
			u, v := x.ringNodes[i], x.ringNodes[i+1]
			c.removed, c.added = append(c.removed, [2]node{u, v}), append(c.added, [2]node{last, u})
			last = v
		}
	}
	if c.layPatch(); !c.mend() {
		return
	}
	score := float64(c.gain)
	if !how.greedy {
		score /= max(p.entropyLoss(&c.patch), freeLoss)
		c.work += int64(len(c.added)) * scoreWork
	}
	if score > x.bestScore {
		x.bestScore = score
		x.best.copyFrom(&c.patch)
	}
}

// takeWork returns the work counted since the last call.
func (x *crosser) takeWork() int64 {
	work := x.tracer.work + x.child.work
	x.tracer.work, x.child.work = 0, 0
	return work
}
