package main

import (
	"context"
	"errors"

	"github.com/l2gls/l2gls/engine"
)

// The exit codes. 2 is left out because the Go runtime uses it for a crash.
const (
	exitBadInput     = 1
	exitImpossible   = 3
	exitNoSolution   = 4
	exitViolations   = 5
	exitPolicyFailed = 6
	exitInterrupted  = 130
)

const exitCodeHelp = `Exit codes:
  0    done; also a solve that was interrupted and gave its best routes
  1    bad usage or input, or a file that cannot be read or written
  3    the problem is impossible
  4    no feasible solution was found in time
  5    a checked solution breaks a rule
  6    the policy failed in mid-search; the best routes so far were written
  130  interrupted before the work was complete`

// codedError is an error whose exit code does not follow from its cause.
type codedError struct {
	error
	code int
}

func (e codedError) Unwrap() error { return e.error }

func exitCode(err error) int {
	var coded codedError
	var problem *engine.ProblemError
	switch {
	case err == nil:
		return 0
	case errors.As(err, &coded):
		return coded.code
	case errors.As(err, &problem) && problem.Impossible:
		return exitImpossible
	case errors.Is(err, engine.ErrNoSolution):
		return exitNoSolution
	case errors.Is(err, context.Canceled):
		return exitInterrupted
	}
	return exitBadInput
}
