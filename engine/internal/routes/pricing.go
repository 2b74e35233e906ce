package routes

import "math"

// Overload is allowed at a price, since tight instances have few feasible
// paths between good solutions. Each route has its own price, which rises while
// it breaks a limit and falls while it does not. Prices are in units of
// basePrice, the routes' cost for each unit of demand: near that level, a
// solution would rather overload its routes than keep them all.
const (
	firstPrice, leastPrice = 6, 2
	// steepness makes the fine grow with the square of the overload, so that no
	// cheap route becomes a dump. At 1/steepness of the capacity, the fine has doubled.
	steepness = 15
	// priceTime is the work for each customer in which a price can change by a
	// factor of e. Quicker prices swing, and tear the solution apart.
	priceTime = 30_000
	// ownShare is the weight of a route's own state in its price; the rest follows all routes.
	ownShare = 0.5
)

// pricing is how the prices move during one burst.
type pricing struct {
	// level multiplies all prices at once, and speed their later changes.
	level, speed float64
	// broken is the mean number of routes over a limit that they aim at.
	broken float64
}

func (a *annealer) resetPrices() {
	a.priceLevel = 1
	a.steepness = steepness / float64(a.in.Capacity)
	a.basePrice = float64(max(a.cost, a.in.meanEdge*cost(a.depot))) / (a.in.meanDemand * float64(a.depot))
	a.setPrice(firstPrice * a.basePrice)
}

// strictness is the geometric mean of the prices, in units of basePrice and apart from their level.
func (a *annealer) strictness() float64 {
	sum := 0.0
	for r := range a.slots() {
		sum += math.Log(a.routes[r].price / a.basePrice)
	}
	return math.Exp(sum/float64(a.slots())) / a.priceLevel
}

// adjustPrices moves the prices after so much work. It returns the change in the fines.
func (a *annealer) adjustPrices(how pricing, work int64) cost {
	const mostStep, mostPrice = 0.5, 1e9
	before, routes := a.fines, float64(a.slots())
	want := min(0.5, how.broken/routes)
	searched := float64(a.depot)
	if len(a.focus) > 0 {
		searched = float64(len(a.focus))
	}
	step := min(mostStep, how.speed*float64(work)/(priceTime*searched))
	if a.best.cost == NoCost {
		// Until something is feasible, nothing else matters.
		step = min(mostStep, 4*step)
	}
	shared := (1 - ownShare) * 0.3 * max(-0.3, min(1, float64(a.broken)/routes/want-1))
	up, down := math.Exp(step*(shared+ownShare*(1-want))), math.Exp(step*(shared-ownShare*want))
	shift, unit := how.level/a.priceLevel, how.level*a.basePrice
	a.priceLevel = how.level
	for i := range a.slots() {
		if r := &a.routes[i]; r.fine > 0 {
			r.price = min(r.price*shift*up, mostPrice*unit)
			a.reprice(r)
		} else if r.price *= shift * down; r.price < leastPrice*unit {
			r.price = leastPrice * unit
		} else if r.price > mostPrice*unit {
			r.price = mostPrice * unit
		}
	}
	return a.fines - before
}

// urgency speeds the prices up when the routes have been broken for long and
// the anneal's end is near: one that ends broken has been in vain.
func (w *worker) urgency() float64 {
	const weight, most = 2, 20
	now := w.pilot.Now()
	return min(most, 1+weight*float64(now-w.lastFeasible)/float64(max(1, w.cooling.end-now)))
}
