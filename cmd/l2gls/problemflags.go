package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/formats"
)

// addProblemFlags adds the flags that override what a problem file says.
func addProblemFlags(cmd *cobra.Command) *formats.ReadOptions {
	read := &formats.ReadOptions{}
	flags := cmd.Flags()
	flags.SortFlags = false
	flags.Var(checkedValue[engine.Rounding]{&read.Rounding, "rule", parseRounding}, "round",
		"round each leg's cost: nearest, up, down or none (default: the file's rule)")
	flags.Var(amountValue(&read.Capacity), "capacity", "the most demand that one vehicle carries")
	flags.Var(countValue(&read.Vehicles), "vehicles", "the most routes to use")
	flags.Var(amountValue(&read.MaxRouteLength), "max-length", "the longest route allowed, service times included")
	flags.BoolVar(&read.Open, "open", false, "routes do not return to where they began")
	flags.StringVar(&read.Depot, "depot", "", "`ID` of the depot")
	flags.StringVar(&read.Start, "start", "", "`ID` of the first stop of a tour")
	flags.StringVar(&read.End, "end", "", "`ID` of the last stop, which makes the tour a path")
	return read
}

func parseRounding(text string) (engine.Rounding, error) {
	rule := engine.Rounding(text)
	if !slices.Contains([]engine.Rounding{engine.RoundNearest, engine.RoundUp, engine.RoundDown, engine.RoundNone}, rule) {
		return "", errors.New("use nearest, up, down or none")
	}
	return rule, nil
}

// readProblem reads one problem and passes the reader's notices on.
func readProblem(cmd *cobra.Command, path string, options formats.ReadOptions) (engine.Problem, error) {
	instance, err := interruptibly(cmd.Context(), func() (formats.Instance, error) {
		return formats.ReadProblemFile(path, options)
	})
	for _, notice := range instance.Notices {
		notifier(cmd)(notice)
	}
	return instance.Problem, err
}

func readSolution(cmd *cobra.Command, path string, problem engine.Problem) (formats.StoredSolution, error) {
	return interruptibly(cmd.Context(), func() (formats.StoredSolution, error) {
		return formats.ReadSolutionFile(path, problem)
	})
}

// interruptibly lets Ctrl-C end a read that is long or waits on a terminal.
// The read is abandoned, so the process must be about to end.
func interruptibly[T any](ctx context.Context, read func() (T, error)) (T, error) {
	var value, none T
	done := make(chan error, 1)
	go func() {
		var err error
		value, err = read()
		done <- err
	}()
	select {
	case err := <-done:
		return value, err
	case <-ctx.Done():
		return none, codedError{errors.New("interrupted while reading the input"), exitInterrupted}
	}
}

// notifier prints each distinct notice once, on standard error.
func notifier(cmd *cobra.Command) func(string) {
	seen := map[string]bool{}
	return func(notice string) {
		if !seen[notice] {
			seen[notice] = true
			fmt.Fprintln(cmd.ErrOrStderr(), "note:", notice)
		}
	}
}
