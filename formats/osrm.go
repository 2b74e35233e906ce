package formats

import (
	"slices"

	"github.com/l2gls/l2gls/engine"
)

// osrmFields are the fields of a response of OSRM's table service.
var osrmFields = []string{"code", "message", "durations", "distances", "sources", "destinations", "fallback_speed_cells", "data_version"}

// chooseCost applies the option Cost to an input that has distances, durations or both.
func chooseCost(d *draft, file, choice string, hasDistances, hasDurations bool) (useDurations bool, err error) {
	switch choice {
	case "":
		if hasDistances && hasDurations {
			d.notices = append(d.notices, file+": the costs are the durations; --cost distance uses the distances")
		}
		return hasDurations, nil
	case "distance", "distances":
		if hasDistances {
			return false, nil
		}
	case "duration", "durations":
		if hasDurations {
			return true, nil
		}
	default:
		return false, errorAt(file, 0, "--cost %s: use distance or duration", quote(choice))
	}
	return false, errorAt(file, 0, "--cost %s: the file has none; OSRM gives both with annotations=duration,distance", choice)
}

// readOSRM reads the fields of a table response. The costs are nil if there is no table.
func readOSRM(d *draft, file string, fields map[string]jsonValue, choice string) (labelledMatrix, error) {
	m := labelledMatrix{file: file}
	_, hasDistances := fields["distances"]
	_, hasDurations := fields["durations"]
	if !hasDistances && !hasDurations {
		if message, failed := fields["message"]; failed && len(fields) == 2 && fields["code"].doc != nil {
			return m, message.errorf("this is a router's error, not a table: %s, %s", quote(fields["code"].scalar()), quote(message.scalar()))
		}
		return m, nil
	}
	key := "distances"
	useDurations, err := chooseCost(d, file, choice, hasDistances, hasDurations)
	if err != nil {
		return m, err
	} else if useDurations {
		key = "durations"
	}
	if m.costs, err = readJSONCosts(fields[key], key); err != nil {
		return m, err
	}
	var ends [2][]engine.Point
	for index, name := range []string{"sources", "destinations"} {
		if value, ok := fields[name]; ok {
			if ends[index], err = jsonList(value, name, readWaypoint); err != nil {
				return m, err
			}
		}
	}
	if len(m.costs) == 0 || len(m.costs[0]) != len(m.costs) || ends[0] != nil && ends[1] != nil && !slices.Equal(ends[0], ends[1]) {
		return m, fields[key].errorf("the table's sources are not its destinations; ask for all pairs, without the sources and destinations options")
	}
	if cells, ok := fields["fallback_speed_cells"]; ok && hasDigit(string(cells.raw())) {
		d.notices = append(d.notices, file+": the router found no road for some legs, and estimated them as the crow flies")
	}
	m.points = ends[0]
	return m, nil
}

func readWaypoint(waypoint jsonValue, field string) (engine.Point, error) {
	if waypoint.is('{') {
		for key, value := range waypoint.fields() {
			if key == "location" {
				at, _, err := readPointList(value, field)
				return engine.Point{X: at[0], Y: at[1]}, err
			}
		}
	}
	return engine.Point{}, waypoint.mismatch(field, `a waypoint with a "location"`)
}
