package main

import (
	"bufio"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/internal/solving"
)

const (
	// mostListedNodes is the largest problem whose routes fit on about a screen.
	mostListedNodes = 200
	// mostListedRoutes is how many routes of a larger problem get a line of totals.
	mostListedRoutes = 40
	summaryWidth     = 80
)

var stopPhrases = map[engine.StopReason]string{
	engine.StopTime:        "stopped at the time limit",
	engine.StopIterations:  "stopped at the iteration limit",
	engine.StopCancelled:   "interrupted",
	engine.StopOptimal:     "proved optimal",
	engine.StopStale:       "stopped improving",
	engine.StopPolicyError: "stopped by a policy failure",
}

// writeSummary describes a result for people. saved is the file that holds it, if any.
func writeSummary(w io.Writer, problem engine.Problem, result engine.Result, saved string) error {
	out := bufio.NewWriter(w)
	listed := problem.Size() <= mostListedNodes
	if listed || len(result.Routes) > 1 && len(result.Routes) <= mostListedRoutes {
		evaluation, err := engine.Evaluate(problem, result.Routes)
		if err != nil {
			return err
		}
		for index, route := range result.Routes {
			writeRouteTotals(out, &problem, index+1, len(route), evaluation.Routes[index])
			if listed {
				writeStops(out, &problem, route)
			}
			fmt.Fprintln(out)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintf(out, "Problem  %s\n", describeProblem(&problem))
	fmt.Fprintf(out, "Cost     %s\n", describeCost(&problem, result.Cost, len(result.Routes)))
	fmt.Fprintf(out, "Search   %.2f s on %s, %s\n", result.Elapsed.Seconds(), counted(result.Threads, "thread"), stopPhrases[result.Stop])
	if policy := result.Policy; policy.Calls > 0 {
		fmt.Fprintf(out, "Policy   %s (%s), %s\n", solving.Printable(policy.Model), policy.Backend, counted(policy.Calls, "call"))
	}
	if saved != "" {
		fmt.Fprintf(out, "Saved    %s\n", saved)
	} else if !listed {
		fmt.Fprintln(out, "The routes are too long to list here; --out FILE or --json gives them.")
	}
	return out.Flush()
}

func writeRouteTotals(out io.Writer, problem *engine.Problem, label, stops int, totals engine.RouteSummary) {
	cost := "cost " + readable(totals.Cost)
	if isInKilometres(problem) {
		cost = fmt.Sprintf("%.2f km", totals.Cost)
	}
	fmt.Fprintf(out, "Route %d: %s, %s", label, counted(stops, "stop"), cost)
	if problem.Kind() == engine.CVRP {
		fmt.Fprintf(out, ", load %s of %s", readable(totals.Load), readable(problem.Capacity))
	}
	if problem.MaxRouteLength > 0 {
		fmt.Fprintf(out, ", length %s of %s", readable(totals.Length), readable(problem.MaxRouteLength))
	}
}

func writeStops(out io.Writer, problem *engine.Problem, route []int) {
	column := summaryWidth
	for index, node := range problem.Path(route) {
		word := solving.Printable(problem.ID(node))
		if index > 0 {
			word = "> " + word
		}
		width := 1 + utf8.RuneCountInString(word)
		if column += width; column > summaryWidth {
			fmt.Fprint(out, "\n ")
			column = 1 + width
		}
		fmt.Fprint(out, " ", word)
	}
}

func isInKilometres(problem *engine.Problem) bool {
	return problem.Metric == engine.GreatCircle && len(problem.Matrix) == 0
}

func describeProblem(problem *engine.Problem) string {
	size := counted(problem.Size(), "stop")
	if problem.Kind() == engine.CVRP {
		size = "a depot and " + counted(problem.Size()-1, "stop")
	}
	if !problem.Returns() {
		size += ", no return"
	}
	return fmt.Sprintf("%s (%s, %s)", solving.Printable(problem.Name), strings.ToUpper(string(problem.Kind())), size)
}

func describeCost(problem *engine.Problem, cost float64, routes int) string {
	text := readable(cost)
	if isInKilometres(problem) {
		text += " km"
	}
	text += fmt.Sprintf(" in %s (%s)", counted(routes, "route"), describeRounding(problem))
	if problem.Reference > 0 {
		text += fmt.Sprintf(", %+.3f%% from the reference %s", 100*(cost/problem.Reference-1), readable(problem.Reference))
	}
	return text
}

func describeRounding(problem *engine.Problem) string {
	switch {
	case problem.Metric == engine.TSPLIBGeo && len(problem.Matrix) == 0:
		return "legs in whole km, by TSPLIB's GEO rule"
	case problem.Rounding == engine.RoundNearest:
		return "legs rounded to the nearest whole number"
	case problem.Rounding == engine.RoundUp || problem.Rounding == engine.RoundDown:
		return "legs rounded " + string(problem.Rounding)
	}
	if isInKilometres(problem) {
		return "as the crow flies, legs not rounded"
	}
	return "legs not rounded"
}

// readable prints an amount with no exponent, and about nine digits if it is not whole.
func readable(amount float64) string {
	if amount == math.Trunc(amount) {
		return strconv.FormatFloat(amount, 'f', 0, 64)
	}
	decimals := max(2, 8-int(math.Floor(math.Log10(math.Abs(amount)))))
	return strings.TrimSuffix(strings.TrimRight(strconv.FormatFloat(amount, 'f', decimals, 64), "0"), ".")
}

func counted(count int, noun string) string {
	if count == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", count, noun)
}
