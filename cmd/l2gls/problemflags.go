package main

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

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
	flags.Var(amountValue(&read.ServiceTime), "service-time", "the time at every stop, which counts toward --max-length")
	flags.BoolVar(&read.Open, "open", false, "routes do not return to where they began")
	flags.StringVar(&read.Depot, "depot", "", "`ID` of the depot")
	flags.StringVar(&read.Start, "start", "", "`ID` of the first stop of a tour")
	flags.StringVar(&read.End, "end", "", "`ID` of the last stop, which makes the tour a path")
	addTableFlags(flags, read)
	return read
}

// addTableFlags adds the flags that settle what a spreadsheet or a matrix leaves open.
func addTableFlags(flags *pflag.FlagSet, read *formats.ReadOptions) {
	flags.StringVar(&read.Matrix, "matrix", "", "take the costs from `FILE`: a table, JSON or an OSRM response")
	flags.StringVar(&read.Cost, "cost", "", "`KIND` of cost where a matrix has both: distance or duration (default: duration)")
	flags.StringVar(&read.Sheet, "sheet", "", "`NAME` or number of the workbook's sheet with the stops")
	flags.StringVar(&read.MatrixSheet, "matrix-sheet", "", "`NAME` or number of the sheet with the --matrix")
	flags.StringVar(&read.Encoding, "encoding", "", "`NAME` of the text's encoding, such as windows-1250")
	flags.StringVar(&read.Separator, "separator", "", "`CHAR` between the cells of a stop list, or tab or space")
	flags.StringVar(&read.Decimal, "decimal", "", "decimal `MARK` of numbers such as 1.234: point or comma")
	columns := &read.Columns
	flags.StringVar(&columns.ID, "id-column", "", "`COLUMN` of the ids: a header, a number from 1, or none")
	flags.StringVar(&columns.X, "x-column", "", "`COLUMN` of x")
	flags.StringVar(&columns.Y, "y-column", "", "`COLUMN` of y")
	flags.StringVar(&columns.Lat, "lat-column", "", "`COLUMN` of the latitudes")
	flags.StringVar(&columns.Lon, "lon-column", "", "`COLUMN` of the longitudes")
	flags.StringVar(&columns.Demand, "demand-column", "", "`COLUMN` of the demands")
	flags.StringVar(&columns.Depot, "depot-column", "", "`COLUMN` that marks the depot")
	flags.StringVar(&columns.ServiceTime, "service-column", "", "`COLUMN` of the service times")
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
	if path == "-" && options.Matrix == "-" {
		return engine.Problem{}, errors.New("the problem and --matrix cannot both come from standard input")
	}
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
