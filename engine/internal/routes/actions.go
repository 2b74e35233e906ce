package routes

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/tune"
)

type action struct {
	name string
	size ruinSize
	// heat multiplies the scheduled temperature.
	heat float64
	// feasible is the share of feasible states that the price of overload aims at.
	feasible float64
	// lambda, if set, makes this a burst of edge penalties, each worth that share of the mean edge.
	lambda float64
}

var (
	smallRuin  = ruinSize{customers: 6, longest: 6}
	mediumRuin = ruinSize{customers: tune.F("CBAR", 10), longest: tune.F("LMAX", 10)}
	longRuin   = ruinSize{customers: 15, longest: 25}
)

const (
	ruinMedium = iota
)

var actions = [...]action{
	ruinMedium: {name: "ruin-medium", size: mediumRuin, heat: 1, feasible: feasibleShare},
	{name: "ruin-small", size: smallRuin, heat: 1, feasible: feasibleShare},
	{name: "ruin-long", size: longRuin, heat: 1, feasible: feasibleShare},
	{name: "penalty", lambda: 0.1},
}

// Catalog names the features and actions of the search for routes.
func Catalog() guide.Catalog {
	catalog := guide.Catalog{NodeFeatures: nodeFeatures, ContextFeatures: contextFeatures}
	for _, a := range actions {
		catalog.Actions = append(catalog.Actions, a.name)
	}
	return catalog
}

// Allows implements guide.Search.
func (w *worker) Allows(int) bool { return true }

var penaltyShare = tune.F("PEN", 0)

// Scheduled implements guide.Search.
func (w *worker) Scheduled() int {
	if penaltyShare > 0 && w.random.Float() < penaltyShare { return len(actions)-1 }
	return ruinMedium
}

// Act implements guide.Search.
func (w *worker) Act(index int) guide.Outcome {
	a, before := &actions[index], w.cost+w.fines
	if a.lambda > 0 {
		w.penaltyRound(a.lambda)
	} else {
		w.period(a.size, a.heat*w.temperature()*float64(w.in.meanEdge), a.feasible)
	}
	outcome := guide.Outcome{Gain: before - w.cost - w.fines, Cost: w.cost, Work: w.work}
	w.work = 0
	return outcome
}

// turboWidth is the number of candidates that local search tries in a burst of penalties.
const turboWidth = 8

// penaltyRound descends with every operator, and penalises an edge if none of them gained.
func (w *worker) penaltyRound(lambda float64) {
	m := &w.improver
	if !w.improving {
		w.improving = true
		m.Start(&w.Solution)
	}
	m.Lambda, m.Width = max(1, cost(lambda*float64(w.in.meanEdge))), turboWidth
	var gain cost
	for op := range Operators {
		gain += m.Descend(op, w.sliceIsOver)
	}
	if gain == 0 && !w.sliceIsOver() {
		m.Penalise()
	}
	w.work += trialWork + m.TakeWork()
}

// cooling is a temperature that falls geometrically between two moments. It is in mean edges.
type cooling struct {
	start, end int64
	from, to   float64
}

func (c *cooling) share(now int64) float64 {
	return max(0, min(1, float64(now-c.start)/float64(max(1, c.end-c.start))))
}

func (w *worker) temperature() float64 {
	return w.cooling.at(w.pilot.Now())
}

func (c *cooling) at(now int64) float64 { return c.from * math.Pow(c.to/c.from, c.share(now)) }
