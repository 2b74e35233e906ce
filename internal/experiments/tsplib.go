package main

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/l2gls/l2gls/engine"
)

const tsplibSuite = "suites/tsp-paper.txt"

// tsplibSeeds is how often each instance is solved. The suite is fixed, so the scale goes into seeds.
func (l *lab) tsplibSeeds() int { return max(1, int(math.Round(l.scale))) }

// tsplibCosts gives each instance's mean cost over the seeds.
func (l *lab) tsplibCosts(c contender, suite set) []float64 {
	means := make([]float64, len(suite))
	for round := range l.tsplibSeeds() {
		trials := slices.Clone(suite)
		for i := range trials {
			trials[i].seed = uint64(round + 1)
		}
		for i, cost := range l.costs(c, trials) {
			means[i] += (cost - means[i]) / float64(round+1)
		}
	}
	return means
}

func (l *lab) tsplibGap(c contender, suite set) estimate {
	return excess(l.tsplibCosts(c, suite), suite.references(), suite)
}

// listedIn keeps the instances that have a published length, and gives those lengths.
func listedIn(published map[string]float64, suite set) (set, []float64) {
	listed := slices.DeleteFunc(slices.Clone(suite), func(t trial) bool { return published[t.problem.Name] == 0 })
	return listed, each(listed, func(t trial) float64 { return published[t.problem.Name] })
}

func tsplibTable(l *lab, b *block) {
	suite, paper := listedIn(publishedTSPLIB, l.read(tsplibSuite))
	ours := l.shipped(engine.TSP, l.steps)
	costs := l.tsplibCosts(ours, suite)
	b.sayf("M = %d. Seeds for each instance: %d.", l.steps, l.tsplibSeeds())
	b.header("Instance | Optimum | Paper | Its gap (%) | Ours | Our gap (%)")
	var below []string
	for i, t := range suite {
		optimum := t.problem.Reference
		b.rowf("%s | %.0f | %.0f | %.2f | %.0f | %.2f", t.problem.Name, optimum,
			paper[i], percentAbove(paper[i], optimum), costs[i], percentAbove(costs[i], optimum))
		if paper[i] < optimum {
			below = append(below, fmt.Sprintf("%s (by %.0f)", t.problem.Name, optimum-paper[i]))
		}
	}
	// Unrounded distances explain a length a few units below the optimum, but not one a percent below.
	sound := slices.DeleteFunc(slices.Clone(suite), func(t trial) bool { return publishedTSPLIB[t.problem.Name] < 0.99*t.problem.Reference })
	sound, soundPaper := listedIn(publishedTSPLIB, sound)
	b.rowf("**Mean of %d** | | | %v | | %v", len(suite), excess(paper, suite.references(), suite), l.tsplibGap(ours, suite))
	b.rowf("**Mean of the %d not 1%% below the optimum** | | | %v | | %v", len(sound), excess(soundPaper, sound.references(), sound), l.tsplibGap(ours, sound))
	if len(below) > 0 {
		b.sayf("Published lengths below the proven optimum: %s.", strings.Join(below, ", "))
	}
}
