package formats

import (
	"math"
	"slices"
)

var (
	fromWords     = words("from origin source start von de desde da van inputid")
	toWords       = words("to destination target dest nach ziel a vers hasta naar targetid")
	distanceWords = words("distance distances dist km meters metres miles entfernung distanz distancia distanza afstand cost")
	durationWords = words("duration durations time seconds minutes dauer fahrzeit zeit duree temps tiempo")
)

// legColumns finds the columns of a list with one leg a row.
func legColumns(header row) (from, to, distance, duration int) {
	find := func(set wordSet) int {
		return slices.IndexFunc(header.cells, func(cell string) bool { return set.inText(cell) || set[fold(cell)] })
	}
	return find(fromWords), find(toWords), find(distanceWords), find(durationWords)
}

func legHeader(head []row) (row, bool) {
	const widest = 12
	index := slices.IndexFunc(head, func(r row) bool { return !isTitle(r) })
	if index < 0 || head[index].width() > widest {
		return row{}, false
	}
	from, to, distance, duration := legColumns(head[index])
	return head[index], from != absent && to != absent && from != to && max(distance, duration) != absent
}

func isLegList(head []row) bool { _, ok := legHeader(head); return ok }

// readLegList reads rows of from, to and cost. A leg that is not listed has no road.
func readLegList(d *draft, costs *costReader, options ReadOptions) (labelledMatrix, error) {
	t := costs.table
	header, _ := legHeader(t.head())
	from, to, distance, duration := legColumns(header)
	m, column := labelledMatrix{file: t.file}, distance
	if useDurations, err := chooseCost(d, t.file, options.Cost, distance != absent, duration != absent); err != nil {
		return m, err
	} else if useDurations {
		column = duration
	}
	nodes := map[string]int{}
	for r := range t.rows {
		for _, label := range []string{r.cell(from), r.cell(to)} {
			if _, known := nodes[label]; !known && r.line > header.line {
				nodes[label], m.from = len(nodes), append(m.from, label)
			}
		}
		if len(nodes) > maxMatrixNodes {
			return m, &Error{File: t.file, Line: r.line, Err: errMatrixTooBig}
		}
	}
	if t.err != nil {
		return m, t.err
	}
	m.costs = rowsOf(slices.Repeat([]float64{math.Inf(1)}, len(nodes)*len(nodes)), len(nodes))
	twoWay := false
	for r := range t.rows {
		if r.line <= header.line {
			continue
		}
		a, b := nodes[r.cell(from)], nodes[r.cell(to)]
		cost, err := costs.read(r, column)
		if err != nil {
			return m, err
		}
		if earlier := m.costs[a][b]; earlier != cost && !math.IsInf(earlier, 1) {
			return m, errorAt(t.file, r.line, "the leg from %s to %s comes twice, with different costs; keep one", quote(m.from[a]), quote(m.from[b]))
		}
		m.costs[a][b], twoWay = cost, twoWay || a != b && !math.IsInf(m.costs[b][a], 1)
	}
	if !twoWay {
		d.notices = append(d.notices, t.file+": no leg is listed both ways, so each cost holds in both directions")
		mirror(m.costs)
	}
	return m, nil
}
