package formats

import (
	"bufio"
	"bytes"
	"fmt"
	"regexp"

	"github.com/l2gls/l2gls/engine"
)

var (
	solRouteLine = regexp.MustCompile(`(?i)^route\s*#?\s*\d+\s*:`)
	solCostLine  = regexp.MustCompile(`(?i)^cost\b[\s:=]*(.*)`)
)

// readSol reads CVRPLIB's format, whose numbers are those of a Tour minus 1.
func readSol(in *text, problem *engine.Problem) (StoredSolution, error) {
	var stored StoredSolution
	numbers := newNumbering(problem)
	for line, ok := in.nextLine(); ok; line, ok = in.nextLine() {
		var err error
		if label := solRouteLine.Find(line); label != nil {
			var route []int
			if route, err = readSolRoute(line[len(label):], numbers); len(route) > 0 {
				stored.Routes = append(stored.Routes, trimRoute(problem, route))
			}
		} else if match := solCostLine.FindSubmatch(line); match != nil {
			err = stored.setCost(match[1])
		} else if line[0] <= '9' && !isComment(line) {
			// Lines of words, such as a solver's running time, do no harm.
			err = fmt.Errorf(`expected "Route #1: ..." or "Cost ...", found %s`, quote(line))
		}
		if err != nil {
			return StoredSolution{}, in.errorf("%w", err)
		}
	}
	return stored, in.err
}

func readSolRoute(stops []byte, numbers numbering) ([]int, error) {
	var route []int
	for field := range bytes.FieldsSeq(stops) {
		number, err := parseCount(field)
		if err != nil {
			return nil, err
		}
		node, ok := numbers.node(number + 1)
		if !ok {
			return nil, fmt.Errorf("stop %d is not among the problem's %d nodes; a .sol file counts from 0", number, numbers.size)
		}
		route = append(route, node)
	}
	return route, nil
}

func writeSol(out *bufio.Writer, problem *engine.Problem, routes [][]int, cost float64) {
	numbers := newNumbering(problem)
	for index, route := range routes {
		fmt.Fprintf(out, "Route #%d:", index+1)
		for _, node := range route {
			fmt.Fprintf(out, " %d", numbers.number(node)-1)
		}
		fmt.Fprintln(out)
	}
	fmt.Fprintln(out, "Cost", formatNumber(cost))
}
