package main

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"
)

// checkedValue is a flag whose parser refuses values out of range, so that
// cobra names the flag in the error.
type checkedValue[T comparable] struct {
	target *T
	kind   string
	parse  func(string) (T, error)
}

func (v checkedValue[T]) Type() string { return v.kind }

// String gives nothing for the zero value, which keeps it out of the help.
func (v checkedValue[T]) String() string {
	var zero T
	if *v.target == zero {
		return ""
	}
	return fmt.Sprint(*v.target)
}

func (v checkedValue[T]) Set(text string) (err error) {
	*v.target, err = v.parse(strings.TrimSpace(text))
	return err
}

// timeValue takes a duration such as 1m30s, or plain seconds.
func timeValue(target *time.Duration) checkedValue[time.Duration] {
	return checkedValue[time.Duration]{target, "duration", func(text string) (time.Duration, error) {
		if _, err := strconv.ParseFloat(text, 64); err == nil {
			text += "s"
		}
		duration, err := time.ParseDuration(text)
		if err != nil || duration <= 0 {
			return 0, errors.New("give a time above 0, such as 10, 0.5s or 2m")
		}
		return duration, nil
	}}
}

func countValue(target *int) checkedValue[int] {
	return checkedValue[int]{target, "N", parseCount}
}

func parseCount(text string) (int, error) {
	count, err := strconv.ParseInt(text, 10, 32)
	if err != nil || count < 1 {
		return 0, fmt.Errorf("give a whole number from 1 to %d", math.MaxInt32)
	}
	return int(count), nil
}

func amountValue(target *float64) checkedValue[float64] {
	return checkedValue[float64]{target, "number", func(text string) (float64, error) {
		amount, err := strconv.ParseFloat(text, 64)
		if err != nil || !(amount > 0) || math.IsInf(amount, 0) {
			return 0, errors.New("give a number above 0, such as 30 or 0.5")
		}
		return amount, nil
	}}
}

// namedArgs demands one argument for each name, and says which is missing.
func namedArgs(names ...string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		switch {
		case len(args) < len(names):
			return usageError(cmd, fmt.Errorf("%s is missing", names[len(args)]))
		case len(args) > len(names):
			return usageError(cmd, fmt.Errorf("unexpected argument %q", args[len(names)]))
		}
		return nil
	}
}

// newGroupCommand holds subcommands. Cobra alone would answer a mistyped one
// with the help and exit code 0.
func newGroupCommand(name, short string, commands ...*cobra.Command) *cobra.Command {
	group := &cobra.Command{
		Use:   name,
		Short: short,
		Args:  namedArgs(),
		RunE:  func(cmd *cobra.Command, _ []string) error { return cmd.Help() },
	}
	group.AddCommand(commands...)
	return group
}
