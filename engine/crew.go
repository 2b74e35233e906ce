package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"github.com/l2gls/l2gls/engine/internal/guide"
	"github.com/l2gls/l2gls/engine/internal/rng"
)

// crew is the workers of one solve, with what chooses their actions.
type crew struct {
	pilots   []*guide.Pilot
	choosers []*chooser
	info     PolicyInfo
	binding  *binding
}

// newCrew checks that the policy fits. It has no workers until hire.
func newCrew(kind Kind, options *Options) (*crew, error) {
	c := &crew{info: PolicyInfo{Backend: "rule", Model: string(options.Rule)}}
	var err error
	if options.Policy != nil {
		c.info = options.Policy.Info()
	} else if c.info.Layout, err = DefaultLayout(options.Method, kind, 0); err != nil {
		return nil, err
	}
	layout := c.info.Layout
	if method := cmp.Or(layout.Method, Turbo); method != options.Method {
		return nil, fmt.Errorf("%w: model %q is for the %s method, not for %s", ErrPolicy, c.info.Model, method, options.Method)
	}
	if options.Method == Turbo && layout.Kind != kind {
		return nil, fmt.Errorf("%w: model %q is for %s, but the problem is %s", ErrPolicy, c.info.Model, layout.Kind, kind)
	}
	c.binding, err = layout.bind()
	return c, err
}

// hire sets up the workers. unit is the scaled cost that stands for 1.
func (c *crew) hire(options *Options, budget *guide.Budget, unit float64) error {
	catalog := c.binding.catalog
	for worker := range options.Threads {
		ch := &chooser{binding: c.binding, onStep: options.OnStep, unit: unit, step: Step{Worker: worker}}
		switch {
		case options.Policy != nil:
			scorer, err := options.Policy.NewScorer()
			if err != nil {
				return fmt.Errorf("%w: %w", ErrPolicy, err)
			}
			ch.scorer, ch.logits = scorer, make([]float32, len(c.binding.actions))
		case options.Rule == Random:
			ch.rule = guide.Random{}
		case options.Rule == Bandit:
			ch.rule = guide.NewBandit(catalog)
		default:
			ch.rule = guide.Fixed{}
		}
		pilot := guide.NewPilot(budget, rng.New(options.Seed, uint64(worker)), ch, catalog)
		pilot.Hold *= int64(max(1, options.BurstsPerChoice))
		if options.Method == Paper {
			pilot.Hold, pilot.Exploration = 0, cmp.Or(options.Paper.Exploration, paperExploration)
		}
		c.pilots, c.choosers = append(c.pilots, pilot), append(c.choosers, ch)
	}
	return nil
}

// dismiss closes the scorers, and returns the first failure of the policy.
func (c *crew) dismiss() error {
	var failure, closing error
	for worker, pilot := range c.pilots {
		pilot.Settle()
		failure = cmp.Or(failure, pilot.Err)
		if scorer := c.choosers[worker].scorer; scorer != nil {
			closing = errors.Join(closing, scorer.Close())
		}
	}
	if failure == nil && closing != nil {
		return fmt.Errorf("%w: %w", ErrPolicy, closing)
	}
	return failure
}

func (c *crew) report() PolicyReport {
	report := PolicyReport{Backend: c.info.Backend, Model: c.info.Model, Hash: c.info.Hash}
	for _, name := range c.binding.catalog.Actions {
		report.Actions = append(report.Actions, ActionUse{Name: name, Counts: make([]int, guide.Periods)})
	}
	for worker, pilot := range c.pilots {
		report.Calls += pilot.Calls
		report.Time += c.choosers[worker].spent
		for action, uses := range pilot.Uses {
			for period, count := range uses {
				report.Actions[action].Counts[period] += count
			}
		}
	}
	for dial, name := range c.binding.catalog.Dials {
		report.Dials = append(report.Dials, c.dialUse(dial, name))
	}
	return report
}

func (c *crew) dialUse(dial int, name string) DialUse {
	use := DialUse{Name: name}
	for period := range guide.Periods {
		var turns guide.Turns
		for _, pilot := range c.pilots {
			turns.Add(pilot.Turns[dial][period])
		}
		// Three decimals keep a stored report small.
		mean := math.Round(1000*turns.Sum/float64(max(1, turns.Count))) / 1000
		use.Counts, use.Means = append(use.Counts, turns.Count), append(use.Means, mean)
	}
	return use
}

func (c *crew) iterations() int {
	var most int64
	for _, pilot := range c.pilots {
		most = max(most, pilot.Work())
	}
	return int(most / guide.Burst)
}
