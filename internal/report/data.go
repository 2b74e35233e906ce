package report

import (
	"math"
	"slices"

	"github.com/l2gls/l2gls/engine"
)

// pageData is what the page's own script reads. Nothing else should.
type pageData struct {
	Chart chart `json:"chart"`
	// IDs is null if the nodes go by their numbers.
	IDs    []string `json:"ids"`
	Routes []route  `json:"routes"`
	// Legs has, for each route, the cost of each leg of its path.
	Legs    [][]float64 `json:"legs"`
	Demands []float64   `json:"demands"`
	// Depot is -1 if there is none.
	Depot       int     `json:"depot"`
	Returns     bool    `json:"returns"`
	Capacity    float64 `json:"capacity"`
	LengthLimit float64 `json:"lengthLimit"`
	Unit        string  `json:"unit"`
	// Trace has pairs of seconds and cost.
	Trace   [][2]float64 `json:"trace"`
	Actions []actionUse  `json:"actions"`
	Dials   []dialUse    `json:"dials"`
}

type actionUse struct {
	Name   string `json:"name"`
	Counts []int  `json:"counts"`
}

type dialUse struct {
	Name  string    `json:"name"`
	Means []float64 `json:"means"`
}

func (s *scene) pageData(result *engine.Result) pageData {
	problem := s.problem
	data := pageData{
		Chart: s.chart, IDs: problem.IDs, Routes: s.routes, Legs: make([][]float64, len(s.routes)), Demands: problem.Demands,
		Depot: -1, Returns: problem.Returns(), Capacity: problem.Capacity, LengthLimit: problem.MaxRouteLength, Unit: s.unit(),
		Trace: [][2]float64{}, Actions: []actionUse{}, Dials: []dialUse{},
	}
	if s.hasDepot() {
		data.Depot = problem.Depot
	}
	for index, r := range s.routes {
		legs := make([]float64, len(r.Path)-1)
		for i := range legs {
			legs[i] = problem.Distance(r.Path[i], r.Path[i+1])
		}
		data.Legs[index] = legs
	}
	for _, point := range result.Trace {
		if !math.IsInf(point.Cost, 0) && !math.IsNaN(point.Cost) {
			data.Trace = append(data.Trace, [2]float64{point.Elapsed.Seconds(), point.Cost})
		}
	}
	for _, use := range result.Policy.Actions {
		if slices.ContainsFunc(use.Counts, func(count int) bool { return count > 0 }) {
			data.Actions = append(data.Actions, actionUse{use.Name, use.Counts})
		}
	}
	for _, use := range result.Policy.Dials {
		if slices.ContainsFunc(use.Means, func(mean float64) bool { return mean != 0 }) {
			data.Dials = append(data.Dials, dialUse{use.Name, use.Means})
		}
	}
	return data
}
