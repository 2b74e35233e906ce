package main

import (
	"slices"

	"github.com/l2gls/l2gls/engine"
)

// The figures of Sultana, Chan, Sarwar, Abbasi and Qin, "Learning Enhanced
// Optimisation for Routing Problems". They are printed beside ours, and no solve reads them.

const publishedSteps = 40_000

// bySize has a mean cost for each of allSizes or smallSizes.
type bySize map[engine.Kind][]float64

var (
	publishedUniform = bySize{
		engine.TSP:  {3.72, 5.65, 7.69, 10.10, 16.12, 22.37},
		engine.CVRP: {5.85, 10.30, 14.67, 24.69, 60.67, 124.29},
	}
	// publishedBaseline is Concorde for TSP and LKH-3 for CVRP.
	publishedBaseline = bySize{
		engine.TSP:  {3.84, 5.70, 7.77, 10.15, 16.542, 23.130},
		engine.CVRP: {6.14, 10.39, 15.67},
	}
	publishedCapacities = []float64{20, 30, 40}

	publishedAblations = map[string]bySize{
		"L2GLS":      {engine.TSP: {3.72, 5.67, 7.69}, engine.CVRP: {5.85, 10.30, 14.67}},
		"L2GLS2":     {engine.TSP: {3.80, 5.72, 7.80}, engine.CVRP: {6.12, 10.50, 16.54}},
		"L2GLS3":     {engine.TSP: {3.80, 5.74, 7.80}, engine.CVRP: {6.17, 11.00, 17.70}},
		"No penalty": {engine.TSP: {3.72, 5.69, 7.72}, engine.CVRP: {5.86, 10.37, 15.60}},
	}

	// publishedTransfer is keyed by the kind of problem trained on.
	publishedTransfer = map[engine.Kind]bySize{
		engine.TSP:  {engine.TSP: {3.72, 5.69, 7.72}, engine.CVRP: {5.86, 10.52, 15.9}},
		engine.CVRP: {engine.TSP: {3.76, 5.70, 7.76}, engine.CVRP: {5.85, 10.30, 14.67}},
	}

	publishedScenarios = map[string][]float64{
		"central-random":      {5.07, 8.79, 13.59},
		"central-clustered":   {3.74, 6.43, 9.96},
		"central-mixed":       {5.07, 8.25, 12.4},
		"eccentric-random":    {7.42, 13.53, 20.89},
		"eccentric-clustered": {6.05, 10.86, 17.46},
		"eccentric-mixed":     {7.35, 13.14, 19.55},
		"random-random":       {5.86, 10.37, 15.60},
		"random-clustered":    {4.82, 8.46, 13.45},
		"random-mixed":        {5.86, 10.31, 16.59},
	}

	publishedWithoutPenalty = map[string]float64{
		"st70": 679, "pr76": 108570, "rat99": 1223, "kroA100": 21866, "rd100": 8010,
		"lin105": 14565, "pr107": 44527, "ch130": 6192, "pr144": 58781, "kroA150": 27408,
		"u159": 42645, "d198": 16341, "ts225": 129248, "tsp225": 3940, "pr299": 52827,
	}

	publishedTSPLIB = map[string]float64{
		"eil51": 428, "berlin52": 7544, "st70": 679, "eil76": 546, "pr76": 108159,
		"rat99": 1221, "kroA100": 21650, "kroB100": 22191, "kroC100": 20820, "kroD100": 21514,
		"kroE100": 22152, "rd100": 7944, "eil101": 642, "lin105": 14406, "pr107": 44301,
		"pr124": 59030, "bier127": 119281, "ch130": 6178, "pr136": 98680, "pr144": 58535,
		"ch150": 6606, "kroA150": 27248, "kroB150": 22381, "pr152": 74204, "u159": 42075,
		"rat195": 2368, "d198": 16244, "kroA200": 29736, "kroB200": 30154, "ts225": 126645,
		"tsp225": 3940, "pr226": 81756, "gil262": 2451, "pr264": 50528, "a280": 2672,
		"pr299": 52827, "lin318": 43184, "pr439": 111269, "pr1002": 262150,
	}
)

func (b bySize) of(c class) float64 { return b[c.kind][slices.Index(allSizes, c.size)] }

func (b bySize) has(c class) bool { return slices.Index(allSizes, c.size) < len(b[c.kind]) }
