package formats

import (
	"math"
	"slices"
	"strings"

	"github.com/l2gls/l2gls/engine"
)

// numberColumn is a column that is parsed, but for its ambiguous cells.
type numberColumn struct {
	numberStyle
	values []float64
	// doubtful maps each mark to the stops whose cell has it and is ambiguous.
	doubtful [decimalComma + 1][]int
}

func (s *stopList) readNumbers(options ReadOptions) error {
	chosen, err := parseDecimalMark(options.Decimal)
	if err != nil {
		return &Error{File: s.file, Err: err}
	}
	if err := s.splitPositions(); err != nil {
		return err
	}
	roles := []role{roleDemand, roleService}
	x, y := s.axes()
	if s.located() {
		roles = append(roles, x, y)
	}
	if s.has(roleDemand) && options.Capacity == 0 {
		roles = append(roles, roleCapacity)
	}
	roles = slices.DeleteFunc(roles, func(r role) bool { return !s.has(r) })
	var columns [roleCount]numberColumn
	var proved decimalMark
	for _, r := range roles {
		if err := s.parseColumn(r, &columns[r]); err != nil {
			return err
		}
		proved |= columns[r].proved
	}
	for _, r := range roles {
		c := &columns[r]
		mark, err := c.settle(s.draft, s.table, chosen, proved)
		if err != nil {
			return err
		}
		if mark != 0 {
			for _, stop := range c.doubtful[mark.other()] {
				c.values[stop] = math.Round(c.values[stop] * 1000)
			}
		}
	}
	p := &s.problem
	p.Demands, p.ServiceTimes = columns[roleDemand].values, columns[roleService].values
	if s.located() {
		s.setPoints(columns[x].values, columns[y].values)
	}
	return s.readCapacity(columns[roleCapacity].values, options)
}

// splitPositions turns a column that holds both coordinates into two.
func (s *stopList) splitPositions() error {
	if !s.has(rolePosition) {
		return nil
	}
	header := fold(s.header.cell(s.column[rolePosition]))
	lonFirst := strings.HasPrefix(header, "lon") || strings.HasPrefix(header, "lng")
	s.cells[roleLon], s.cells[roleLat] = make([]string, s.size), make([]string, s.size)
	for stop, cell := range s.cells[rolePosition] {
		var ok bool
		if s.cells[roleLon][stop], s.cells[roleLat][stop], ok = splitPosition(cell, lonFirst); !ok {
			return errorAt(s.file, s.rowLines[stop], `%s: %s is not a position such as "48.137, 11.575"`, s.label(rolePosition), quote(cell))
		}
	}
	if !lonFirst && !strings.HasPrefix(header, "lat") && !wktPoint.MatchString(s.cells[rolePosition][0]) {
		s.notice(s.header.line, `%s is read as latitude, longitude; for the reverse, call it "lon lat"`, s.label(rolePosition))
	}
	s.column[roleLon], s.column[roleLat] = s.column[rolePosition], s.column[rolePosition]
	return nil
}

func (s *stopList) parseColumn(r role, c *numberColumn) error {
	c.values = make([]float64, s.size)
	isAmount := r == roleDemand || r == roleService || r == roleCapacity
	for stop, cell := range s.cells[r] {
		var n cellNumber
		var err error
		switch {
		case isAmount && isBlank(cell):
		case cell == "":
			return errorAt(s.file, s.rowLines[stop], "%s is empty; fill it in or delete the row", s.label(r))
		case r == roleLat || r == roleLon:
			hemispheres := "NS"
			if r == roleLon {
				hemispheres = "EW"
			}
			// Degrees have no thousands, so their mark is always the decimal one.
			if n, err = parseDegrees(cell, hemispheres); s.table.separator != 0 {
				c.proved |= n.mark
			}
		default:
			if n, err = c.read(s.table, cell, s.rowLines[stop]); n.ambiguous {
				c.doubtful[n.mark] = append(c.doubtful[n.mark], stop)
			}
		}
		if err != nil {
			return errorAt(s.file, s.rowLines[stop], "%s: %w", s.label(r), err)
		}
		c.values[stop] = n.value
	}
	return nil
}

// isBlank also knows the dash with which accounts show a zero.
func isBlank(cell string) bool { return cell == "" || cell == "-" || cell == "–" || cell == "—" }

func (s *stopList) setPoints(xs, ys []float64) {
	p := &s.problem
	if s.geographic() {
		p.Metric = engine.GreatCircle
	}
	p.Points = make([]engine.Point, s.size)
	var sum engine.Point
	for stop := range p.Points {
		p.Points[stop] = engine.Point{X: xs[stop], Y: ys[stop]}
		sum.X, sum.Y = sum.X+xs[stop], sum.Y+ys[stop]
	}
	if stop := slices.Index(p.Points, engine.Point{}); stop >= 0 && s.geographic() {
		s.notice(s.rowLines[stop], "this stop lies at latitude 0, longitude 0, in the sea; did its address lookup fail?")
	}
	// A totals row may sum the coordinates too. A stop called Total does not lie there.
	last, label := s.size-1, s.labelRole()
	isHalf := func(part, all float64) bool { return math.Abs(2*part-all) <= 1e-3*math.Abs(all) }
	if last > 1 && s.has(label) && totalWords.inText(s.cells[label][last]) && isHalf(xs[last], sum.X) && isHalf(ys[last], sum.Y) {
		s.noticeSkipped(row{s.rowLines[last], s.cells[label][last:]})
		s.size, p.Points = last, p.Points[:last]
		p.Demands, p.ServiceTimes = p.Demands[:min(last, len(p.Demands))], p.ServiceTimes[:min(last, len(p.ServiceTimes))]
		for r, cells := range s.cells {
			s.cells[r] = cells[:min(last, len(cells))]
		}
	}
}

// readCapacity takes a capacity column that holds one value.
func (s *stopList) readCapacity(capacities []float64, options ReadOptions) error {
	capacities = slices.Compact(slices.DeleteFunc(capacities, func(value float64) bool { return value == 0 }))
	switch {
	case !s.has(roleDemand) && options.Capacity > 0:
		return errorAt(s.file, s.header.line, "--capacity needs demands, and no column is known to hold them; name it with --demand-column")
	case len(capacities) == 1:
		s.problem.Capacity = capacities[0]
		s.notice(s.header.line, "the capacity %s comes from %s; --capacity overrides it", formatNumber(capacities[0]), s.label(roleCapacity))
	case s.has(roleDemand) && options.Capacity == 0:
		return errorAt(s.file, s.header.line, "%s holds demands, so give what one vehicle carries with --capacity, or --demand-column none for a single tour",
			s.label(roleDemand))
	}
	return nil
}
