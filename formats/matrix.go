package formats

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/l2gls/l2gls/engine"
)

// labelledMatrix is a matrix that is not yet matched with stops.
type labelledMatrix struct {
	file  string
	costs [][]float64
	// from and to label the rows and the columns. Either or both may be nil.
	from, to []string
	// points are the locations that a road router used, if it tells them.
	points []engine.Point
}

// labels are those of the rows, or else of the columns.
func (m *labelledMatrix) labels() []string {
	if m.from != nil {
		return m.from
	}
	return m.to
}

// alignColumns puts the columns in the order of the rows.
func (m *labelledMatrix) alignColumns() error {
	makeDistinct(m.from)
	makeDistinct(m.to)
	// pandas numbers the columns of a frame whose rows have names.
	if m.from == nil || m.to == nil || slices.Equal(m.from, m.to) || countsUp(m.to) && !isNumber(m.from[0]) {
		return nil
	}
	order, missing := findLabels(m.to, m.from)
	if missing != absent {
		return errorAt(m.file, 0, "the matrix has a row for %s, but no column; give both the same labels", quote(m.from[missing]))
	}
	for from, legs := range m.costs {
		m.costs[from] = pick(legs, order)
	}
	return nil
}

func pick[Item any](items []Item, order []int) []Item {
	picked := make([]Item, len(order))
	for index, source := range order {
		picked[index] = items[source]
	}
	return picked
}

// findLabels gives the place of each wanted label, or the first that has none of its own.
func findLabels(labels, wanted []string) (order []int, missing int) {
	exact, loose, used := mapIDs(labels), map[string]int{}, make([]bool, len(labels))
	for index, label := range labels {
		loose[fold(label)] = index
	}
	for index, id := range wanted {
		place, ok := exact[id]
		if !ok {
			place, ok = exact[plainID(id)]
		}
		if !ok && fold(id) != "" {
			place, ok = loose[fold(id)]
		}
		if !ok || used[place] {
			return nil, index
		}
		order, used[place] = append(order, place), true
	}
	return order, absent
}

// readMatrixProblem makes a tour of a table that holds only costs.
func readMatrixProblem(d *draft, t *table, options ReadOptions) (Instance, error) {
	m, err := readMatrixTable(d, t, options)
	if err == nil {
		err = m.alignColumns()
	}
	if err != nil {
		return Instance{}, err
	}
	for node, legs := range m.costs {
		// Three stops with three columns are square too.
		if len(m.costs) <= 4 && legs[node] != 0 && legs[node] < 1e6 {
			return Instance{}, errorAt(d.file, 0, "%w with known columns, nor a matrix with an empty diagonal; name the columns with %s", ErrNoStops, coordinateFlags)
		}
	}
	d.notice(0, "the table is read as a matrix of costs among %d stops", len(m.costs))
	d.problem.Matrix, d.problem.IDs = m.costs, m.labels()
	return d.finish(options)
}

func readMatrixFile(d *draft, options ReadOptions) (labelledMatrix, error) {
	file, err := openFile(options.Matrix)
	if err != nil {
		return labelledMatrix{}, err
	}
	defer func() { _ = file.Close() }()
	in, err := openText(file, displayName(options.Matrix), options.Encoding)
	if err != nil {
		return labelledMatrix{}, err
	}
	defer in.close()
	defer func() { d.notices = append(d.notices, in.takeNotices()...) }()
	switch format, err := sniffProblem(in); {
	case err != nil:
		return labelledMatrix{}, err
	case format == JSON || format == JSONLines:
		return readJSONMatrix(d, in, options)
	case format == TSPLIB:
		instance, err := readTSPLIB(in, ReadOptions{Open: true})
		if err == nil && instance.Problem.Matrix == nil {
			err = errorAt(in.name, 0, "there is no EDGE_WEIGHT_SECTION, so this is no --matrix")
		}
		return labelledMatrix{file: in.name, costs: instance.Problem.Matrix}, err
	}
	// The stops and the matrix often come from different programs, so --separator is not passed on.
	t, err := readTable(in, "", sheetChoice{options.MatrixSheet, "--matrix-sheet", looksLikeMatrix})
	if err != nil {
		return labelledMatrix{}, err
	}
	return readMatrixTable(d, t, options)
}

// attachMatrix replaces the draft's costs with those of options.Matrix.
func (d *draft) attachMatrix(options ReadOptions) error {
	m, err := readMatrixFile(d, options)
	if err == nil {
		err = m.alignColumns()
	}
	if err != nil {
		return err
	}
	p, size := &d.problem, cmp.Or(d.size, d.problem.Size())
	order, err := d.matrixOrder(&m, size)
	if err != nil {
		return &Error{File: m.file, Err: err}
	}
	if order != nil && (size < len(m.costs) || !slices.IsSorted(order)) {
		m.costs = pick(m.costs, order)
		for from, legs := range m.costs {
			m.costs[from] = pick(legs, order)
		}
	}
	if order == nil && len(m.points) == size {
		d.comparePoints(m)
	}
	if p.Matrix = m.costs; p.Rounding != engine.RoundNone {
		p.Rounding = "" // The file's rule was for its own distances.
	}
	d.lines["Matrix"] = d.lines["Points"]
	return nil
}

// matrixOrder gives each stop's row. nil means that they are in the same order.
func (d *draft) matrixOrder(m *labelledMatrix, size int) ([]int, error) {
	p, labels, missing := &d.problem, m.labels(), absent
	for _, wanted := range [][]string{d.names, p.IDs} {
		if labels == nil || len(wanted) != size {
			continue
		}
		var order []int
		if order, missing = findLabels(labels, wanted); missing == absent {
			return order, nil
		}
	}
	switch positional := countsUp(labels); {
	case missing != absent && (!positional || slices.ContainsFunc(p.IDs, isNumber)):
		return nil, fmt.Errorf("the matrix has no row for the stop %s; its labels are %s; make them the stops' ids, or choose those with --id-column",
			quote(p.ID(missing)), quoteAll(labels))
	case len(m.costs) != size:
		return nil, fmt.Errorf("the matrix has %d rows, but %s has %d stops", len(m.costs), d.file, size)
	case !positional && p.IDs == nil:
		p.IDs = labels
		d.notice(0, "the stops have no ids, so they are taken to be in the order of the matrix")
	}
	return nil, nil
}

// comparePoints warns of a router's table that was made for other stops, or in another order.
func (d *draft) comparePoints(m labelledMatrix) {
	const farKM = 2 // A router moves each stop to the nearest road.
	p := &d.problem
	if len(p.Points) == 0 {
		p.Points, p.Metric = m.points, engine.GreatCircle
	}
	if p.Metric != engine.GreatCircle {
		return
	}
	for node, at := range m.points {
		pair := engine.Problem{Points: []engine.Point{at, p.Points[node]}, Metric: engine.GreatCircle}
		if km := pair.Distance(0, 1); km > farKM {
			d.notice(d.lineOf("Points", node), "%s lies %.1f km from location %d of %s; is that table for these stops, in this order?",
				quote(p.ID(node)), km, node+1, m.file)
			return
		}
	}
}
