package routes

import (
	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/tune"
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
	shortRuin  = ruinSize{2, 3, 5}
	mediumRuin = ruinSize{tune.I("SMIN", 2), tune.I("SMAX", 3), tune.F("LMAX", 10)}
	longRuin   = ruinSize{2, 3, 20}

	usualBroken = tune.F("BLAST", 0.4)
)

const (
	ruinMedium = iota
)

var actions = [...]action{
	ruinMedium: {name: "ruin-medium", size: mediumRuin, heat: 1, broken: usualBroken},
	{name: "ruin-small", size: shortRuin, heat: 1, broken: usualBroken},
	{name: "ruin-long", size: longRuin, heat: 1, broken: usualBroken},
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
	w.work = 0
	if a.lambda > 0 {
		w.penaltyRound(a.lambda)
	} else {
		temperature := a.heat * w.cooling.at(w.pilot.Now()) * float64(w.in.meanEdge)
		for range trialsPerPeriod {
			w.try(a.size, temperature)
		}
		before += w.adjustPrices(a.broken, w.work)
	}
	if w.broken == 0 {
		w.save(&w.safe)
	}
	return guide.Outcome{Gain: before - w.cost - w.fines, Cost: w.cost, Work: w.work}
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
