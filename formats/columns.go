package formats

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// Columns chooses the columns of a stop list. Each field is a header, a
// column's number from 1 (in a workbook, from the first that is in use), or "none". Empty means to find it by its usual names.
type Columns struct {
	ID string
	// Give X and Y, or Lat and Lon.
	X, Y, Lat, Lon string
	Demand         string
	// Depot is the column that marks the depot's row.
	Depot       string
	ServiceTime string
}

func (c Columns) byRole() [roleCount]string {
	return [roleCount]string{roleID: c.ID, roleX: c.X, roleY: c.Y, roleLat: c.Lat, roleLon: c.Lon,
		roleDemand: c.Demand, roleDepot: c.Depot, roleService: c.ServiceTime}
}

var roleFlags = [roleCount]string{roleID: "--id-column", roleX: "--x-column", roleY: "--y-column", roleLat: "--lat-column",
	roleLon: "--lon-column", roleDemand: "--demand-column", roleDepot: "--depot-column", roleService: "--service-column"}

const absent = -1

// layout tells where a stop list keeps what.
type layout struct {
	// header has no cells if there is none. The stops lie below its line.
	header row
	column [roleCount]int
	// rival is another column that fits a role as well.
	rival [roleCount]int
}

func (l *layout) has(r role) bool { return l.column[r] != absent }

func (l *layout) geographic() bool { return l.has(roleLat) && l.has(roleLon) || l.has(rolePosition) }

func (l *layout) located() bool { return l.geographic() || l.has(roleX) && l.has(roleY) }

// axes are the roles of the first and second coordinate.
func (l *layout) axes() (role, role) {
	switch {
	case l.has(roleLat) && l.has(roleLon):
		return roleLon, roleLat
	case l.has(rolePosition):
		return rolePosition, rolePosition
	}
	return roleX, roleY
}

func (l *layout) label(r role) string {
	if header := l.header.cell(l.column[r]); header != "" {
		return "column " + quote(header)
	}
	return fmt.Sprintf("column %d", l.column[r]+1)
}

// newLayout reads a row as a header, with the user's choices first.
func newLayout(header row, choices Columns) *layout {
	l, chosen := &layout{header: header}, choices.byRole()
	for r, choice := range chosen {
		l.column[r], l.rival[r] = chosenColumn(header, choice), absent
	}
	taken, best := l.column, [roleCount]int{}
	for column, cell := range header.cells {
		for r, rank := range headerRanks(cell) {
			switch {
			case rank == 0 || chosen[r] != "" || slices.Contains(taken[:], column):
			case best[r] == 0 || rank < best[r]:
				l.column[r], l.rival[r], best[r] = column, absent, rank
			case rank == best[r]:
				l.rival[r] = column
			}
		}
	}
	// Bare "Länge" and "Breite" are also the length and width of a parcel.
	const weakRank = 5
	planar := l.has(roleX) && l.has(roleY)
	if choices.X != "" || choices.Y != "" || planar && best[roleLat] >= weakRank {
		l.column[roleLat], l.column[roleLon] = absent, absent
	}
	if planar || l.has(roleLat) && l.has(roleLon) {
		l.column[rolePosition] = absent
	}
	if choices.ID != "" && !l.has(roleID) {
		l.column[roleName] = absent
	}
	if choices.Depot != "" {
		l.column[roleKind] = absent
	}
	return l
}

func chosenColumn(header row, choice string) int {
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 {
		return number - 1
	}
	if choice == "" || choice == "none" {
		return absent
	}
	if column := slices.Index(header.cells, choice); column >= 0 || fold(choice) == "" {
		return column
	}
	for _, view := range []func(string) string{fold, func(cell string) string { return fold(bracketed.ReplaceAllString(cell, "")) }} {
		if column := slices.IndexFunc(header.cells, func(cell string) bool { return view(cell) == fold(choice) }); column >= 0 {
			return column
		}
	}
	return absent
}

// findHeader returns the layout of the first row that names coordinates.
// Beside a matrix, ids or demands are enough. It is nil if no row does.
func findHeader(head []row, options ReadOptions) *layout {
	var unlocated *layout
	for index, r := range head {
		// A row of a matrix is long, and is no header.
		if r.count(isNumber) > headRows {
			break
		}
		l := newLayout(r, options.Columns)
		x, y := l.axes()
		first, second := r.cell(l.column[x]), r.cell(l.column[y])
		switch {
		case !l.located():
			named := l.has(roleID) || l.has(roleName) || l.has(roleDemand)
			if options.Matrix != "" && named && r.count(isNumber) == 0 && (unlocated == nil || isRicher(l, unlocated)) {
				unlocated = l
			}
		case isCoordinate(first) && isCoordinate(second):
			// The columns were chosen by number, and this is the first stop.
			if index > 0 && head[index-1].cell(l.column[y]) != "" {
				return newLayout(head[index-1], options.Columns)
			}
			return newLayout(row{line: r.line - 1}, options.Columns)
		case first != "" && second != "" && (l.column[x] != l.column[y] || x == rolePosition) && !byNumber(options.Columns):
			return l
		}
	}
	return unlocated
}

// isRicher tells a header from the title above it.
func isRicher(l, than *layout) bool { return l.header.filled() > than.header.filled() }

func isCoordinate(cell string) bool {
	_, latErr := parseDegrees(cell, "NS")
	_, lonErr := parseDegrees(cell, "EW")
	return latErr == nil || lonErr == nil || isNumber(cell)
}

func byNumber(c Columns) bool {
	return isNumber(c.X) && isNumber(c.Y) || isNumber(c.Lat) && isNumber(c.Lon)
}

// check finds choices that match no column, and roles that match two.
func (l *layout) check(d *draft, choices Columns) error {
	x, y := l.axes()
	for r, choice := range choices.byRole() {
		if choice != "" && choice != "none" && !l.has(role(r)) {
			return errorAt(d.file, l.header.line, "%s: there is no column %s among %s", roleFlags[r], quote(choice), quoteAll(l.header.cells))
		}
	}
	for _, r := range []role{x, y, roleDemand, roleDepot} {
		if l.has(r) && l.rival[r] != absent && roleFlags[r] != "" {
			return errorAt(d.file, l.header.line, "%s and %s (columns %d and %d) could each be meant; choose one with %s",
				quote(l.header.cell(l.column[r])), quote(l.header.cell(l.rival[r])), l.column[r]+1, l.rival[r]+1, roleFlags[r])
		}
	}
	if l.geographic() && l.has(roleX) && l.has(roleY) {
		d.notice(l.header.line, "latitude and longitude are used; --x-column and --y-column choose x and y instead")
	}
	for column, cell := range l.header.cells {
		if (windowWords.inText(cell) || strings.EqualFold(cell, "z")) && !slices.Contains(l.column[:], column) {
			d.notice(l.header.line, "the column %s is ignored: a stop list gives no time windows, pickups or heights", quote(cell))
			break
		}
	}
	return nil
}
