package formats

import (
	"cmp"
	"slices"
	"strings"

	"github.com/l2gls/l2gls/engine"
)

// stopList holds the cells of a stop list that matter, column by column.
type stopList struct {
	*draft
	*layout
	table *table
	cells [roleCount][]string
	// rowLines has the line of each stop.
	rowLines []int
}

func readStops(in *text, options ReadOptions) (Instance, error) {
	t, err := readTable(in, options.Separator, sheetChoice{options.Sheet, "--sheet", func(head []row) bool {
		return findHeader(head, options) != nil && !looksLikeMatrix(head)
	}})
	if err != nil {
		return Instance{}, err
	}
	d, head := newDraft(in.name), t.head()
	d.notices = in.takeNotices()
	l := findHeader(head, options)
	switch {
	case t.err != nil:
		return Instance{}, t.err
	case l != nil && isRouteSheet(l.header):
		return Instance{}, errorAt(d.file, l.header.line, "%w: it is a solution, for --initial or check", ErrNoStops)
	case l == nil && options.Matrix == "" && looksLikeMatrix(head):
		return readMatrixProblem(d, t, options)
	case l == nil:
		if l, err = guessLayout(d, head, options); err != nil {
			return Instance{}, err
		}
	case len(l.header.cells) == 0 && options.Columns.ID == "":
		l.takeLabels(slices.DeleteFunc(head, func(r row) bool { return r.line <= l.header.line }))
	}
	if err := l.check(d, options.Columns); err != nil {
		return Instance{}, err
	}
	if options.MaxRouteLength == 0 {
		l.column[roleService] = absent // Service times count toward nothing else.
	}
	s := stopList{draft: d, layout: l, table: t}
	if err := s.collect(); err != nil {
		return Instance{}, err
	}
	if err := s.readNumbers(options); err != nil {
		return Instance{}, err
	}
	s.readIDs()
	if err := s.readDepot(options); err != nil {
		return Instance{}, err
	}
	return d.finish(options)
}

// collect keeps the rows that are stops.
func (s *stopList) collect() error {
	var footer row // The first row of what may be notes below the stops.
	lastLine := s.header.line
	for r := range s.table.rows {
		if r.line <= s.header.line || slices.Equal(r.cells, s.header.cells) {
			continue
		}
		switch s.classify(r, r.line > lastLine+1) {
		case rowSkipped:
			s.noticeSkipped(r)
			continue
		case rowNote:
			if footer.cells == nil {
				footer = r.clone()
			}
			continue
		}
		switch {
		case footer.cells != nil:
			return errorAt(s.file, footer.line, "%s has no coordinates; fill them in or delete the row", quote(footer.String()))
		case len(s.rowLines) == engine.MaxNodes:
			return &Error{File: s.file, Line: r.line, Err: errTooManyNodes}
		case s.table.separator != 0 && len(s.header.cells) > 0 && r.width() > len(s.header.cells):
			return errorAt(s.file, r.line, "the row has %d cells and the header %d; put quotes around cells that hold %q, or give the right --separator",
				r.width(), len(s.header.cells), s.table.separator)
		}
		for role, column := range s.column {
			if column != absent {
				s.cells[role] = appendDoubling(s.cells[role], r.cell(column))
			}
		}
		s.rowLines, lastLine = appendDoubling(s.rowLines, r.line), r.line
	}
	if footer.cells != nil {
		s.notice(footer.line, "the rows from %s on have no coordinates, and are skipped as notes", quote(footer.String()))
	}
	if s.table.err == nil && len(s.rowLines) == 0 {
		return errorAt(s.file, s.header.line, "there are no stops below the header")
	}
	s.size = len(s.rowLines)
	for _, field := range []string{"IDs", "Points", "Demands", "ServiceTimes"} {
		s.lines[field] = fieldLines{s.header.line, func(node int) int { return s.rowLines[node] }}
	}
	return s.table.err
}

// appendDoubling copies a long list once in all, where append copies it four times.
func appendDoubling[Item any](list []Item, item Item) []Item {
	if len(list) == cap(list) {
		list = slices.Grow(list, len(list)+1)
	}
	return append(list, item)
}

func (s *stopList) noticeSkipped(r row) {
	const mostNotices = 10
	if len(s.notices) < mostNotices {
		s.notice(r.line, "the row %s is no stop, and is skipped", quote(r.String()))
	}
}

type rowKind int

const (
	rowStop rowKind = iota
	// rowSkipped is a total, a comment or a row of units.
	rowSkipped
	// rowNote is a remark if no stop follows it.
	rowNote
)

// classify errs toward a stop, whose faults are then reported.
func (s *stopList) classify(r row, afterGap bool) rowKind {
	x, y := s.axes()
	first, second := r.cell(s.column[x]), r.cell(s.column[y])
	if hasDigit(second) || hasDigit(first) && r.filled() > 1 {
		return rowStop
	}
	label := cmp.Or(r.cell(s.column[roleID]), r.cell(s.column[roleName]))
	if !s.located() {
		// Without coordinates, only the label tells a total from a stop.
		if totalWords[fold(label)] {
			return rowSkipped
		}
		return rowStop
	}
	isUnit := func(cell string) bool {
		return cell != "" && (cell == "°" || unitWords[fold(cell)] || bracketed.FindString(cell) == cell)
	}
	switch text := r.String(); {
	case slices.ContainsFunc(r.cells, totalWords.inText), strings.HasPrefix(text, "#") && r.filled() == 1,
		len(s.rowLines) == 0 && isUnit(first) && isUnit(second), strings.Trim(text, "-=_+:, ") == "":
		return rowSkipped
	case r.filled() == 1 && !isNumber(first) && (afterGap || label == "" || strings.Count(label, " ") >= 2 || strings.Contains(label, ":")):
		return rowNote
	}
	return rowStop
}

func hasDigit(cell string) bool {
	for index := range len(cell) {
		if cell[index] >= '0' && cell[index] <= '9' {
			return true
		}
	}
	return false
}
