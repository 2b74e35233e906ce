package formats

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/l2gls/l2gls/engine"
)

// problemVersion is the newest version of the JSON problem format.
const problemVersion = 1

// problemFields maps each JSON field to the Problem field that it fills.
var problemFields = map[string]string{
	"name": "Name", "ids": "IDs", "points": "Points", "metric": "Metric", "matrix": "Matrix", "rounding": "Rounding",
	"demands": "Demands", "capacity": "Capacity", "depot": "Depot", "vehicles": "Vehicles",
	"max_route_length": "MaxRouteLength", "service_times": "ServiceTimes",
	"open": "Open", "start": "Start", "end": "End", "reference": "Reference",
}

// nearMisses maps a part of an unknown field's name to what was likely meant.
var nearMisses = []struct{ part, field string }{
	{"demand", "demands"}, {"capacit", "capacity"}, {"depot", "depot"}, {"vehicle", "vehicles"},
	{"service", "service_times"}, {"max", "max_route_length"}, {"matrix", "matrix"},
	{"distances", "distances"}, {"durations", "durations"}, {"coord", "points"},
}

func readJSON(in *text, options ReadOptions) (Instance, error) {
	root, err := readJSONObject(in)
	if err != nil {
		return Instance{}, err
	}
	d := newDraft(in.name)
	d.notices = in.takeNotices()
	return readJSONProblem(root, d, options)
}

func readJSONLines(in *text, options ReadOptions, yield func(Instance, error) bool) {
	for line, ok := in.nextLine(); ok; line, ok = in.nextLine() {
		in.meter.restart()
		var instance Instance
		root, err := parseJSONObject(&jsonDocument{in.name, in.line, line})
		if err == nil {
			d := newDraft(in.name)
			d.line, d.notices = in.line, in.takeNotices()
			d.problem.Name = fmt.Sprintf("%s-%d", stem(in.name), in.line)
			instance, err = readJSONProblem(root, d, options)
		}
		instance.Line = in.line
		if !yield(instance, err) {
			return
		}
	}
	if in.err != nil {
		yield(Instance{}, in.err)
	}
}

// jsonReader fills a draft from the fields of a JSON problem.
type jsonReader struct {
	*draft
	given map[string]jsonValue
	// geographic counts the points given as latitude and longitude, and
	// dimensions is the number of coordinates of the first point.
	geographic, dimensions int
}

func readJSONProblem(root jsonValue, d *draft, options ReadOptions) (Instance, error) {
	if err := root.checkVersion(problemVersion); err != nil {
		return Instance{}, err
	}
	r := jsonReader{draft: d, given: map[string]jsonValue{}}
	router := map[string]jsonValue{}
	var ignored []jsonValue
	firstIgnored := ""
	for key, value := range root.fields() {
		field, known := problemFields[key]
		_, repeated := r.given[key]
		switch {
		case value.isNull() || key == "version" || key == "comment":
		case repeated:
			return Instance{}, value.errorf("%q comes twice; keep one", key)
		case slices.Contains(osrmFields, key):
			router[key] = value
		case known:
			r.given[key], d.lines[field] = value, value.fieldLines()
			if err := r.readField(key, value); err != nil {
				return Instance{}, err
			}
		default:
			if err := checkUnknownField(key); err != nil {
				return Instance{}, value.errorf("%w", err)
			}
			if ignored = append(ignored, value); len(ignored) == 1 {
				firstIgnored = key
			}
		}
	}
	if len(ignored) > 0 {
		d.notice(ignored[0].line(), "%d unknown field(s) ignored, the first being %s", len(ignored), quote(firstIgnored))
	}
	if err := r.readRouterTable(router, options.Cost); err != nil {
		return Instance{}, err
	}
	if err := r.connect(); err != nil {
		return Instance{}, err
	}
	return d.finish(options)
}

// checkUnknownField refuses a field whose name suggests that it changes the problem.
func checkUnknownField(key string) error {
	if unsupportedKeyword(strings.ToUpper(key)) != "" {
		return refuse(quote(key), strings.ToUpper(key))
	}
	for _, miss := range nearMisses {
		if strings.Contains(key, miss.part) {
			return fmt.Errorf("unknown field %s; rename it to %q or remove it", quote(key), miss.field)
		}
	}
	return nil
}

