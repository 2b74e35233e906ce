package guide

import (
	"time"

	"github.com/l2gls/l2gls/engine/internal/rng"
)

const (
	// MaxHistory is how many past choices a policy can see.
	MaxHistory = 16
	// Periods is the number of parts of the budget for which choices are counted.
	Periods = 40
)

// Choice is an action, why it was taken and what came of it.
type Choice struct {
	Action, Scheduled int
	Allowed           []bool
	Explored          bool
	// Dials has a position from -1 to 1 for each dial. A Chooser may turn those that are Read.
	Dials   []float64
	Read    []bool
	Outcome Outcome
}

// Past is an earlier choice. Effect is +1 if it gained, -1 if not, and 0 if
// there was no such choice.
type Past struct {
	Action int
	Effect float32
}

// Chooser picks one of the allowed actions, and turns the dials.
type Chooser interface {
	Choose(p *Pilot, s Search, choice *Choice) (action int, err error)
	// Learn is told the outcome of each choice.
	Learn(choice *Choice)
}

// Pilot steers one worker.
type Pilot struct {
	// The padding keeps two workers' random states out of one cache line.
	_       [64]byte
	Random  rng.Source
	Budget  *Budget
	Chooser Chooser
	// Hold is the work for which a choice stands. At 0 every action is a choice
	// of its own and counts as one iteration, whatever its work.
	Hold int64
	// Exploration is the chance that a random action replaces the chosen one.
	Exploration float64

	// History has the latest choice first.
	History [MaxHistory]Past
	// Uses counts the choices of each action in each period.
	Uses [][Periods]int
	// Turns sums up the positions of each dial in each period.
	Turns [][Periods]Turns
	Calls int
	// Err is the chooser's failure, which halts the search.
	Err error

	choice Choice
	open   bool
	work   int64
	_      [64]byte
}

// NewPilot returns a pilot for a search with that catalog.
func NewPilot(budget *Budget, random rng.Source, chooser Chooser, catalog Catalog) *Pilot {
	actions, dials := len(catalog.Actions), len(catalog.Dials)
	return &Pilot{
		Random: random, Budget: budget, Chooser: chooser, Hold: Burst,
		Uses: make([][Periods]int, actions), Turns: make([][Periods]Turns, dials),
		choice: Choice{Allowed: make([]bool, actions), Dials: make([]float64, dials), Read: make([]bool, dials)},
	}
}

// Step takes one action, and first chooses anew if the last choice has run out.
func (p *Pilot) Step(s Search) {
	action, standing := p.standingAction(s)
	if !standing {
		if p.Settle(); !p.choose(s) {
			return
		}
		action = p.choice.Action
	}
	outcome := s.Act(action)
	if p.Hold == 0 {
		p.work += Burst
	} else {
		p.work += max(outcome.Work, 1)
	}
	outcome.Gain += p.choice.Outcome.Gain
	outcome.Work += p.choice.Outcome.Work
	p.choice.Outcome = outcome
	if outcome.Work >= p.Hold {
		p.Settle()
	}
}

// standingAction returns the present choice. If the search has moved on to other
// actions in mid-burst, an earlier choice among those stands in: on a tiny
// problem that happens so often that asking each time would dominate.
func (p *Pilot) standingAction(s Search) (action int, standing bool) {
	if !p.open || s.Allows(p.choice.Action) {
		return p.choice.Action, p.open
	}
	for _, past := range &p.History {
		if p.choice.Outcome.Work < Burst && past.Effect != 0 && s.Allows(past.Action) {
			return past.Action, true
		}
	}
	return 0, false
}

func (p *Pilot) choose(s Search) bool {
	c := &p.choice
	for action := range c.Allowed {
		c.Allowed[action] = s.Allows(action)
	}
	for dial := range c.Read {
		c.Read[dial] = s.Reads(dial)
	}
	c.Scheduled, c.Outcome = s.Scheduled(), Outcome{}
	if c.Action, p.Err = p.Chooser.Choose(p, s, c); p.Err != nil {
		p.Budget.Halt()
		return false
	}
	if c.Explored = p.Exploration > 0 && p.Random.Float() < p.Exploration; c.Explored {
		c.Action = randomAllowed(&p.Random, c.Allowed)
	}
	p.Calls++
	period := min(int(p.Done()*Periods), Periods-1)
	p.Uses[c.Action][period]++
	for dial, read := range c.Read {
		if read {
			p.Turns[dial][period].Add(Turns{1, c.Dials[dial]})
		}
	}
	p.open = true
	return true
}

// Settle ends the standing choice, if there is one.
func (p *Pilot) Settle() {
	if !p.open {
		return
	}
	p.open = false
	p.Chooser.Learn(&p.choice)
	copy(p.History[1:], p.History[:])
	p.History[0] = Past{p.choice.Action, 2*Flag(p.choice.Outcome.Gain > 0) - 1}
}

// Charge counts work that was done outside an action.
func (p *Pilot) Charge(work int64) { p.work += work }

// Work is the work counted so far.
func (p *Pilot) Work() int64 { return p.work }

// Now is the budget used so far.
func (p *Pilot) Now() int64 {
	if p.Budget.Work > 0 {
		return p.work
	}
	return int64(time.Since(p.Budget.Begin))
}

// Done is the share of the budget used.
func (p *Pilot) Done() float64 { return min(1, float64(p.Now())/float64(p.Budget.End())) }

// Before reports whether the search may go on and the given moment lies ahead.
func (p *Pilot) Before(moment int64) bool { return !p.Budget.Halted() && p.Now() < moment }

// Running reports whether there is budget left.
func (p *Pilot) Running() bool { return p.Before(p.Budget.End()) }
