package main

import (
	"errors"
	"fmt"
	"maps"
	"os"
	"os/signal"
	"slices"
	"syscall"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/l2gls/l2gls/formats"
	"github.com/l2gls/l2gls/internal/service"
	"github.com/l2gls/l2gls/internal/service/runner"
)

const solverProcessName = "solver-process"

// newSolverProcessCommand is the child in which serve and worker handle clients' input.
func newSolverProcessCommand() *cobra.Command {
	return &cobra.Command{
		Use:    solverProcessName,
		Hidden: true,
		Run: func(cmd *cobra.Command, _ []string) {
			// Ctrl-C reaches this process too, but its parent decides what becomes of the job.
			signal.Ignore(os.Interrupt, syscall.SIGTERM)
			runner.Serve(cmd.InOrStdin(), cmd.OutOrStdout(), parseJobOptions)
		},
	}
}

// jobFlags are the flags of solve that a job may set. Using the very same
// definitions keeps the service in step with the command line.
type jobFlags struct {
	cmd     *cobra.Command
	search  *searchFlags
	read    *formats.ReadOptions
	initial string
}

func newJobFlags() *jobFlags {
	f := &jobFlags{cmd: &cobra.Command{}}
	f.search = addSearchFlags(f.cmd)
	f.cmd.Flags().StringVar(&f.initial, "initial", "", "start from the solution in `FILE`")
	f.read = addProblemFlags(f.cmd)
	f.search.addPaperFlags(f.cmd)
	return f
}

// isJobOption leaves out what the service's operator decides.
func isJobOption(flag *pflag.Flag) bool {
	return flag != nil && flag.Name != "model" && flag.Name != "backend"
}

// takesFile relies on the help, which calls the value of every such flag FILE.
func takesFile(flag *pflag.Flag) bool {
	value, _ := pflag.UnquoteUsage(flag)
	return value == "FILE"
}

func jobOptions() (options []service.Option) {
	newJobFlags().cmd.Flags().VisitAll(func(flag *pflag.Flag) {
		if _, usage := pflag.UnquoteUsage(flag); isJobOption(flag) {
			options = append(options, service.Option{Name: flag.Name, Description: usage, File: takesFile(flag)})
		}
	})
	return options
}

// parseJobOptions is a [runner.Parser].
func parseJobOptions(values, paths map[string]string) (runner.Options, error) {
	f := newJobFlags()
	if err := errors.Join(f.set(values, false), f.set(paths, true)); err != nil {
		return runner.Options{}, err
	}
	// With no --model this loads nothing, and only checks the flags against each other.
	solver, err := f.search.newSolver(f.cmd)
	if err != nil {
		return runner.Options{}, err
	}
	return runner.Options{Settings: f.search.settings, Read: *f.read, Initial: f.initial}, solver.Close()
}

func (f *jobFlags) set(values map[string]string, areFiles bool) error {
	for _, name := range slices.Sorted(maps.Keys(values)) {
		flag, value := f.cmd.Flags().Lookup(name), values[name]
		if !isJobOption(flag) || takesFile(flag) != areFiles {
			return fmt.Errorf("a job cannot set %q in this way", name)
		}
		if value == "" { // as in ?open
			value = flag.NoOptDefVal
		}
		if err := f.cmd.Flags().Set(name, value); err != nil {
			return err
		}
	}
	return nil
}
