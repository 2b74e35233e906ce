package formats

import (
	"math"
	"slices"
	"strconv"
	"strings"
)

var noRoadWords = map[string]bool{
	"": true, "-": true, "x": true, "null": true, "none": true, "na": true, "n/a": true, "#n/a": true, "#nv": true,
	"nan": true, "inf": true, "+inf": true, "infinity": true, "∞": true,
}

func isNoRoad(cell string) bool { return noRoadWords[strings.ToLower(cell)] }

func isMatrixLabel(cell string) bool { return !isNumber(cell) && !isNoRoad(cell) }

func isTitle(r row) bool { return r.filled() == 1 && r.count(isMatrixLabel) == 1 }

// looksLikeMatrix knows a matrix by its first rows: as many as its columns,
// and all numbers but for the labels.
func looksLikeMatrix(head []row) bool {
	if isLegList(head) {
		return true
	}
	isCut := len(head) == headRows
	for len(head) > 0 && isTitle(head[0]) {
		head = head[1:]
	}
	width := 0
	for index, r := range head {
		// Each row has its diagonal.
		costs := row{cells: r.cells[min(1, len(r.cells)):]}
		hasZero := slices.ContainsFunc(r.cells, func(cell string) bool { n, ok := parseCell(cell); return ok && n.value == 0 || isNoRoad(cell) })
		if index > 0 && (costs.count(isMatrixLabel) > 0 || !hasZero && index < len(head)-1) {
			return false
		}
		width = max(width, r.width())
	}
	return min(width, len(head)) >= 3 && (len(head) < width && !isCut || labelsAgree(head[0], head[1])) && len(head) <= width+1 && (isCut || len(head) >= width-1)
}

// labelsAgree is false if a row has a name that heads no column.
func labelsAgree(top, next row) bool {
	name := next.cells[0]
	return !isMatrixLabel(name) || top.count(isNumber) > 2 || slices.ContainsFunc(top.cells, func(cell string) bool { return fold(cell) == fold(name) })
}

// matrixShape tells where the costs of a table lie.
type matrixShape struct {
	// top is the first row, and firstCells the first cell of every row.
	top        row
	firstCells []string
	width      int
	// corner is the second cell of the second row.
	corner          string
	hasTop, hasLeft bool
}

func measureMatrix(t *table) (matrixShape, error) {
	var m matrixShape
	for r := range t.rows {
		switch len(m.firstCells) {
		case 0:
			if isTitle(r) {
				continue
			}
			m.top = r.clone()
		case 1:
			m.corner = r.cell(1)
		}
		m.firstCells, m.width = append(m.firstCells, r.cells[0]), max(m.width, r.width())
		if max(len(m.firstCells), m.width) > maxMatrixNodes+1 {
			return m, &Error{File: t.file, Line: r.line, Err: errMatrixTooBig}
		}
	}
	switch rows := len(m.firstCells); {
	case t.err != nil:
		return m, t.err
	case rows == 0:
		return m, errorAt(t.file, 0, "there is no matrix: no row has two cells; give the right --separator")
	case rows == m.width:
		// Numbers as labels leave the first cell empty, and so does an empty diagonal.
		m.hasTop = m.top.count(isMatrixLabel) > 0 || m.top.cells[0] == "" && (m.corner != "" || countsUp(m.firstCells[1:]))
		m.hasLeft = m.hasTop
	case rows == m.width+1:
		m.hasTop = true
	case rows == m.width-1 && m.top.count(isMatrixLabel) <= 1:
		m.hasLeft = true
	default:
		return m, errorAt(t.file, m.top.line, "the matrix has %d rows and %d columns, labels included, but must be square; is it cut off?", rows, m.width)
	}
	return m, nil
}

// countsUp reports whether labels are the numbers from 0 or from 1, in order.
func countsUp(labels []string) bool {
	for index, label := range labels {
		if label != strconv.Itoa(index) && labels[0] == "0" || label != strconv.Itoa(index+1) && labels[0] != "0" {
			return false
		}
	}
	return true
}

// readMatrixTable reads a square of costs, with or without labels, or a list of legs.
func readMatrixTable(d *draft, t *table, options ReadOptions) (labelledMatrix, error) {
	mark, err := parseDecimalMark(options.Decimal)
	if err != nil {
		return labelledMatrix{}, &Error{File: t.file, Err: err}
	}
	read := readSquare
	if isLegList(t.head()) {
		read = readLegList
	}
	// The first reading assumes decimals. Few files need a second.
	costs := costReader{table: t, mark: mark}
	m, err := read(d, &costs, options)
	if err != nil {
		return m, err
	}
	settled, err := costs.style.settle(d, t, mark, 0)
	if err == nil && settled != mark && costs.doubtful&settled.other() != 0 {
		return read(newDraft(t.file), &costReader{table: t, mark: settled}, options)
	}
	return m, err
}

// costReader parses the cells of a matrix.
type costReader struct {
	table *table
	style numberStyle
	// mark is the decimal mark, if known. doubtful holds those of the ambiguous cells.
	mark, doubtful decimalMark
}

func (c *costReader) read(r row, column int) (float64, error) {
	cell := r.cell(column)
	if !hasDigit(cell) && isNoRoad(cell) {
		return math.Inf(1), nil
	}
	n, err := c.style.read(c.table, cell, r.line)
	switch {
	case err != nil:
		return 0, errorAt(c.table.file, r.line, "column %d: %w", column+1, err)
	case n.value < 0:
		return 0, errorAt(c.table.file, r.line, "column %d: the cost %s is negative; for no road, leave the cell empty", column+1, quote(cell))
	case c.mark != 0:
		return n.under(c.mark), nil
	case n.ambiguous:
		c.doubtful |= n.mark
	}
	return n.value, nil
}

func readSquare(d *draft, costs *costReader, _ ReadOptions) (labelledMatrix, error) {
	t := costs.table
	shape, err := measureMatrix(t)
	if err != nil {
		return labelledMatrix{}, err
	}
	m, firstLine, left := labelledMatrix{file: t.file}, shape.top.line, 0
	if shape.hasTop {
		firstLine, shape.firstCells = firstLine+1, shape.firstCells[1:]
		m.to = shape.top.cells[max(0, shape.top.width()-len(shape.firstCells)):shape.top.width()]
	}
	if shape.hasLeft {
		m.from, left = shape.firstCells, 1
	}
	size := len(shape.firstCells)
	if size == 0 || shape.hasTop && len(m.to) != size {
		return m, errorAt(t.file, shape.top.line, "the matrix has %d labels above %d rows of costs", len(m.to), size)
	}
	var above, below bool
	for r := range t.rows {
		if r.line < firstLine {
			continue
		}
		from, legs := len(m.costs), make([]float64, size)
		for to := range legs {
			if legs[to], err = costs.read(r, left+to); err != nil {
				return m, err
			}
			filled := r.cell(left+to) != ""
			above, below = above || filled && to > from, below || filled && to < from
		}
		if t.separator != 0 && above && len(r.cells) < left+size-1 {
			return m, errorAt(t.file, r.line, "the row has %d costs, not %d; is the file cut off?", len(r.cells)-left, size)
		}
		m.costs = append(m.costs, legs)
	}
	if above != below {
		d.notices = append(d.notices, t.file+": half of the matrix is empty, so each cost holds in both directions")
		mirror(m.costs)
	}
	return m, nil
}

// mirror fills each leg that has no road with the cost of its reverse.
func mirror(costs [][]float64) {
	for from := range costs {
		for to := range from {
			least := min(costs[from][to], costs[to][from])
			costs[from][to], costs[to][from] = least, least
		}
	}
}
