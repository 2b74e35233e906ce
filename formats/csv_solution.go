package formats

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/l2gls/l2gls/engine"
)

// routeSheetHeader begins every solution that is written as a table. The
// header is the format's version: columns are only ever added after it.
var routeSheetHeader = []string{"route", "stop", "id", "load", "distance", "leg", "demand"}

func isRouteSheet(header row) bool {
	return len(header.cells) >= len(routeSheetHeader) && slices.Equal(header.cells[:len(routeSheetHeader)], routeSheetHeader)
}

func writeRouteSheet(w io.Writer, separator rune, p *engine.Problem, routes [][]int) error {
	// Without the mark, Excel reads UTF-8 as the local code page.
	if slices.ContainsFunc(p.IDs, func(id string) bool { return utf8.RuneCountInString(id) != len(id) }) {
		if _, err := io.WriteString(w, string(byteOrderMark)); err != nil {
			return err
		}
	}
	out, record := csv.NewWriter(w), slices.Clone(routeSheetHeader)
	out.Comma = separator
	geographic := p.Metric == engine.GreatCircle
	if len(p.Points) > 0 && geographic {
		record = append(record, "lat", "lon")
	} else if len(p.Points) > 0 {
		record = append(record, "x", "y")
	}
	_ = out.Write(record) // Error reports the first failure.
	for index, route := range routes {
		for v := range visits(p, route) {
			record = append(record[:0], strconv.Itoa(index+1), strconv.Itoa(v.stop), asText(p.ID(v.node)),
				formatNumber(tidySum(v.load)), formatNumber(tidySum(v.distance)), formatNumber(tidySum(v.leg)), formatNumber(v.demand))
			if len(p.Points) > 0 {
				first, second := p.Points[v.node].X, p.Points[v.node].Y
				if geographic {
					first, second = second, first
				}
				record = append(record, formatNumber(first), formatNumber(second))
			}
			_ = out.Write(record)
		}
	}
	out.Flush()
	return out.Error()
}

// asText keeps a spreadsheet from running a cell as a formula. It also guards
// what follows a semicolon or a tab, at which some locales cut a cell.
func asText(cell string) string {
	if !strings.ContainsAny(cell, formulaSigns) {
		return cell
	}
	var safe strings.Builder
	for cell != "" {
		if first, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(cell, func(char rune) bool {
			return unicode.IsSpace(char) || char == '"'
		})); strings.ContainsRune(formulaSigns, first) {
			safe.WriteByte('\'')
		}
		end := strings.IndexAny(cell, ";\t\r\n") + 1
		if end == 0 {
			end = len(cell)
		}
		safe.WriteString(cell[:end])
		cell = cell[end:]
	}
	return safe.String()
}

// formulaSigns has the apostrophe too, so that two ids never become one.
const formulaSigns = "=+-@＝＋－＠'"

var routeWords = words("route routeid vehicle truck tour fahrzeug tournee ruta")

// routeSheetLayout finds the header of a solution: a column of ids, and perhaps one of routes.
func routeSheetLayout(head []row) (header row, idColumn, routeColumn int) {
	for _, r := range head {
		routeColumn = slices.IndexFunc(r.cells, func(cell string) bool { return routeWords[fold(cell)] })
		named := r.clone()
		if routeColumn != absent {
			named.cells[routeColumn] = ""
		}
		s := stopList{layout: newLayout(named, Columns{})}
		if s.has(s.labelRole()) && r.count(isNumber) == 0 && (r.filled() > 1 || len(head[len(head)-1].cells) == 1) {
			return r, s.column[s.labelRole()], routeColumn
		}
	}
	return row{}, absent, absent
}

// readRouteSheet takes the rows in the file's order, so that a planner can move
// them. It reads no totals, which such an edit makes stale.
func readRouteSheet(in *text, p *engine.Problem) (StoredSolution, error) {
	t, err := readTable(in, "", sheetChoice{flag: "a file of its own", fits: func(head []row) bool {
		header, _, _ := routeSheetLayout(head)
		return header.cells != nil
	}})
	if err != nil {
		return StoredSolution{}, err
	}
	header, idColumn, routeColumn := routeSheetLayout(t.head())
	if t.err == nil && (idColumn == absent || routeColumn == absent && p.Kind() == engine.CVRP) {
		return StoredSolution{}, errorAt(in.name, header.line, `a solution as a table needs the columns "route" and "id"`)
	}
	ids, written, routeOf := newIDIndex(p), map[string]int{}, map[string]int{}
	for node, id := range p.IDs {
		if cell := oneLine(asText(id)); cell != id {
			written[cell] = node
		}
	}
	var stored StoredSolution
	label := ""
	for r := range t.rows {
		if r.line <= header.line {
			continue
		}
		node, ok := written[oneLine(r.cell(idColumn))]
		if !ok {
			if node, err = ids.node(r.cell(idColumn)); err != nil {
				return StoredSolution{}, errorAt(in.name, r.line, "%w", err)
			}
		}
		if r.cell(routeColumn) != "" { // Merged cells name a route once.
			label = r.cell(routeColumn)
		}
		if _, known := routeOf[label]; !known {
			routeOf[label], stored.Routes = len(stored.Routes), append(stored.Routes, nil)
		}
		stored.Routes[routeOf[label]] = append(stored.Routes[routeOf[label]], node)
	}
	if t.err == nil && stored.Routes == nil {
		return StoredSolution{}, errorAt(in.name, header.line, "there are no stops below the header")
	}
	// Our own tables list the return, where there is one.
	stored.Open = isRouteSheet(header)
	for index, route := range stored.Routes {
		last := route[len(route)-1]
		stored.Open = stored.Open && last != route[0] && (p.Kind() == engine.TSP || last != p.Depot)
		stored.Routes[index] = trimRoute(p, route)
	}
	return stored, t.err
}
