package formats

import (
	"fmt"
	"slices"
	"strings"
)

// labelRole is the role of the column that gives the ids.
func (s *stopList) labelRole() role {
	if s.has(roleID) {
		return roleID
	}
	return roleName
}

func (s *stopList) readIDs() {
	label := s.labelRole()
	if !s.has(label) {
		return
	}
	if label == roleID {
		s.names = s.cells[roleName]
	}
	s.problem.IDs = s.cells[label]
	if renamed, first := makeDistinct(s.problem.IDs); renamed > 0 {
		s.notice(s.rowLines[first], "%d stop(s) have an empty or repeated %s, and are renamed, the first to %s; --id-column chooses another",
			renamed, s.label(label), quote(s.problem.IDs[first]))
	}
	s.distinctIDs = true
}

// makeDistinct turns a second "Aldi" into "Aldi (2)", and an empty third id
// into "stop 3". It copies the ids, which frees the file's text.
func makeDistinct(ids []string) (renamed, first int) {
	var all strings.Builder
	for stop, id := range ids {
		if strings.ContainsAny(id, "\n\t") {
			id = oneLine(id)
		}
		start := all.Len()
		all.WriteString(id)
		ids[stop] = all.String()[start:]
	}
	// uses is 1 or more for an id in use: the highest number that it has had.
	uses := make(map[string]int32, len(ids))
	var repeats []int
	for stop, id := range ids {
		known := len(uses)
		if uses[id] = 1; len(uses) == known || id == "" {
			repeats = append(repeats, stop)
		}
	}
	for _, stop := range repeats {
		base := ids[stop]
		if base == "" {
			base = fmt.Sprintf("stop %d", stop+1)
		}
		for ids[stop] = base; uses[ids[stop]] > 0; ids[stop] = fmt.Sprintf("%s (%d)", base, uses[base]) {
			uses[base]++
		}
		uses[ids[stop]] = 1
	}
	if len(repeats) == 0 {
		return 0, 0
	}
	return len(repeats), repeats[0]
}

func (s *stopList) readDepot(options ReadOptions) error {
	if options.Depot != "" {
		return nil
	}
	marked, err := s.markedDepots()
	switch {
	case err != nil:
		return err
	case len(marked) > 1:
		return errorAt(s.file, s.rowLines[marked[1]], "this row and line %d are both marked as the depot: the solver does not handle several depots; choose one with --depot",
			s.rowLines[marked[0]])
	case len(marked) == 1:
		s.setDepot(marked[0])
	case s.has(roleDemand):
		if err := s.inferDepot(); err != nil {
			return err
		}
	}
	for stop, cell := range s.cells[roleDemand] {
		if cell == "" && stop != s.problem.Depot {
			s.notice(s.rowLines[stop], "%s is empty; empty demands are read as 0", s.label(roleDemand))
			break
		}
	}
	return nil
}

func (s *stopList) markedDepots() (marked []int, err error) {
	// Folding is slow, and such a column has few distinct cells.
	folded := map[string]string{}
	column := roleDepot
	if !s.has(roleDepot) {
		column = roleKind
	}
	for stop, cell := range s.cells[column] {
		word, known := folded[cell]
		if !known {
			if word = fold(cell); isNumber(cell) {
				n, _ := parseCell(cell)
				word = formatNumber(n.value)
			}
			folded[cell] = word
		}
		switch {
		case depotWords[word], column == roleDepot && (yesWords[word] || word == "" && !isBlank(cell)):
			marked = append(marked, stop)
		case column == roleDepot && word != "" && !noWords[word]:
			return nil, errorAt(s.file, s.rowLines[stop], "%s: %s is neither yes nor no; mark the depot's row with yes, or give --depot-column none",
				s.label(roleDepot), quote(cell))
		}
	}
	return marked, nil
}

// inferDepot looks among the rows without demand: for one called a depot, the
// first row, or the only one.
func (s *stopList) inferDepot() error {
	p := &s.problem
	var free, named []int
	for stop, demand := range p.Demands {
		if demand != 0 {
			continue
		}
		free = append(free, stop)
		if depotWords.inText(p.ID(stop)) || s.names != nil && depotWords.inText(s.names[stop]) {
			named = append(named, stop)
		}
	}
	switch {
	case len(named) == 1:
		p.Depot = named[0]
	case len(free) == 0:
		return errorAt(s.file, s.rowLines[0], "every row has a demand, so none is the depot; add a row for it with demand 0")
	case len(free) == 1 || free[0] == 0 && (len(named) == 0 || slices.Contains(named, 0)):
		p.Depot = free[0]
	default:
		return errorAt(s.file, s.rowLines[free[0]], "%s and %s have no demand, so either could be the depot; choose with --depot",
			quote(p.ID(free[0])), quote(p.ID(free[1])))
	}
	if p.Depot != 0 || len(free) > 1 && len(named) != 1 {
		s.notice(s.rowLines[p.Depot], "%s is taken as the depot; --depot chooses another", quote(p.ID(p.Depot)))
	}
	return nil
}
