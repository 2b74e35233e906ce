package main

import (
	"context"
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/formats"
)

type solveCommand struct {
	search       *searchFlags
	read         *formats.ReadOptions
	out, initial string
	json         bool
}

func newSolveCommand() *cobra.Command {
	var c solveCommand
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find short routes for a problem",
		Long: `Find short routes for the problem in FILE: TSPLIB, CVRPLIB or JSON, also as .gz
or .zst. The name - means standard input.

Ctrl-C ends the search early, and the best routes so far are printed and written.`,
		Example: `  l2gls solve deliveries.vrp
  l2gls solve deliveries.vrp --time 30s --out routes.sol
  l2gls solve cities.tsp --iterations 500 --threads 2 --seed 7 --json
  l2gls solve cities.tsp --model mine.onnx`,
		Args: namedArgs("the problem FILE"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	c.search = addSearchFlags(cmd)
	cmd.Flags().StringVar(&c.initial, "initial", "", "start from the solution in `FILE`")
	cmd.Flags().StringVar(&c.out, "out", "", "write the routes to `FILE`: .json, .sol or .tour")
	cmd.Flags().BoolVar(&c.json, "json", false, "print the result as one JSON object")
	c.read = addProblemFlags(cmd)
	c.search.addPaperFlags(cmd)
	return cmd
}

func (c *solveCommand) run(cmd *cobra.Command, path string) error {
	if err := c.checkPaths(path); err != nil {
		return err
	}
	solver, err := c.search.newSolver(cmd)
	if err != nil {
		return err
	}
	defer solver.Close()
	problem, err := readProblem(cmd, path, *c.read)
	if err != nil {
		return err
	}
	var initial formats.StoredSolution
	if c.initial != "" {
		if initial, err = readSolution(cmd, c.initial, problem); err != nil {
			return err
		}
	}
	options, err := solver.Options(problem, processStarted)
	if err != nil {
		return err
	}
	options.Initial = initial.Routes
	return c.solve(cmd, path, problem, options)
}

func (c *solveCommand) solve(cmd *cobra.Command, path string, problem engine.Problem, options engine.Options) error {
	hideProgress := showSolveProgress(cmd.ErrOrStderr(), &options)
	result, err := engine.Solve(cmd.Context(), problem, options)
	hideProgress()

	switch {
	case err == nil:
		return c.deliver(cmd, problem, result)
	case result.Stop != engine.StopPolicyError || len(result.Routes) == 0:
		return explainNoRoutes(cmd.Context(), path, err)
	}
	if writeErr := c.deliver(cmd, problem, result); writeErr != nil {
		return errors.Join(err, writeErr)
	}
	return codedError{fmt.Errorf("%w; the result is the best found until then", err), exitPolicyFailed}
}

// checkPaths finds, before any time goes into the search, what would lose its result.
func (c *solveCommand) checkPaths(input string) error {
	if input == "-" && c.initial == "-" {
		return errors.New("the problem and --initial cannot both come from standard input")
	}
	if c.out == "-" {
		c.out, c.json = "", true
	}
	if c.out == "" {
		return nil
	}
	if err := checkOutPath(c.out, input, c.search.settings.Model); err != nil {
		return err
	}
	_, err := formats.SolutionFormat(c.out)
	return err
}

func explainNoRoutes(ctx context.Context, path string, err error) error {
	switch {
	case !errors.Is(err, engine.ErrNoSolution):
		return fmt.Errorf("%s: %w", path, err)
	case ctx.Err() != nil:
		return codedError{fmt.Errorf("%s: interrupted, and %w", path, err), exitInterrupted}
	}
	return fmt.Errorf("%s: %w; allow more --time or loosen the limits", path, err)
}

// deliver writes the file first, since a closed pipe on standard output ends the process.
func (c *solveCommand) deliver(cmd *cobra.Command, problem engine.Problem, result engine.Result) error {
	if c.out == "" && !c.json {
		return writeSummary(cmd.OutOrStdout(), problem, result, "")
	}
	solution := formats.NewSolution(problem, result)
	var fileErr error
	if c.out != "" {
		fileErr = formats.WriteSolutionFile(c.out, problem, solution)
	}
	if !c.json && fileErr == nil {
		return writeSummary(cmd.OutOrStdout(), problem, result, c.out)
	}
	printErr := formats.WriteSolution(cmd.OutOrStdout(), formats.JSON, problem, solution)
	if fileErr != nil && printErr == nil {
		return fmt.Errorf("%w; the routes are on standard output instead", fileErr)
	}
	return errors.Join(fileErr, printErr)
}
