// Package report draws a solution, as an interactive page or as a picture.
package report

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/l2gls/l2gls/engine"
)

// palette shows on white and on near black. Neighbours in it differ in hue and lightness.
var palette = []string{
	"#2f7ed8", "#e8710a", "#1a9e6e", "#d6408b", "#8464e0",
	"#b8960c", "#14a3b8", "#df4238", "#74a82c", "#a9704b",
}

// scene is a checked solution, laid out for drawing.
type scene struct {
	problem    *engine.Problem
	evaluation engine.Evaluation
	chart      chart
	routes     []route
}

// route is one route as it is driven. The page's script reads it as JSON.
type route struct {
	Path   []int   `json:"path"`
	Stops  int     `json:"stops"`
	Cost   float64 `json:"cost"`
	Load   float64 `json:"load"`
	Length float64 `json:"length"`
	Colour string  `json:"colour"`
}

func newScene(problem *engine.Problem, visits [][]int) (*scene, error) {
	visits = slices.DeleteFunc(slices.Clone(visits), func(nodes []int) bool { return len(nodes) == 0 })
	evaluation, err := engine.Evaluate(*problem, visits)
	if err != nil {
		return nil, err
	}
	if !evaluation.Feasible() {
		return nil, errors.New("the routes are not a solution: " + evaluation.Violations[0])
	}
	s := &scene{problem: problem, evaluation: evaluation, chart: newChart(problem, visits), routes: make([]route, len(visits))}
	for index, totals := range evaluation.Routes {
		nodes := visits[index]
		s.routes[index] = route{Path: problem.Path(nodes), Stops: len(nodes), Cost: totals.Cost, Load: totals.Load, Length: totals.Length}
	}
	s.colourRoutes()
	return s, nil
}

// colourRoutes goes round the depot, so that routes side by side differ.
func (s *scene) colourRoutes() {
	bearings, order := make([]float64, len(s.routes)), make([]int, len(s.routes))
	for index, r := range s.routes {
		var x, y float64
		for _, node := range r.Path {
			x += float64(s.chart.X[node] - s.chart.X[r.Path[0]])
			y += float64(s.chart.Y[node] - s.chart.Y[r.Path[0]])
		}
		bearings[index], order[index] = math.Atan2(y, x), index
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(bearings[a], bearings[b]) })
	for rank, index := range order {
		if rank > 0 && rank == len(order)-1 && rank%len(palette) == 0 {
			rank += len(palette) / 2 // The last route lies beside the first.
		}
		s.routes[index].Colour = palette[rank%len(palette)]
	}
}

func (s *scene) hasDepot() bool { return s.problem.Kind() == engine.CVRP }

func (s *scene) title() string { return cmp.Or(s.problem.Name, "Routes") }

func (s *scene) stops() int {
	if s.hasDepot() {
		return s.problem.Size() - 1
	}
	return s.problem.Size()
}

// unit follows a cost, where the problem has one.
func (s *scene) unit() string {
	if len(s.problem.Matrix) == 0 && isGeographic(s.problem.Metric) {
		return " km"
	}
	return ""
}

// shape says in a few words what was asked for.
func (s *scene) shape() string {
	stops := howMany(s.stops(), "stop")
	switch {
	case !s.hasDepot() && s.problem.Returns():
		return "A round trip through " + stops
	case !s.hasDepot():
		return "A path through " + stops
	case s.problem.Returns():
		return fmt.Sprintf("%s on %s from one depot", stops, howMany(len(s.routes), "route"))
	}
	return fmt.Sprintf("%s on %s from one depot", stops, howMany(len(s.routes), "open route"))
}
