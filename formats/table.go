package formats

import (
	"iter"
	"slices"
	"strings"
)

// headRows is how far down a header may lie, in rows that are not blank.
const headRows = 50

// table is a CSV file or a worksheet.
type table struct {
	file string
	// sheet is the name of a worksheet.
	sheet string
	// separator is 0 for a worksheet, and ' ' for runs of white space.
	separator byte
	// rows yields the rows that are not blank, and may be run again. A row's
	// cells are valid until the next. After a run, check err.
	rows iter.Seq[row]
	err  error
}

// row holds trimmed cells.
type row struct {
	line  int
	cells []string
}

// cell is empty for a column that the row lacks.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// width leaves out the empty cells at the end.
func (r row) width() int {
	width := len(r.cells)
	for width > 0 && r.cells[width-1] == "" {
		width--
	}
	return width
}

func (r row) count(matches func(cell string) bool) int {
	count := 0
	for _, cell := range r.cells {
		if matches(cell) {
			count++
		}
	}
	return count
}

func (r row) filled() int { return r.count(func(cell string) bool { return cell != "" }) }

func (r row) clone() row { return row{r.line, slices.Clone(r.cells)} }

func (r row) String() string { return strings.Join(r.cells[:r.width()], ", ") }

func (t *table) head() []row {
	var head []row
	for r := range t.rows {
		if head = append(head, r.clone()); len(head) == headRows {
			break
		}
	}
	return head
}

// readTable reads CSV text, or the sheet of a workbook that choice names or that fits.
func readTable(in *text, separator string, choice sheetChoice) (*table, error) {
	if in.workbook != nil {
		return readWorkbook(in, choice)
	}
	return readCSV(in, separator, choice.fits)
}
