package tour

import "github.com/l2gls/l2gls/engine/internal/guide"

const (
	poolDial = iota
	varietyDial
	childrenDial
	bridgesDial
	cullDial
	penaltyDial
)

var dials = []guide.Dial{
	poolDial:     {Name: "pool", Span: 2.5},
	varietyDial:  {Name: "variety", Span: 4},
	childrenDial: {Name: "children", Span: 3},
	bridgesDial:  {Name: "bridges", Span: 2},
	cullDial:     {Name: "cull", Span: 2},
	penaltyDial:  {Name: "penalty", Span: 3},
}

var dialStages = [...]stage{
	poolDial: seeding, varietyDial: seeding, childrenDial: merging, bridgesDial: merging, cullDial: merging, penaltyDial: walking,
}

// Reads implements guide.Search.
func (w *worker) Reads(dial int) bool { return dialStages[dial] == w.search.stage }

func (w *worker) factor(dial int) float64 { return w.pilot.Factor(dials, dial) }

// scaled turns a count by a dial. It rounds at random, so that small turns have an effect too.
func (w *worker) scaled(count, dial int) int {
	return max(1, int(float64(count)*w.factor(dial)+w.pilot.Random.Float()))
}

// lambda is the weight of a penalty under an action.
func (w *worker) lambda(a *action) cost {
	share := a.lambda
	if a.stage == walking {
		share *= w.factor(penaltyDial)
	}
	return max(1, cost(share*float64(w.search.in.meanEdge)))
}
