package formats

import (
	"errors"
	"math"
	"slices"
)

// ErrNoStops is wrapped by the error for a table that holds something other
// than a problem, such as a log or a solution.
var ErrNoStops = errors.New("this is not a stop list")

const coordinateFlags = "--x-column and --y-column, or --lat-column and --lon-column"

// guessLayout reads a table with no known header, where only one reading is likely.
func guessLayout(d *draft, head []row, options ReadOptions) (*layout, error) {
	leastNumbers := 2
	if options.Matrix != "" {
		leastNumbers = 0
	}
	first := slices.IndexFunc(head, func(r row) bool { return r.count(isCoordinate) >= leastNumbers })
	switch {
	case len(head) == 0:
		return nil, errorAt(d.file, 0, "%w: it has no rows", ErrNoStops)
	case first < 0 && head[0].filled() == 1:
		return nil, errorAt(d.file, head[0].line, "%w, nor a TSPLIB or JSON problem: it begins %s; if it is one, give its --separator",
			ErrNoStops, quote(head[0].String()))
	case first < 0 || first > 0 && head[first-1].filled() > 1:
		header := head[max(first-1, 0)]
		return nil, errorAt(d.file, header.line, "%w: no coordinates among the columns %s; name them with %s, or give a --matrix (addresses are not looked up)",
			ErrNoStops, quoteAll(header.cells), coordinateFlags)
	}
	head = head[first:]
	l := newLayout(row{line: head[0].line - 1}, options.Columns)
	numeric := l.takeLabels(head)
	if options.Capacity > 0 && options.Columns.Demand == "" && (len(numeric) == 3 || len(numeric) == 1) {
		l.column[roleDemand], numeric = numeric[len(numeric)-1], numeric[:len(numeric)-1]
	}
	switch {
	case len(numeric) == 0 && options.Matrix != "":
		d.notice(head[0].line, "there is no known header, so the first row is a stop")
		return l, nil
	case len(numeric) != 2:
		return nil, errorAt(d.file, head[0].line, "there is no header, and %d columns of numbers; add a header, or number the columns with %s, and --demand-column",
			len(numeric), coordinateFlags)
	case mayBeDegrees(head, numeric):
		return nil, errorAt(d.file, head[0].line, "there is no header, and columns %[1]d and %[2]d could be degrees; "+
			"give --lat-column %[1]d --lon-column %[2]d (or the reverse), or --x-column %[1]d --y-column %[2]d", numeric[0]+1, numeric[1]+1)
	}
	l.column[roleX], l.column[roleY] = numeric[0], numeric[1]
	d.notice(head[0].line, "there is no header, so columns %d and %d are read as x and y; %s choose otherwise", numeric[0]+1, numeric[1]+1, coordinateFlags)
	if l.has(roleDemand) {
		d.notice(head[0].line, "column %d is read as the demand; --demand-column chooses another", l.column[roleDemand]+1)
	}
	return l, nil
}

// takeLabels gives the ids to a column of text or a leading one that counts up.
// It returns the other free columns of numbers.
func (l *layout) takeLabels(head []row) (numeric []int) {
	for column := range head[0].width() {
		numbers, filled, counts := 0, 0, len(numeric) == 0 && head[0].count(isNumber) > 2
		start, _ := parseCell(head[0].cell(column))
		for index, r := range head {
			n, ok := parseCell(r.cell(column))
			if counts = counts && ok && n.value == start.value+float64(index); isCoordinate(r.cell(column)) && !isLabel(r.cell(column)) {
				numbers++
			}
			if r.cell(column) != "" {
				filled++
			}
		}
		switch {
		case filled == 0 || slices.Contains(l.column[:], column):
		case 2*numbers > filled && (!counts || l.has(roleID)):
			numeric = append(numeric, column)
		case !l.has(roleID):
			l.column[roleID] = column
		}
	}
	return numeric
}

// isLabel tells the names "s1" and "N2" from degrees south and north.
func isLabel(cell string) bool {
	return cell != "" && cell[0] >= 'A' && cell[0] <= 'z' && isNumber(cell[1:]) && len(cell) < 6
}

// mayBeDegrees is false for whole numbers and for the unit square.
func mayBeDegrees(head []row, columns []int) bool {
	fractional, largest := false, 0.0
	for _, r := range head {
		for _, column := range columns {
			n, ok := parseCell(r.cell(column))
			if !ok && isCoordinate(r.cell(column)) {
				return true
			}
			fractional, largest = fractional || n.value != math.Trunc(n.value), max(largest, math.Abs(n.value))
		}
	}
	return fractional && largest > 1 && largest <= 180
}
