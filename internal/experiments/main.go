// Command experiments reruns the experiments of the L2GLS paper, and rewrites
// the figures and plots of docs/paper.md. `make paper` runs it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"os/signal"
	"runtime"
	"syscall"
	"time"
)

// config holds the flags.
type config struct {
	data, page, cache, models, tables string

	scale  float64
	jobs   int
	retime bool
	// steps is M in the main tables, and shortSteps in those that compare variants.
	steps, shortSteps int
	// limit is the time of a solve in the control at equal time.
	limit time.Duration
}

func main() {
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt, syscall.SIGTERM)
	err := run(ctx, os.Args[1:], os.Stderr)
	stop()
	if errors.Is(err, context.Canceled) {
		err = errors.New("interrupted; the same command goes on from here")
	}
	if err != nil && !errors.Is(err, flag.ErrHelp) {
		fmt.Fprintln(os.Stderr, "experiments:", err)
		os.Exit(1)
	}
}

func parseFlags(args []string, log io.Writer) (config, error) {
	var c config
	flags := flag.NewFlagSet("experiments", flag.ContinueOnError)
	flags.SetOutput(log)
	flags.StringVar(&c.data, "data", "", "`folder` with uniform/, suites/tsp-paper.txt and best-known.csv")
	flags.StringVar(&c.page, "page", "docs/paper.md", "`file` to rewrite; plots go to images/ beside it")
	flags.StringVar(&c.cache, "cache", "out/paper/results.jsonl", "`file` of finished solves")
	flags.StringVar(&c.models, "models", "out/paper/models", "`folder` that make paper-models fills")
	flags.StringVar(&c.tables, "tables", "all", "comma-separated `names`: "+tableNames())
	flags.Float64Var(&c.scale, "scale", 1, "factor on all sample sizes")
	flags.IntVar(&c.jobs, "jobs", runtime.GOMAXPROCS(0), "solves side by side; timed ones always run alone")
	flags.BoolVar(&c.retime, "retime", false, "measure timed solves again even if they are cached")
	flags.IntVar(&c.steps, "steps", publishedSteps, "M in the main tables")
	flags.IntVar(&c.shortSteps, "short-steps", 2000, "M in the tables that compare variants")
	flags.DurationVar(&c.limit, "limit", 200*time.Millisecond, "time of a solve in the control at equal time")
	if err := flags.Parse(args); err != nil {
		return c, err
	}
	const largestScale = 1000
	switch {
	case flags.NArg() > 0:
		return c, fmt.Errorf("unexpected argument %q; choose tables with -tables", flags.Arg(0))
	case c.data == "":
		return c, errors.New("no data folder; run make paper DATA=path/to/data")
	case !(c.scale > 0 && c.scale <= largestScale):
		return c, fmt.Errorf("the scale %v must be above 0 and at most %d", c.scale, largestScale)
	case min(c.jobs, c.steps, c.shortSteps) < 1 || c.limit <= 0:
		return c, errors.New("-jobs, -steps, -short-steps and -limit must be above 0")
	}
	return c, nil
}

func run(ctx context.Context, args []string, log io.Writer) (err error) {
	c, err := parseFlags(args, log)
	if err != nil {
		return err
	}
	chosen, err := chooseTables(c.tables)
	if err != nil {
		return err
	}
	if err := checkPage(c.page, chosen); err != nil {
		return err
	}
	l, err := openLab(ctx, c, log)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, l.close()) }()
	return l.publish(chosen)
}
