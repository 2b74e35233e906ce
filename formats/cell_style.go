package formats

import "fmt"

// numberStyle gathers how a column writes its numbers, to settle cells such as 1.234.
type numberStyle struct {
	// proved holds the marks of the cells that can be read in one way only.
	proved decimalMark
	// hasWhole is set by a cell with no mark.
	hasWhole bool
	unit     string
	// doubt is the first ambiguous cell.
	doubt     cellNumber
	doubtText string
	doubtLine int
}

// read parses a cell and takes note of its style.
func (s *numberStyle) read(t *table, cell string, line int) (cellNumber, error) {
	n, ok := parseCell(cell)
	switch {
	case !ok:
		return n, fmt.Errorf("%s is not a number", quote(cell))
	case n.unit != "" && s.unit != "" && n.unit != s.unit:
		return n, fmt.Errorf("%s is not in %s like the cells above; use one unit", quote(cell), s.unit)
	case n.unit != "":
		s.unit = n.unit
	case t.separator == 0 && n.mark == decimalPoint:
		// A workbook stores numbers with a point in any locale, so they prove nothing about its text.
		n.ambiguous = false
		return n, nil
	}
	if !n.ambiguous {
		s.proved, s.hasWhole = s.proved|n.mark, s.hasWhole || n.mark == 0
	} else if s.doubtText == "" {
		s.doubt, s.doubtText, s.doubtLine = n, cell, line
	}
	return n, nil
}

// settle finds the mark of the ambiguous cells. chosen is the user's, and
// elsewhere holds what the table's other columns prove.
func (s *numberStyle) settle(d *draft, t *table, chosen, elsewhere decimalMark) (decimalMark, error) {
	mark := s.doubt.mark
	switch {
	case chosen != 0 || s.doubtText == "":
		return chosen, nil
	case s.proved.isOne():
		return s.proved, nil
	case elsewhere.isOne() && s.proved == 0:
		mark = elsewhere
	case s.proved != 0:
		mark = 0
	case t.separator == ',' && mark == decimalPoint, t.separator == ';' && mark == decimalComma:
	case t.separator == ',' || t.separator == ';' || s.hasWhole:
		mark = 0
	}
	if mark == 0 {
		return 0, errorAt(t.file, s.doubtLine, "%s could be %s or %s; give the decimal mark with --decimal point or --decimal comma",
			quote(s.doubtText), formatNumber(s.doubt.value), formatNumber(s.doubt.under(0)))
	}
	if isPlainCSV := t.separator == ',' && mark == decimalPoint && s.doubt.mark == mark; !isPlainCSV {
		d.notices = append(d.notices, errorAt(t.file, s.doubtLine, "%s is read as %s; --decimal %s reads it the other way",
			quote(s.doubtText), formatNumber(s.doubt.under(mark)), mark.other()).Error())
	}
	return mark, nil
}
