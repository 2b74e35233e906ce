package routes

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
)

type action struct {
	name string
	size ruinSize
	// heat multiplies the scheduled temperature.
	heat float64
	// broken is the mean number of routes over a limit that the prices aim at.
	broken float64
	// lambda, if set, makes this a burst of edge penalties, each worth that share of the mean edge.
	lambda float64
}

var (
	shortStrings  = ruinSize{leastRoutes: 2, mostRoutes: 3, longest: 5}
	mediumStrings = ruinSize{leastRoutes: 2, mostRoutes: 4, longest: 8}
	manyStrings   = ruinSize{leastRoutes: 3, mostRoutes: 6, longest: 6}
	longStrings   = ruinSize{leastRoutes: 2, mostRoutes: 3, longest: 16}
)

// usualBroken leaves the solution feasible about two thirds of the time.
const usualBroken = 0.4

// The fixed rule takes the first action throughout: it is the best single
// choice over many kinds of instance, and the schedule does the cooling.
var actions = [...]action{
	{name: "ruin", size: mediumStrings, heat: 1, broken: usualBroken},
	{name: "ruin-short", size: shortStrings, heat: 1, broken: usualBroken},
	{name: "ruin-wide", size: manyStrings, heat: 1, broken: usualBroken},
	{name: "ruin-long", size: longStrings, heat: 1, broken: usualBroken},
	{name: "ruin-cool", size: mediumStrings, heat: 0.5, broken: usualBroken},
	{name: "ruin-hot", size: mediumStrings, heat: 2, broken: usualBroken},
	{name: "ruin-lenient", size: mediumStrings, heat: 1, broken: 2},
	{name: "ruin-strict", size: mediumStrings, heat: 1, broken: 0.1},
	{name: "penalty", lambda: 0.1},
}

// Catalog names the features and actions of the search for routes.
func Catalog() guide.Catalog {
	catalog := guide.Catalog{NodeFeatures: nodeFeatures, ContextFeatures: contextFeatures, Dials: guide.DialNames(dials)}
	for _, a := range actions {
		catalog.Actions = append(catalog.Actions, a.name)
	}
	return catalog
}

// Allows implements guide.Search.
func (w *worker) Allows(int) bool { return true }

// Scheduled implements guide.Search.
func (w *worker) Scheduled() int { return 0 }

// Act implements guide.Search.
func (w *worker) Act(index int) guide.Outcome {
	a, before := &actions[index], w.cost+w.fines
	w.work = 0
	if a.lambda > 0 {
		w.penaltyRound(a.lambda)
	} else {
		w.ruinRound(a)
		before += w.adjustPrices(w.dialledPricing(a.broken), w.work)
	}
	if w.broken == 0 {
		w.save(&w.safe)
		w.lastFeasible = w.pilot.Now()
	}
	return guide.Outcome{Gain: before - w.cost - w.fines, Cost: w.cost, Work: w.work}
}

func (w *worker) ruinRound(a *action) {
	const memory = 0.97
	temperature := a.heat * w.factor(heatDial) * w.cooling.at(w.pilot.Now()) * float64(w.in.meanEdge)
	how, moved := w.dialledStyle(a.size), 0.0
	for range trialsPerPeriod {
		if w.try(&how, temperature) {
			moved++
		}
	}
	w.movedShare = memory*w.movedShare + (1-memory)*moved/trialsPerPeriod
}

// turboWidth is the number of candidates that local search tries in a burst of penalties.
const turboWidth = 6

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
