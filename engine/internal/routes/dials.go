package routes

import "github.com/l2gls/l2gls/engine/internal/guide"

const (
	heatDial = iota
	lengthDial
	routesDial
	splitDial
	rejoinDial
	outskirtsDial
	largestDial
	farthestDial
	loneliestDial
	priceDial
	brokenDial
	priceSpeedDial
)

var dials = []guide.Dial{
	heatDial:       {Name: "heat", Span: 2.5},
	lengthDial:     {Name: "string-length", Span: 2.5},
	routesDial:     {Name: "ruined-routes", Span: 2.2},
	splitDial:      {Name: "split", Span: 12},
	rejoinDial:     {Name: "rejoin", Span: 10},
	outskirtsDial:  {Name: "outskirts"},
	largestDial:    {Name: "largest-first", Span: 12},
	farthestDial:   {Name: "farthest-first", Span: 8},
	loneliestDial:  {Name: "loneliest-first", Span: 10},
	priceDial:      {Name: "price", Span: 4},
	brokenDial:     {Name: "broken", Span: 8},
	priceSpeedDial: {Name: "price-speed", Span: 4},
}

// style is how the trials of one burst ruin and recreate.
type style struct {
	size ruinSize
	// length multiplies the longest string, and routes the number of routes beside the first.
	length, routes            float64
	splitChance, rejoinChance float64
	// outskirts leans ruins toward the customers far from the depot or, below 0, near it.
	outskirts float64
	// orders has the odds of each order of insertion, and allOrders their sum.
	orders    [orderCount]float64
	allOrders float64
}

// Reads implements guide.Search.
func (w *worker) Reads(int) bool { return true }

func (w *worker) factor(dial int) float64 { return w.pilot.Factor(dials, dial) }

func (w *worker) dialledStyle(size ruinSize) style {
	const splitOdds, rejoinOdds = 1, 0.43
	chance := func(odds float64) float64 { return odds / (1 + odds) }
	s := style{
		size: size, length: w.factor(lengthDial), routes: w.factor(routesDial),
		splitChance: chance(splitOdds * w.factor(splitDial)), rejoinChance: chance(rejoinOdds * w.factor(rejoinDial)),
		outskirts: w.pilot.Position(outskirtsDial), orders: usualOrders,
	}
	s.orders[largestFirst] *= w.factor(largestDial)
	s.orders[farthestFirst] *= w.factor(farthestDial)
	s.orders[loneliestFirst] *= w.factor(loneliestDial)
	for _, odds := range s.orders {
		s.allOrders += odds
	}
	return s
}

func (w *worker) dialledPricing(broken float64) pricing {
	return pricing{
		level: w.factor(priceDial), broken: broken * w.factor(brokenDial),
		speed: w.factor(priceSpeedDial) * w.urgency(),
	}
}
