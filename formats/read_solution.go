package formats

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"regexp"
	"strconv"
	"strings"

	"github.com/l2gls/l2gls/engine"
)

// StoredSolution is what a solution file claims. Only its ids have been
// checked: pass Routes to [engine.Evaluate] for the rest.
type StoredSolution struct {
	// Routes is laid out as in [engine.Result].
	Routes [][]int
	// Cost is the cost that the file states, or nil.
	Cost *float64
	// CostTolerance is how far the true cost may lie from Cost, given the
	// number of digits written.
	CostTolerance float64
	// Rounding and Open are the settings of the solve, if the file records them.
	Rounding engine.Rounding
	Open     bool
}

// ReadSolutionFile is [ReadSolution] on a file. The path "-" is standard input.
func ReadSolutionFile(path string, problem engine.Problem) (StoredSolution, error) {
	file, err := openFile(path)
	if err != nil {
		return StoredSolution{}, err
	}
	defer func() { _ = file.Close() }()
	return ReadSolution(file, displayName(path), problem)
}

// ReadSolution reads a Tour, Sol, JSON or CSV solution to problem. name stands for r in errors.
func ReadSolution(r io.Reader, name string, problem engine.Problem) (StoredSolution, error) {
	in, err := openText(r, name, "")
	if err != nil {
		return StoredSolution{}, err
	}
	defer in.close()
	if in.workbook != nil {
		return readRouteSheet(in, &problem)
	}
	read := readTour
	in.lookAhead(func() {
		// Solvers put lines of their own before the routes.
		for line, ok := in.nextLine(); ok; line, ok = in.nextLine() {
			switch {
			case line[0] == '{':
				read = readJSONSolution
			case solRouteLine.Match(line) || solCostLine.Match(line):
				read = readSol
			case isRouteSheetLine(line, isTableName(name)):
				read = readRouteSheet
			case line[0] < '0' || line[0] > '9':
				continue
			}
			return
		}
	})
	if in.err != nil {
		return StoredSolution{}, in.err
	}
	return read(in, &problem)
}

// isRouteSheetLine knows the header of a table. Under a table's name, any words will do.
func isRouteSheetLine(line []byte, namedTable bool) bool {
	if _, _, isKeyword := splitKeyword(line); isKeyword && bytes.ContainsRune(line, ':') || isComment(line) {
		return false
	}
	return namedTable && line[0] > '9' || routeSheetLine.Match(line)
}

var routeSheetLine = regexp.MustCompile(`(?i)^("?sep=.|(.*[,;\t])?"?route"?[,;\t])`)

func (s *StoredSolution) setCost(field []byte) error {
	cost, err := parseNumber(field)
	if err != nil || math.IsNaN(cost) || math.IsInf(cost, 0) {
		return fmt.Errorf("the cost %s is not a number", quote(field))
	}
	digits, exponent, _ := strings.Cut(strings.ToLower(string(field)), "e")
	_, decimals, _ := strings.Cut(digits, ".")
	power, _ := strconv.Atoi(exponent)
	// Half of the last digit, and room for summing the legs in another order.
	s.Cost, s.CostTolerance = &cost, math.Pow10(power-len(decimals))/2+1e-9*math.Abs(cost)
	return nil
}

// trimRoute drops what other solvers list and we imply: the depot at either
// end of a route, and the return to the first node of a tour.
func trimRoute(problem *engine.Problem, route []int) []int {
	if problem.Kind() == engine.TSP {
		if len(route) == problem.Size()+1 && route[0] == route[len(route)-1] {
			return route[:len(route)-1]
		}
		return route
	}
	if len(route) > 0 && route[0] == problem.Depot {
		route = route[1:]
	}
	if len(route) > 0 && route[len(route)-1] == problem.Depot {
		route = route[:len(route)-1]
	}
	return route
}
