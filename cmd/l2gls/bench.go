package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"runtime"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"github.com/l2gls/l2gls/formats"
	"github.com/l2gls/l2gls/internal/atomicfile"
	"github.com/l2gls/l2gls/internal/bench"
)

const (
	benchWorkerName = "bench-worker"
	maxBenchSeeds   = 100_000
)

type benchCommand struct {
	search      *searchFlags
	read        *formats.ReadOptions
	source      bench.Source
	seeds, jobs int
	csv         bool
	out         string
}

func newBenchCommand() *cobra.Command {
	c := benchCommand{seeds: 1, jobs: 1}
	cmd := &cobra.Command{
		Use:   "bench SUITE|SET.jsonl|FOLDER|FILE...",
		Short: "Measure cost, gap, time and memory on many problems",
		Long: `Solve each problem in a process of its own, recheck the routes, and print the cost,
the gap to the best known cost, the wall time, the policy's share of the search
time and the peak memory, with their means.

A suite is a text file with one path a line, relative to itself. A best known cost
is the problem's "reference", or comes from a best-known.csv (columns file and cost)
in the problem's folder or one above it. Budgets apply to each solve.`,
		Example: `  l2gls bench suite.txt --time 10s --threads 2
  l2gls bench tsp100.jsonl --limit 50 --time 1s --jobs 2
  l2gls bench a.vrp b.vrp --seeds 3 --best-known costs.csv --csv`,
		Args: func(cmd *cobra.Command, args []string) error {
			return namedArgs("a suite, set, folder or problem file")(cmd, args[:min(len(args), 1)])
		},
		RunE: c.run,
	}
	flags := cmd.Flags()
	flags.Var(countValue(&c.seeds), "seeds", "solve each problem with so many seeds, from --seed up")
	flags.Var(countValue(&c.jobs), "jobs", "solves to run side by side, on one thread each unless --threads is given")
	flags.Var(countValue(&c.source.Limit), "limit", "take only the first problems of each suite, set or folder")
	flags.StringVar(&c.source.BestKnownFile, "best-known", "", "CSV `FILE` of best known costs")
	flags.BoolVar(&c.csv, "csv", false, "print CSV in place of the table")
	flags.StringVar(&c.out, "out", "", "also write the results to `FILE`, as CSV")
	c.search = addSearchFlags(cmd)
	c.read = addProblemFlags(cmd)
	c.search.addPaperFlags(cmd)
	return cmd
}

// newBenchWorkerCommand is the process that bench starts for each solve.
func newBenchWorkerCommand() *cobra.Command {
	return &cobra.Command{
		Use:    benchWorkerName,
		Hidden: true,
		RunE: func(cmd *cobra.Command, _ []string) error {
			// Ctrl-C reaches this process too. A solve cut short must not pass for a result, so bench ends it.
			return bench.Serve(context.WithoutCancel(cmd.Context()), cmd.InOrStdin(), cmd.OutOrStdout(), processStarted)
		},
	}
}

func (c *benchCommand) run(cmd *cobra.Command, paths []string) error {
	if c.out == "-" {
		c.out, c.csv = "", true
	}
	plan, err := c.plan(cmd, paths)
	if err != nil {
		return err
	}
	var saved bytes.Buffer
	printed, kept := bench.NewTable(cmd.OutOrStdout(), plan), bench.NewCSV(&saved)
	if c.csv {
		printed = bench.NewCSV(cmd.OutOrStdout())
	}
	var failures []bench.Row
	var finished atomic.Int64
	began := time.Now()
	line := startStatusLine(cmd.ErrOrStderr(), func() (float64, string) {
		return benchStatus(int(finished.Load()), plan.Size(), time.Since(began))
	})
	runErr := plan.Run(cmd.Context(), func(row bench.Row) error {
		finished.Add(1)
		if row.Err != nil {
			failures = append(failures, row)
		}
		return errors.Join(kept.Add(row), line.aside(func() error { return printed.Add(row) }))
	})
	line.close()

	if finished.Load() > 0 {
		if err := errors.Join(kept.Finish(), c.save(&saved), printed.Finish()); err != nil {
			return err
		}
	}
	switch {
	case cmd.Context().Err() != nil:
		return codedError{fmt.Errorf("interrupted after %d of %s", finished.Load(), counted(plan.Size(), "solve")), exitInterrupted}
	case runErr != nil || len(failures) == 0:
		return runErr
	}
	return benchFailure(failures, plan.Size())
}

// plan finds every fault that it can before the first solve.
func (c *benchCommand) plan(cmd *cobra.Command, paths []string) (plan bench.Plan, err error) {
	settings := &c.search.settings
	if c.seeds > maxBenchSeeds {
		return plan, fmt.Errorf("--seeds %d is above the limit of %d", c.seeds, maxBenchSeeds)
	}
	if c.jobs > 1 && settings.Threads == 0 {
		settings.Threads = 1
	}
	solver, err := c.search.newSolver(cmd)
	if err != nil {
		return plan, err
	}
	defer solver.Close()
	c.source.Read, c.source.Notify = *c.read, notifier(cmd)
	plan.Instances, err = interruptibly(cmd.Context(), func() ([]*bench.Instance, error) { return c.source.Instances(paths) })
	if err != nil {
		return plan, err
	}
	inputs := append([]string{c.source.BestKnownFile, settings.Model}, paths...)
	for _, instance := range plan.Instances {
		if _, err := solver.Policy(instance.Kind); err != nil {
			return plan, fmt.Errorf("%s: %w", instance.Name, err)
		}
		inputs = append(inputs, instance.Path)
	}
	if c.out != "" {
		if err := checkOutPath(c.out, inputs...); err != nil {
			return plan, err
		}
	}
	if busy, cores := c.jobs*settings.Threads, runtime.GOMAXPROCS(0); busy > cores {
		notifier(cmd)(fmt.Sprintf("%d threads share %s, so timed solves will be worse than usual", busy, counted(cores, "core")))
	}
	self, err := os.Executable()
	plan.Contenders = []bench.Contender{bench.Process{Command: []string{self, benchWorkerName}, Settings: *settings}}
	plan.Jobs = c.jobs
	for offset := range uint64(c.seeds) {
		plan.Seeds = append(plan.Seeds, settings.Seed+offset)
	}
	return plan, err
}

func (c *benchCommand) save(results io.Reader) error {
	if c.out == "" {
		return nil
	}
	return atomicfile.Write(c.out, func(w io.Writer) error {
		_, err := io.Copy(w, results)
		return err
	})
}

func benchStatus(finished, total int, elapsed time.Duration) (done float64, words string) {
	words = fmt.Sprintf("%d of %d solved", finished, total)
	if finished > 0 {
		words += fmt.Sprintf(", about %s left", wholeSeconds(elapsed/time.Duration(finished)*time.Duration(total-finished)))
	}
	return float64(finished) / float64(total), words
}

// benchFailure takes its exit code from the first solve that failed.
func benchFailure(failures []bench.Row, total int) error {
	first, code := failures[0], exitBadInput
	if exit, ok := errors.AsType[*exec.ExitError](first.Err); ok && exit.ExitCode() > 0 {
		code = exit.ExitCode()
	} else if errors.Is(first.Err, bench.ErrWrongResult) {
		code = exitViolations
	}
	return codedError{fmt.Errorf("%d of %s failed, first %s: %w", len(failures), counted(total, "solve"), first.Instance, first.Err), code}
}