func (r *jsonReader) readField(key string, value jsonValue) (err error) {
	p := &r.problem
	var word string
	switch key {
	case "name":
		word, err = value.text(key)
		p.Name = cmp.Or(word, p.Name)
	case "ids":
		p.IDs, err = jsonList(value, key, jsonValue.text)
	case "points":
		p.Points, err = jsonList(value, key, r.readPoint)
	case "matrix":
		p.Matrix, err = readJSONCosts(value, key)
	case "metric":
		word, err = value.text(key)
		p.Metric = engine.Metric(strings.ToLower(word))
	case "rounding":
		word, err = value.text(key)
		p.Rounding = engine.Rounding(strings.ToLower(word))
	case "demands":
		p.Demands, err = jsonList(value, key, jsonValue.number)
	case "capacity":
		p.Capacity, err = value.number(key)
	case "vehicles":
		p.Vehicles, err = value.count(key)
	case "max_route_length":
		p.MaxRouteLength, err = value.number(key)
	case "open":
		p.Open, err = value.boolean(key)
	case "reference":
		if p.Reference, err = value.number(key); err == nil && (!(p.Reference >= 0) || math.IsInf(p.Reference, 1)) {
			err = value.mismatch(key, "a cost, 0 or more")
		}
	}
	return err
}

// readRouterTable takes the costs, and if need be the points, from OSRM's fields.
func (r *jsonReader) readRouterTable(fields map[string]jsonValue, cost string) error {
	p := &r.problem
	m, err := readOSRM(r.draft, r.file, fields, cost)
	switch {
	case err != nil || m.costs == nil:
		return err
	case p.Matrix != nil:
		return r.given["matrix"].errorf(`there is both a "matrix" and "durations" or "distances"; keep one`)
	}
	if p.Matrix = m.costs; p.Points == nil && m.points != nil {
		p.Points, p.Metric = m.points, engine.GreatCircle
	}
	return nil
}

// connect reads the fields that depend on others, whatever their order.
func (r *jsonReader) connect() (err error) {
	p := &r.problem
	if p.Size() == 0 {
		return errorAt(r.file, r.line, `the problem has no nodes; give "points" or a "matrix"`)
	}
	if r.geographic > 0 {
		if r.geographic < len(p.Points) || p.Metric != "" && p.Metric != engine.GreatCircle {
			return r.given["points"].errorf("latitudes and longitudes cannot be mixed with x and y, nor with a metric other than %s", engine.GreatCircle)
		}
		p.Metric = engine.GreatCircle
	}
	if value, ok := r.given["service_times"]; ok {
		if p.ServiceTimes, err = readServiceTimes(value, p.Size()); err != nil {
			return err
		}
	}
	return r.readEnds()
}

// readServiceTimes takes a list, or one number for every node.
func readServiceTimes(value jsonValue, size int) ([]float64, error) {
	if value.is('[') {
		return jsonList(value, "service_times", jsonValue.number)
	}
	time, err := value.number("service_times")
	return slices.Repeat([]float64{time}, size), err
}

func (r *jsonReader) readEnds() error {
	p := &r.problem
	for _, key := range []string{"start", "end", "depot"} {
		value, ok := r.given[key]
		if !ok {
			continue
		}
		node, err := readNode(value, key, p)
		switch {
		case err != nil:
			return err
		case key == "start":
			p.Start = &node
		case key == "end":
			p.End = &node
		default:
			r.setDepot(node)
		}
	}
	return nil
}

// readNode takes an id. Where no id is a number, a number is a position from 0.
func readNode(value jsonValue, field string, p *engine.Problem) (int, error) {
	if value.is('[') {
		return 0, value.mismatch(field, "one id (the solver does not handle several depots, starts or ends)")
	}
	id, err := value.text(field)
	if err != nil {
		return 0, err
	}
	isNumber := func(id string) bool { _, ok := idNumber(id); return ok }
	if position, ok := idNumber(id); ok && position < p.Size() && !value.is('"') && !slices.ContainsFunc(p.IDs, isNumber) {
		return position, nil
	}
	node, err := newIDIndex(p).node(id)
	if err != nil {
		return 0, value.errorf("%q: %w", field, err)
	}
	return node, nil
}
