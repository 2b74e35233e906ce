// Package bench measures solvers: every contender on every instance with every seed.
package bench

import (
	"context"
	"errors"
	"fmt"
	"math"
	"sync"
	"time"

	"github.com/l2gls/l2gls/engine"
)

// Contender is a solver under test. It must allow concurrent solves.
type Contender interface {
	Name() string
	Solve(ctx context.Context, instance *Instance, seed uint64) (Outcome, error)
}

// Outcome is what a contender reports of one solve.
type Outcome struct {
	Routes [][]int
	Cost   float64
	// Elapsed is the wall time from the solver's start to its end.
	Elapsed time.Duration
	// PolicyShare is the part of the search time spent on choosing actions.
	PolicyShare float64
	// PeakMemory is the most resident memory in bytes, or 0 if it is not known.
	PeakMemory int64
}

// Row is one checked solve.
type Row struct {
	Instance, Contender string
	Seed                uint64
	Nodes               int
	// BestKnown is 0 if no cost is known.
	BestKnown float64
	Outcome
	// Err says why the solve counts for nothing.
	Err error
}

// Plan lists the solves of a benchmark.
type Plan struct {
	Contenders []Contender
	Instances  []*Instance
	Seeds      []uint64
	// Jobs is the number of solves that run side by side, at least 1.
	Jobs int
}

// Size is the number of solves.
func (p Plan) Size() int { return len(p.Contenders) * len(p.Instances) * len(p.Seeds) }

// Run gives each row to emit as its solve ends. Calls to emit do not overlap.
// A failed solve is a row, not an error. Solves that ctx cuts short are dropped.
func (p Plan) Run(ctx context.Context, emit func(Row) error) error {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	var running sync.WaitGroup
	var emitting sync.Mutex
	slots := make(chan struct{}, max(p.Jobs, 1))

	// Contenders vary fastest, so a change in the machine's load hits all alike.
	for index := 0; index < p.Size() && ctx.Err() == nil; index++ {
		contender := p.Contenders[index%len(p.Contenders)]
		seed := p.Seeds[index/len(p.Contenders)%len(p.Seeds)]
		instance := p.Instances[index/len(p.Contenders)/len(p.Seeds)]
		slots <- struct{}{}
		running.Go(func() {
			defer func() { <-slots }()
			row := measure(ctx, contender, instance, seed)
			emitting.Lock()
			defer emitting.Unlock()
			if ctx.Err() != nil {
				return
			}
			if err := emit(row); err != nil {
				cancel(err)
			}
		})
	}
	running.Wait()
	return context.Cause(ctx)
}

func measure(ctx context.Context, contender Contender, instance *Instance, seed uint64) Row {
	row := Row{Instance: instance.Name, Contender: contender.Name(), Seed: seed, Nodes: instance.Nodes, BestKnown: instance.BestKnown}
	if row.Outcome, row.Err = contender.Solve(ctx, instance, seed); row.Err == nil {
		row.Err = recheck(instance, row.Outcome)
	}
	row.Routes = nil
	return row
}

// costTolerance allows for summing the same legs in another order.
const costTolerance = 1e-9

// recheck trusts nothing that a contender says of its routes.
func recheck(instance *Instance, outcome Outcome) error {
	problem, err := instance.Load()
	if err != nil {
		return err
	}
	evaluation, err := engine.Evaluate(problem, outcome.Routes)
	switch {
	case err != nil:
		return fmt.Errorf("%w: %w", ErrWrongResult, err)
	case !evaluation.Feasible():
		return fmt.Errorf("%w: %s", ErrWrongResult, evaluation.Violations[0])
	case !(math.Abs(evaluation.Cost-outcome.Cost) <= costTolerance*evaluation.Cost):
		return fmt.Errorf("%w: the routes cost %v, not %v", ErrWrongResult, evaluation.Cost, outcome.Cost)
	}
	return nil
}

// ErrWrongResult marks routes that break a rule or do not cost what is claimed.
var ErrWrongResult = errors.New("wrong result")
