package tour

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/space"
)

// wholePool is the smallest pool with which a large instance is better solved whole than by regions.
const wholePool = 8

// maxWholeDescent is the largest tour whose reversals are quick enough for a first descent.
const maxWholeDescent = 200_000

// Solve returns the shortest tour that the team finds. initial may be nil.
// The instance has at least five nodes.
func Solve(team *guide.Team, in *Instance, initial []space.Node) []space.Node {
	lead, n := team.Lead(), in.Graph.Size
	halted := lead.Budget.HaltsStartOf(n)
	in.prepare(len(team.Pilots), halted)
	order := initial
	if order == nil {
		order = new(greedy).build(in, &lead.Random, 0, halted, make([]node, 0, n))
	}
	team.Announce(in.length(order))
	if n <= maxWholeDescent {
		order = descend(in, order, halted)
		team.Announce(in.length(order))
	}
	s := newSearch(team)
	if in.Doubled || n < 2*leastRegion {
		s.improve(in, order, lead.Budget.End(), 0)
		return s.best.order
	}
	if float64(n)*wholePool <= maxPoolNodes*2/3 {
		s.improve(in, order, lead.Budget.End(), wholePool)
		order = s.best.order
	}
	return improveByRegions(team, in, order)
}

// descend returns the 3-opt local minimum below a tour.
func descend(in *Instance, order []node, halted func() bool) []node {
	w := walker{deep: true}
	w.start(in, order)
	for done := false; !done && !halted(); {
		done = w.descend(w.work + guide.Burst)
	}
	return w.order
}
