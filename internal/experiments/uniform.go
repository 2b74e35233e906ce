package main

import (
	"fmt"

	"github.com/l2gls/l2gls/internal/chart"
)

// fullSample is the number of problems that get all M steps, at scale 1.
var fullSample = map[int]int{20: 20, 50: 20, 100: 16, 200: 2, 500: 2, 1000: 2}

func (l *lab) fullSet(c class) set { return l.uniform(c, fullSample[c.size]) }

func uniformTable(l *lab, b *block) {
	b.sayf("M = %d. The reference of CVRP200, 500 and 1000 is %s.", l.steps, turboReference)
	b.header("Problem | " + sideBySideColumns)
	plot := chart.Chart{Title: "Gap to the reference on uniform problems", XLabel: "Size", YLabel: "Gap (%)", LogX: true}
	for _, kind := range kinds {
		line, ours := chart.Line{Name: upper(kind)}, l.shipped(kind, l.steps)
		for _, size := range allSizes {
			c := class{kind, size}
			trials := l.fullSet(c)
			b.rowf("%v | %s", c, l.sideBySide(publishedUniform.of(c), ours, trials))
			line.Points = append(line.Points, l.gap(ours, trials).at(size))
		}
		plot.Lines = append(plot.Lines, line)
	}
	b.plot("uniform", plot)

	b.sayf("The published means against the paper's own baseline (Concorde for TSP, LKH-3 for CVRP), and against the references of all stored instances:")
	b.header("Problem | Paper | Its baseline | Paper against it | Reference | Instances | Paper against it")
	for _, c := range classes(allSizes...) {
		if !publishedBaseline.has(c) {
			continue
		}
		paper, baseline, reference := publishedUniform.of(c), publishedBaseline.of(c), estimateOf(l.stored(c).references())
		b.rowf("%v | %.2f | %.2f | %s | %v | %d | %s (%.1f standard errors)", c, paper, baseline, against(paper, baseline),
			reference, reference.count, against(paper, reference.mean), max(paper-reference.mean, reference.mean-paper)/reference.standardError)
	}
}

func against(cost, base float64) string {
	if cost < base {
		return fmt.Sprintf("%.1f%% below", -percentAbove(cost, base))
	}
	return fmt.Sprintf("%.1f%% above", percentAbove(cost, base))
}

func percentAbove(cost, base float64) float64 { return 100 * (cost - base) / base }
