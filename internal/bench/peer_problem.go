package bench

import (
	"cmp"
	"errors"
	"io"
	"math"
	"slices"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/formats"
)

func unrounded(p engine.Problem) bool {
	return cmp.Or(p.Rounding, engine.RoundNone) == engine.RoundNone
}

func euclidean(p engine.Problem) bool {
	return len(p.Matrix) == 0 && cmp.Or(p.Metric, engine.Euclidean) == engine.Euclidean
}

func fractional(value float64) bool { return value != math.Trunc(value) }

// checkPlainCVRP refuses what neither HGS nor FILO2 reads.
func checkPlainCVRP(p engine.Problem) error {
	switch {
	case p.Kind() != engine.CVRP:
		return errors.New("solves only CVRP")
	case !euclidean(p) || slices.ContainsFunc(p.Points, func(at engine.Point) bool { return at.Z != 0 }):
		return errors.New("needs Euclidean distances in the plane")
	case !unrounded(p) && p.Rounding != engine.RoundNearest:
		return errors.New("rounds only to the nearest whole number")
	case p.Open:
		return errors.New("has no open routes")
	case p.Depot != 0:
		return errors.New("needs the depot as the first node")
	}
	return nil
}

// forTSPLIB numbers the nodes by position. TSPLIB has only whole distances, so
// points with unrounded ones are scaled to a width of span.
func forTSPLIB(p engine.Problem, span float64) (engine.Problem, error) {
	p.IDs, p.Reference = nil, 0
	if euclidean(p) && unrounded(p) {
		low, width := extent(p.Points)
		factor := span / cmp.Or(width, 1)
		p.Points, p.ServiceTimes = slices.Clone(p.Points), slices.Clone(p.ServiceTimes)
		for node, at := range p.Points {
			p.Points[node] = engine.Point{X: (at.X - low.X) * factor, Y: (at.Y - low.Y) * factor, Z: (at.Z - low.Z) * factor}
		}
		for node := range p.ServiceTimes {
			p.ServiceTimes[node] *= factor
		}
		p.MaxRouteLength, p.Rounding = p.MaxRouteLength*factor, engine.RoundNearest
	}
	if formats.WriteProblem(io.Discard, formats.TSPLIB, p) != nil {
		return p, errors.New("reads TSPLIB, which cannot express these distances")
	}
	return p, nil
}

// extent gives the lowest corner and the longest side of the points' box.
func extent(points []engine.Point) (low engine.Point, width float64) {
	low = points[0]
	for _, at := range points {
		low = engine.Point{X: min(low.X, at.X), Y: min(low.Y, at.Y), Z: min(low.Z, at.Z)}
	}
	for _, at := range points {
		width = max(width, at.X-low.X, at.Y-low.Y, at.Z-low.Z)
	}
	return low, width
}
