// Package guide is the one search loop: observe, choose an action, act. It also
// keeps the budget and runs the workers.
package guide

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/space"
)

// Catalog names what a search shows and what it can do.
type Catalog struct {
	NodeFeatures, ContextFeatures, Actions, Dials []string
}

// Search is a worker's state as the loop sees it. Actions and dials index its Catalog.
type Search interface {
	// Allows reports whether an action makes sense now. Scheduled must be allowed.
	Allows(action int) bool
	// Scheduled is the choice of the fixed rule.
	Scheduled() int
	// Reads reports whether a dial has an effect now.
	Reads(dial int) bool
	// Observe appends the features to an empty view.
	Observe(view *View)
	Act(action int) Outcome
}

// Outcome is what an action did.
type Outcome struct {
	// Gain is the fall in the cost that the action works on.
	Gain space.Cost
	// Cost is the true cost afterwards.
	Cost space.Cost
	// Work is counted in nominal nanoseconds.
	Work         int64
	LocalMinimum bool
}

// View holds features in the order of the Catalog, node after node.
type View struct {
	Nodes, Context []float32
}

// SampledNodes is how many nodes a turbo policy sees. Inference grows faster
// than linearly with it.
const SampledNodes = 32

// Relative squashes value / scale into [0, 1), with 0.5 where the two are equal.
func Relative(value, scale space.Cost) float32 {
	value = max(value, 0)
	return float32(value) / float32(value+max(scale, 1))
}

// Magnitude is about 0 where value is typical, and changes by 1 with each factor of ten.
func Magnitude(value, typical float64) float32 {
	return float32(max(-3, min(3, math.Log10(max(value, 1e-300)/typical))))
}

// Flag is 1 for true and 0 for false.
func Flag(value bool) float32 {
	if value {
		return 1
	}
	return 0
}
