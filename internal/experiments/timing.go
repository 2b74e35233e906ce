package main

import (
	"github.com/l2gls/l2gls/internal/chart"
	"github.com/l2gls/l2gls/training/instances"
)

// timedSample is the number of problems of a class that are timed, at scale 1.
const timedSample = 2

func (l *lab) timed(c class, of contender) []record {
	return l.solve(of.alone(), l.generate(c, instances.Uniform, 0, timedSample))
}

func seconds(records []record) estimate {
	return estimateOf(each(records, func(r record) float64 { return r.Seconds }))
}

func timeTable(l *lab, b *block) {
	b.sayf("Seconds for M = %d, set-up and first descent included, one solve at a time.", l.shortSteps)
	b.header("Problem | Instances | Trained (s) | Share in the policy | Backend | Random choice (s)")
	plot := chart.Chart{Title: "Running time against size", XLabel: "Size", YLabel: "Seconds", LogX: true, LogY: true}
	for _, kind := range kinds {
		ours := l.shipped(kind, l.shortSteps)
		if l.err != nil {
			return
		}
		trainedLine, randomLine := chart.Line{Name: upper(kind)}, chart.Line{Name: upper(kind) + ", random choice", Dashed: true}
		for _, size := range allSizes {
			c := class{kind, size}
			records := l.timed(c, ours)
			trained, random := seconds(records), seconds(l.timed(c, ours.atRandom()))
			share := estimateOf(each(records, func(r record) float64 { return 100 * r.PolicySeconds / r.Seconds }))
			b.rowf("%v | %d | %v | %.0f%% | %s | %v", c, len(records), trained, share.mean, ours.Policy.Info().Backend, random)
			trainedLine.Points = append(trainedLine.Points, chart.Point{X: float64(size), Y: trained.mean})
			randomLine.Points = append(randomLine.Points, chart.Point{X: float64(size), Y: random.mean})
		}
		plot.Lines = append(plot.Lines, trainedLine, randomLine)
	}
	b.plot("time", plot)
}
