package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"sync"
	"time"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/onnx"
)

// lab runs solves and remembers them. Its first error sticks and turns later
// calls into no-ops that give zeros, so a table reads as plain arithmetic.
type lab struct {
	config
	ctx     context.Context
	log     io.Writer
	err     error
	machine string

	results *cache
	// used has the solves behind the table in hand, and fresh the keys solved by this process.
	used  map[string]record
	fresh map[string]bool

	files  map[string]set
	loaded map[string]*onnx.Model
	probes map[string]string
}

func openLab(ctx context.Context, c config, log io.Writer) (*lab, error) {
	results, err := openCache(c.cache)
	return &lab{
		config: c, ctx: ctx, log: log, machine: machineName(), results: results,
		used: map[string]record{}, fresh: map[string]bool{},
		files: map[string]set{}, loaded: map[string]*onnx.Model{}, probes: map[string]string{},
	}, err
}

func (l *lab) close() error {
	err := l.results.file.Close()
	for _, model := range l.loaded {
		err = errors.Join(err, model.Close())
	}
	return err
}

// ok notes an error, and reports whether there has been none.
func (l *lab) ok(err error) bool {
	l.err = cmp.Or(l.err, err)
	return l.err == nil
}

// solve gives the contender's result on each trial, from the cache if it can.
func (l *lab) solve(c contender, trials set) []record {
	keys := make([]string, len(trials))
	var missing []int
	for i, t := range trials {
		keys[i] = l.key(c, t)
		if _, found := l.results.get(keys[i]); !found || c.timed && l.retime && !l.fresh[keys[i]] {
			missing, l.fresh[keys[i]] = append(missing, i), true
		}
	}
	// The largest go first, so that no core waits long for the last one.
	slices.SortStableFunc(missing, func(a, b int) int { return trials[b].problem.Size() - trials[a].problem.Size() })
	if len(missing) > 0 && l.err == nil {
		started := time.Now()
		l.ok(l.solveMissing(c, trials, keys, missing))
		fmt.Fprintf(l.log, "  %d solves from %s on: %.1f s\n", len(missing), trials[missing[0]].problem.Name, time.Since(started).Seconds())
	}
	records := make([]record, len(trials))
	for i, key := range keys {
		records[i], _ = l.results.get(key)
		l.used[key] = records[i]
	}
	return records
}

func (l *lab) solveMissing(c contender, trials set, keys []string, missing []int) error {
	jobs := min(l.jobs, len(missing))
	if c.timed {
		jobs = 1
	}
	queue := make(chan int, len(missing))
	for _, i := range missing {
		queue <- i
	}
	close(queue)
	ctx, fail := context.WithCancelCause(l.ctx)
	defer fail(nil)
	var workers sync.WaitGroup
	for range jobs {
		workers.Go(func() {
			for i := range queue {
				r, err := measure(ctx, c, trials[i])
				if err == nil {
					r.Key, r.Wall, r.Machine = keys[i], r.Seconds/float64(jobs), l.machine
					err = l.results.add(r)
				}
				if err != nil {
					fail(fmt.Errorf("%s: %w", trials[i].problem.Name, err))
					return
				}
			}
		})
	}
	workers.Wait()
	return cmp.Or(l.ctx.Err(), context.Cause(ctx))
}

// measure does one solve, and checks its routes apart from the search.
func measure(ctx context.Context, c contender, t trial) (record, error) {
	c.Threads, c.Seed = 1, t.seed
	result, err := engine.Solve(ctx, t.problem, c.Options)
	if err := cmp.Or(ctx.Err(), err); err != nil {
		return record{}, err
	}
	checked, err := engine.Evaluate(t.problem, result.Routes)
	if err != nil {
		return record{}, err
	}
	if len(checked.Violations) > 0 {
		return record{}, fmt.Errorf("the routes break a rule: %v", checked.Violations[0])
	}
	return record{
		Problem: t.problem.Name, Cost: checked.Cost, Steps: result.Iterations,
		Seconds: result.Elapsed.Seconds(), PolicySeconds: result.Policy.Time.Seconds(),
	}, nil
}

func (l *lab) costs(c contender, trials set) []float64 {
	return each(l.solve(c, trials), func(r record) float64 { return r.Cost })
}

// gap is the mean of how far the contender's costs lie above the references, in percent.
func (l *lab) gap(c contender, trials set) estimate {
	return excess(l.costs(c, trials), trials.references(), trials)
}

// saving is the mean of how much lower a's cost is than b's, in percent of the reference.
func (l *lab) saving(a, b contender, trials set) estimate {
	return excess(l.costs(b, trials), l.costs(a, trials), trials)
}
