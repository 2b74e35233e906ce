package formats

import (
	"bufio"
	"bytes"
	"fmt"
	"regexp"
	"slices"

	"github.com/l2gls/l2gls/engine"
)

// tourEnd follows each tour of a TOUR_SECTION.
const tourEnd = -1

var tourLength = regexp.MustCompile(`(?i)^length\s*=?\s*([0-9.]+)$`)

// tourFile is the content of a .tour file, or of a bare list of numbers.
type tourFile struct {
	name           string
	numbers, lines []int
	// dimension is 0 if the file does not state it.
	dimension, dimensionLine int
}

func readTour(in *text, problem *engine.Problem) (StoredSolution, error) {
	var stored StoredSolution
	file := tourFile{name: in.name}
	for line, ok := in.nextLine(); ok; line, ok = in.nextLine() {
		var err error
		switch key, value, isKeyword := splitKeyword(line); {
		case isComment(line):
		case !isKeyword:
			err = file.add(line, in.line)
		case key == "TOUR_SECTION":
			err = file.add(value, in.line)
		case key == coordSection || key == "EDGE_WEIGHT_SECTION":
			return StoredSolution{}, in.errorf("this is a problem, not a solution")
		case key == "DIMENSION":
			file.dimension, err = parseCount(value)
			file.dimensionLine = in.line
		case key == "COMMENT" && tourLength.Match(value):
			err = stored.setCost(tourLength.FindSubmatch(value)[1])
		}
		if err != nil {
			return StoredSolution{}, in.errorf("%w", err)
		}
	}
	if in.err != nil {
		return StoredSolution{}, in.err
	}
	if len(file.numbers) == 0 {
		return StoredSolution{}, errorAt(in.name, 0, "there is no tour; expected a .tour, .sol or JSON solution")
	}
	var err error
	stored.Routes, err = file.routes(problem)
	return stored, err
}

func (f *tourFile) add(line []byte, lineNumber int) error {
	for field := range bytes.FieldsSeq(line) {
		number := tourEnd
		if string(field) != "-1" {
			var err error
			if number, err = parseCount(field); err != nil {
				return fmt.Errorf("%w; expected a .tour, .sol or JSON solution", err)
			}
		}
		f.numbers, f.lines = append(f.numbers, number), append(f.lines, lineNumber)
	}
	return nil
}

func (f *tourFile) routes(problem *engine.Problem) ([][]int, error) {
	size, cvrp := problem.Size(), problem.Kind() == engine.CVRP
	if f.dimension != 0 && (f.dimension < size || f.dimension > size && !cvrp) {
		return nil, errorAt(f.name, f.dimensionLine, "the tour is for %d nodes, but the problem has %d", f.dimension, size)
	}
	numbers, shift := newNumbering(problem), 0
	if slices.Contains(f.numbers, 0) && !slices.Contains(f.numbers, size) {
		numbers, shift = numbering{size: size}, 1 // The file counts from 0.
	}
	var routes [][]int
	var tour []int
	for index, number := range f.numbers {
		node, known := numbers.node(number + shift)
		switch {
		case number == tourEnd:
			routes, tour = append(routes, splitTour(problem, tour)...), nil
		case known:
			tour = append(tour, node)
		case cvrp && number > size && number <= f.dimension:
			tour = append(tour, problem.Depot) // LKH numbers copies of the depot after the nodes.
		default:
			return nil, errorAt(f.name, f.lines[index], "node %d is not among the problem's %d nodes", number, size)
		}
	}
	return append(routes, splitTour(problem, tour)...), nil
}

// splitTour cuts a cycle into routes at the depot.
func splitTour(problem *engine.Problem, tour []int) [][]int {
	if len(tour) == 0 {
		return nil
	}
	first := slices.Index(tour, problem.Depot)
	if problem.Kind() == engine.TSP || first < 0 {
		return [][]int{trimRoute(problem, tour)}
	}
	var routes [][]int
	var route []int
	for _, node := range slices.Concat(tour[first+1:], tour[:first+1]) {
		if node != problem.Depot {
			route = append(route, node)
		} else if len(route) > 0 {
			routes, route = append(routes, route), nil
		}
	}
	return routes
}

// writeTour writes each route of a CVRP as a tour that begins at the depot.
func writeTour(out *bufio.Writer, problem *engine.Problem, routes [][]int, cost float64) {
	numbers := newNumbering(problem)
	fmt.Fprintf(out, "NAME : %s.tour\nCOMMENT : Length = %s\nTYPE : TOUR\nDIMENSION : %d\nTOUR_SECTION\n",
		oneLine(problem.Name), formatNumber(cost), problem.Size())
	if len(routes) == 0 {
		routes = [][]int{nil}
	}
	for _, route := range routes {
		if problem.Kind() == engine.CVRP {
			fmt.Fprintln(out, numbers.number(problem.Depot))
		}
		for _, node := range route {
			fmt.Fprintln(out, numbers.number(node))
		}
		fmt.Fprintln(out, tourEnd)
	}
	fmt.Fprintln(out, "EOF")
}
