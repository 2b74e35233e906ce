package engine

import (
	"math"
	"time"
)

const (
	progressInterval = 50 * time.Millisecond
	maxTracePoints   = 400
)

// tracer records the best cost over time, and passes it to Options.OnProgress.
type tracer struct {
	options *Options
	points  []Progress
	// spacing is the least time between two points. It doubles when they are thinned.
	spacing time.Duration
	told    Progress
}

func newTracer(options *Options) *tracer {
	return &tracer{
		options: options, points: make([]Progress, 0, maxTracePoints+1), spacing: time.Millisecond,
		told: Progress{Elapsed: math.MinInt64 / 2, Cost: math.Inf(1)},
	}
}

// note records a cost if it is the best so far. The last point is always the latest.
func (t *tracer) note(cost, done float64) {
	now := Progress{Elapsed: time.Since(t.options.Started), Cost: cost, Done: done}
	switch last := len(t.points) - 1; {
	case last >= 0 && cost >= t.points[last].Cost:
		now.Cost = t.points[last].Cost
	case last >= 1 && t.points[last].Elapsed-t.points[last-1].Elapsed < t.spacing:
		t.points[last] = now
	default:
		t.thin()
		t.points = append(t.points, now)
	}
	if t.options.OnProgress != nil && now.Cost < t.told.Cost && now.Elapsed-t.told.Elapsed >= progressInterval {
		t.told = now
		t.options.OnProgress(now)
	}
}

func (t *tracer) thin() {
	for len(t.points) >= maxTracePoints {
		t.spacing *= 2
		kept := t.points[:1]
		for _, point := range t.points[1:] {
			if point.Elapsed-kept[len(kept)-1].Elapsed >= t.spacing {
				kept = append(kept, point)
			}
		}
		t.points = kept
	}
}

// finish ends the trace with the result's own cost.
func (t *tracer) finish(end Progress) []Progress {
	if t.options.OnProgress != nil && end.Cost < t.told.Cost {
		t.options.OnProgress(end)
	}
	for i := range t.points {
		// Scaled costs can fall short of the true one in the tenth digit.
		t.points[i].Cost = max(t.points[i].Cost, end.Cost)
	}
	return append(t.points, end)
}
