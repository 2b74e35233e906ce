package formats

import (
	"errors"
	"fmt"
	"strings"
)

var knownKeywords = map[string]bool{
	"NAME": true, "COMMENT": true, "TYPE": true, "DIMENSION": true, "EOF": true,
	"CAPACITY": true, "VEHICLES": true, "DISTANCE": true, "SERVICE_TIME": true, "SCALE": true,
	"EDGE_WEIGHT_TYPE": true, "EDGE_WEIGHT_FORMAT": true, "NODE_COORD_TYPE": true, "DISPLAY_DATA_TYPE": true,
}

// problemTypes tells, for each TYPE that we solve, what it implies.
var problemTypes = map[string]struct{ demands, open bool }{
	"TSP": {}, "STSP": {}, "ATSP": {},
	"CVRP": {demands: true}, "ACVRP": {demands: true}, "VRP": {demands: true},
	"DCVRP": {demands: true}, "ADCVRP": {demands: true},
	"OVRP": {demands: true, open: true},
}

// unsupportedFeatures maps a part of a keyword, type or JSON field to the
// feature that it stands for. The first match counts.
var unsupportedFeatures = []struct{ part, feature string }{
	{"WINDOW", "time windows"}, {"VRPTW", "time windows"}, {"TSPTW", "time windows"},
	{"RELEASE_TIME", "release times"}, {"FIXED_EDGE", "fixed edges"}, {"EDGE_DATA", "edge lists"},
	{"DEPOTS", "several depots"}, {"MDVRP", "several depots"},
	{"PICKUP", "pickups and deliveries"}, {"BACKHAUL", "backhauls"}, {"PRIZE", "prizes"},
	{"PRECEDENCE", "precedences"}, {"DEMAND_DIMENSION", "several kinds of demand"},
	{"CAPACITY_", "several capacities"}, {"CAPACITIES", "several capacities"},
	{"VEHICLES_", "vehicle settings"}, {"SALESMEN", "several salesmen"},
	{"RISK", "risk limits"}, {"DRAFT_LIMIT", "draft limits"}, {"GVRP", "groups of nodes"},
}

func unsupportedKeyword(key string) (feature string) {
	for _, entry := range unsupportedFeatures {
		if strings.Contains(key, entry.part) {
			return entry.feature
		}
	}
	return ""
}

// refuse names an input that would change the problem in a way we cannot solve.
func refuse(what, key string) error {
	if feature := unsupportedKeyword(key); feature != "" {
		return fmt.Errorf("%s is not supported: the solver does not handle %s", what, feature)
	}
	return fmt.Errorf("%s is not supported, and leaving it out could change the problem", what)
}

var errIsSolution = errors.New("this is a solution, not a problem")

// word is the value's first word in capitals. Files put remarks after it.
func (h header) word() string {
	for word := range strings.FieldsSeq(h.value) {
		return strings.ToUpper(word)
	}
	return ""
}

func (f *tsplibFile) addHeader(h header) error {
	earlier, repeated := f.headers[h.key]
	switch {
	case h.key == "COMMENT" || h.value == "" && knownKeywords[h.key]:
	case unsupportedKeyword(h.key) != "":
		return refuse(quote(h.key), h.key)
	case !knownKeywords[h.key]:
		f.ignored = append(f.ignored, h)
	case repeated && earlier.value != h.value:
		return fmt.Errorf("%s is %s here, but %s on line %d; keep one", h.key, quote(h.value), quote(earlier.value), earlier.line)
	case h.key == "TYPE" && h.word() == "TOUR":
		return errIsSolution
	case h.key == "TYPE":
		if _, ok := problemTypes[h.word()]; !ok {
			return refuse("TYPE "+quote(h.word()), h.word())
		}
	}
	if h.value != "" {
		f.headers[h.key] = h
	}
	return nil
}

func (f *tsplibFile) openSection(key string, line int) (section, error) {
	if earlier, repeated := f.headers[key]; repeated {
		return nil, fmt.Errorf("%s comes twice, here and on line %d; keep one", key, earlier.line)
	}
	f.headers[key] = header{key: key, line: line}
	switch key {
	case coordSection, displaySection, demandSection, serviceSection:
		f.tables[key] = &nodeTable{name: key, line: line}
		return f.tables[key], nil
	case "EDGE_WEIGHT_SECTION":
		if size, _ := parseCount([]byte(f.headers["DIMENSION"].value)); size > maxMatrixNodes {
			return nil, fmt.Errorf("DIMENSION is %d: %w", size, errMatrixTooBig)
		}
		f.weights = &weightList{line: line}
		return f.weights, nil
	case "DEPOT_SECTION":
		f.depots = &depotList{}
		return f.depots, nil
	case "FIXED_EDGES_SECTION":
		return emptySection(key), nil
	case "TOUR_SECTION":
		return nil, errIsSolution
	}
	return nil, refuse(quote(key), key)
}

// emptySection is an unsupported section that does no harm while it is empty.
type emptySection string

func (s emptySection) add(line []byte, _ int) error {
	if string(line) == "-1" {
		return nil
	}
	return refuse(quote(string(s)), string(s))
}
