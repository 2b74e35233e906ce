package main

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/internal/solving"
	"github.com/l2gls/l2gls/onnx"
)

// searchFlags are the flags of every command that solves.
type searchFlags struct {
	settings  solving.Settings
	operators []string
	paper     *pflag.FlagSet
}

func addSearchFlags(cmd *cobra.Command) *searchFlags {
	f := &searchFlags{}
	s, flags := &f.settings, cmd.Flags()
	flags.SortFlags = false
	flags.Var(timeValue(&s.Time), "time", "wall time from process start, such as 10, 0.5s or 2m (default: to suit the size)")
	flags.Var(countValue(&s.Iterations), "iterations", "work for each thread; with --seed and --threads it repeats the routes")
	flags.IntVar(&s.Threads, "threads", 0, "search on `N` threads (default: one a core)")
	flags.Uint64Var(&s.Seed, "seed", 0, "seed `N` of the random choices")
	flags.StringVar((*string)(&s.Method), "method", "", "`name` of the search: turbo or paper (default: that of --model, or turbo)")
	flags.StringVar(&s.Policy, "policy", solving.ModelPolicy, "`name` of what picks the actions: model, random, fixed or bandit")
	flags.StringVar(&s.Model, "model", "", "ONNX `FILE` to use in place of the shipped model")
	flags.StringVar((*string)(&s.Backend), "backend", string(onnx.BackendAuto), "`name` of what runs the model: auto, onnxruntime or go")
	return f
}

// addPaperFlags is apart from addSearchFlags so that these come last in the help.
func (f *searchFlags) addPaperFlags(cmd *cobra.Command) {
	p := &f.settings.Paper
	f.paper = pflag.NewFlagSet("paper", pflag.ContinueOnError)
	f.paper.SortFlags = false
	f.paper.StringSliceVar(&f.operators, "operators", nil, "paper: `list` of the moves to use (default 2opt,relocate,swap,3perm)")
	f.paper.BoolVar(&p.NoPenalty, "no-penalty", false, "paper: search without edge penalties")
	f.paper.Var(amountValue(&p.Lambda), "lambda", "paper: weight of the penalties, as a share of the mean edge (default 0.3)")
	f.paper.BoolVar(&p.AbsoluteLambda, "absolute-lambda", false, "paper: take --lambda in the problem's own units")
	f.paper.Var(countValue(&p.Patience), "patience", "paper: failed steps in a row that make a local minimum (default 6)")
	f.paper.Var(checkedValue[float64]{&p.Exploration, "chance", parseExploration}, "exploration",
		"paper: chance of a random action, from 0 to 1 (default 0.05)")
	f.paper.Var(countValue(&p.MaxStaleMinima), "max-stale-minima", "paper: stop after so many local minima without a new best")
	f.paper.Var(checkedValue[int]{&p.AttentionNodes, "N", parseAttentionNodes}, "attention-nodes",
		"paper: the most nodes that the policy sees, or all (default 200)")
	cmd.Flags().AddFlagSet(f.paper)
}

// parseExploration turns 0 into the engine's word for none.
func parseExploration(text string) (float64, error) {
	chance, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || !(chance >= 0 && chance <= 1):
		return 0, errors.New("give a chance from 0 to 1")
	case chance == 0:
		return -1, nil
	}
	return chance, nil
}

func parseAttentionNodes(text string) (int, error) {
	if text == "all" {
		return -1, nil
	}
	count, err := parseCount(text)
	if err != nil {
		return 0, fmt.Errorf("%w, or all", err)
	}
	return count, nil
}

// newSolver checks the flags against each other, and loads --model.
func (f *searchFlags) newSolver(cmd *cobra.Command) (*solving.Solver, error) {
	paper := &f.settings.Paper
	for _, name := range f.operators {
		if name = strings.TrimSpace(name); name != "" {
			paper.Operators = append(paper.Operators, engine.Operator(name))
		}
	}
	switch {
	case f.paper.Changed("operators") && len(paper.Operators) == 0:
		return nil, errors.New("--operators is empty; list some of 2opt, relocate, swap and 3perm")
	case paper.NoPenalty && (paper.Lambda != 0 || paper.AbsoluteLambda):
		return nil, errors.New("--no-penalty leaves nothing for --lambda to weigh; leave one of them out")
	}
	solver, err := solving.New(f.settings, notifier(cmd))
	if err != nil {
		return nil, err
	}
	f.paper.VisitAll(func(flag *pflag.Flag) {
		if flag.Changed && err == nil && solver.Method() != engine.Paper {
			err = fmt.Errorf("--%s applies only to --method paper", flag.Name)
		}
	})
	if err != nil {
		return nil, errors.Join(err, solver.Close())
	}
	return solver, nil
}
