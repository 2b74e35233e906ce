package guide

import (
	"math"

	"github.com/l2gls/l2gls/engine/internal/rng"
)

// Fixed follows the search's own schedule.
type Fixed struct{}

// Choose implements Chooser.
func (Fixed) Choose(_ *Pilot, _ Search, c *Choice) (int, error) { return c.Scheduled, nil }

// Learn implements Chooser.
func (Fixed) Learn(*Choice) {}

// Random picks evenly among the allowed actions.
type Random struct{}

// Choose implements Chooser.
func (Random) Choose(p *Pilot, _ Search, c *Choice) (int, error) {
	return randomAllowed(&p.Random, c.Allowed), nil
}

// Learn implements Chooser.
func (Random) Learn(*Choice) {}

func randomAllowed(random *rng.Source, allowed []bool) int {
	picked, seen := 0, 0
	for action, ok := range allowed {
		if !ok {
			continue
		}
		if seen++; random.Below(seen) == 0 {
			picked = action
		}
	}
	return picked
}

const (
	// banditMemory is the weight that an action's record keeps at each new use.
	banditMemory = 0.9
	// banditSharpness is the log of the odds of the best action against the worst.
	banditSharpness = 3
)

// Bandit prefers the actions with the best recent gain per unit of work.
type Bandit struct {
	gain, work []float64
	logits     []float32
}

// NewBandit returns a bandit that has tried nothing.
func NewBandit(actions int) *Bandit {
	return &Bandit{make([]float64, actions), make([]float64, actions), make([]float32, actions)}
}

// Choose implements Chooser. It tries the scheduled action first, then each other once.
func (b *Bandit) Choose(p *Pilot, _ Search, c *Choice) (int, error) {
	if b.work[c.Scheduled] == 0 {
		return c.Scheduled, nil
	}
	worst, best := math.Inf(1), math.Inf(-1)
	for action, ok := range c.Allowed {
		if !ok {
			continue
		}
		if b.work[action] == 0 {
			return action, nil
		}
		rate := b.gain[action] / b.work[action]
		worst, best = min(worst, rate), max(best, rate)
	}
	for action, ok := range c.Allowed {
		if b.logits[action] = 0; ok && best > worst {
			b.logits[action] = float32(banditSharpness * (b.gain[action]/b.work[action] - worst) / (best - worst))
		}
	}
	return Sample(&p.Random, b.logits, c.Allowed), nil
}

// Learn implements Chooser.
func (b *Bandit) Learn(c *Choice) {
	b.gain[c.Action] = banditMemory*b.gain[c.Action] + float64(c.Outcome.Gain)
	b.work[c.Action] = banditMemory*b.work[c.Action] + float64(max(1, c.Outcome.Work))
}

// Sample draws from the softmax of the allowed logits. It returns -1 if none is allowed.
func Sample(random *rng.Source, logits []float32, allowed []bool) int {
	top := float32(math.Inf(-1))
	for action, ok := range allowed {
		if ok {
			top = max(top, logits[action])
		}
	}
	picked, total := -1, 0.0
	for action, ok := range allowed {
		if !ok {
			continue
		}
		weight := math.Exp(float64(logits[action]) - float64(top))
		if total += weight; random.Float()*total < weight {
			picked = action
		}
	}
	return picked
}
