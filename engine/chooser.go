package engine

import (
	"fmt"
	"math"
	"slices"
	"time"

	"github.com/l2gls/l2gls/engine/internal/guide"
)

// chooser connects one worker to its Scorer or Rule, and to Options.OnStep.
type chooser struct {
	binding *binding
	// Either scorer or rule is set.
	scorer Scorer
	rule   guide.Chooser
	onStep func(*Step)
	unit   float64

	view   guide.View
	logits []float32
	step   Step
	// spent is the time in features and inference. It is only reported.
	spent time.Duration
}

// Choose implements guide.Chooser.
func (c *chooser) Choose(pilot *guide.Pilot, search guide.Search, choice *guide.Choice) (int, error) {
	c.offer(choice)
	if c.scorer == nil {
		return c.rule.Choose(pilot, search, choice)
	}
	// A policy that lacks the actions on offer leaves them to the schedule.
	hasAction := slices.Contains(c.step.Allowed, true)
	if !hasAction && !slices.Contains(c.step.Turned, true) {
		return choice.Scheduled, nil
	}
	start := time.Now()
	c.observe(pilot, search)
	err := c.scorer.Score(&c.step.Observation, c.logits)
	c.spent += time.Since(start)
	if err != nil {
		return 0, fmt.Errorf("%w: %w", ErrPolicy, err)
	}
	for i, logit := range c.logits {
		if value := float64(logit); math.IsNaN(value) || math.IsInf(value, 0) {
			return 0, fmt.Errorf("%w: its score for action %q is %v", ErrPolicy, c.binding.full.Actions[c.binding.actions[i]], logit)
		}
		if c.step.Turned[i] {
			choice.Dials[c.binding.actions[i]-len(choice.Allowed)] = float64(max(-1, min(1, logit)))
		}
	}
	if !hasAction {
		return choice.Scheduled, nil
	}
	return c.binding.actions[guide.Sample(&pilot.Random, c.logits, c.step.Allowed)], nil
}

// offer marks the policy's actions that are allowed, and its dials that are read.
func (c *chooser) offer(choice *guide.Choice) {
	step := &c.step
	step.Allowed, step.Turned = step.Allowed[:0], step.Turned[:0]
	for _, index := range c.binding.actions {
		dial := index - len(choice.Allowed)
		step.Allowed, step.Turned = append(step.Allowed, dial < 0 && choice.Allowed[index]), append(step.Turned, dial >= 0 && choice.Read[dial])
	}
}

// observe computes all features, and picks out those that the policy names.
func (c *chooser) observe(pilot *guide.Pilot, search guide.Search) {
	view, full := &c.view, &c.binding.full
	view.Nodes, view.Context = view.Nodes[:0], view.Context[:0]
	search.Observe(view)
	for _, past := range &pilot.History {
		for action := range c.binding.catalog.Actions {
			view.Context = append(view.Context, guide.Flag(past.Action == action && past.Effect != 0))
		}
		view.Context = append(view.Context, past.Effect)
	}
	seen, width := &c.step.Observation, len(full.NodeFeatures)
	seen.Nodes, seen.NodeCount = seen.Nodes[:0], len(view.Nodes)/width
	for row := 0; row < len(view.Nodes); row += width {
		seen.Nodes = gather(seen.Nodes, view.Nodes[row:], c.binding.nodes)
	}
	seen.Context = gather(seen.Context[:0], view.Context, c.binding.context)
}

func gather[T any](into, from []T, indexes []int) []T {
	for _, index := range indexes {
		into = append(into, from[index])
	}
	return into
}

// Learn implements guide.Chooser.
func (c *chooser) Learn(choice *guide.Choice) {
	if c.rule != nil {
		c.rule.Learn(choice)
	}
	step := &c.step
	if step.Action = slices.Index(c.binding.actions, choice.Action); c.onStep == nil || step.Action < 0 {
		return
	}
	step.Scheduled, step.Explored = slices.Index(c.binding.actions, choice.Scheduled), choice.Explored
	step.Improved, step.LocalMinimum = choice.Outcome.Gain > 0, choice.Outcome.LocalMinimum
	step.Cost, step.Work = float64(choice.Outcome.Cost)/c.unit, choice.Outcome.Work
	c.onStep(step)
}
