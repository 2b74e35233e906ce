package formats

import (
	"cmp"
	"errors"
	"slices"

	"github.com/l2gls/l2gls/engine"
)

// draft is a problem as a file gave it. Every problem reader ends in its finish.
type draft struct {
	problem engine.Problem
	file    string
	notices []string
	// line is for faults that have no line of their own.
	line int
	// lines tells where each Problem field was given, by the field's name.
	lines map[string]fieldLines

	// A stop list sets these: its number of stops, which may have no points; the
	// names that it gives beside their ids; and that no id comes twice.
	size        int
	names       []string
	distinctIDs bool
}

type fieldLines struct {
	start int
	// ofNode is nil if the field is not given node by node.
	ofNode func(node int) int
}

func newDraft(file string) *draft {
	return &draft{file: file, lines: map[string]fieldLines{}}
}

func (d *draft) notice(line int, format string, args ...any) {
	d.notices = append(d.notices, errorAt(d.file, line, format, args...).Error())
}

func (d *draft) lineOf(field string, node int) int {
	lines := d.lines[field]
	if node >= 0 && lines.ofNode != nil {
		return lines.ofNode(node)
	}
	return cmp.Or(lines.start, d.line)
}

// finish applies the options, validates, and locates what is wrong.
func (d *draft) finish(options ReadOptions) (Instance, error) {
	p := &d.problem
	p.Name = cmp.Or(p.Name, stem(d.file))
	p.Open = p.Open || options.Open
	if options.Matrix != "" {
		if err := d.attachMatrix(options); err != nil {
			return Instance{}, err
		}
	}
	if options.ServiceTime != 0 {
		p.ServiceTimes = slices.Repeat([]float64{options.ServiceTime}, p.Size())
		if p.MaxRouteLength == 0 && options.MaxRouteLength == 0 {
			d.notice(d.line, "--service-time counts only toward --max-length, and there is none")
		}
	}
	override(d, "Rounding", &p.Rounding, options.Rounding)
	override(d, "Capacity", &p.Capacity, options.Capacity)
	override(d, "Vehicles", &p.Vehicles, options.Vehicles)
	override(d, "MaxRouteLength", &p.MaxRouteLength, options.MaxRouteLength)
	if p.Size() > 0 {
		if err := d.resolveIDs(options); err != nil {
			return Instance{}, err
		}
	}
	err := p.Validate()
	if fault, ok := errors.AsType[*engine.ProblemError](err); ok {
		return Instance{}, errorAt(d.file, d.lineOf(fault.Field, fault.Node), "%w%s", err, d.remedy(fault))
	} else if err != nil {
		return Instance{}, &Error{File: d.file, Line: d.line, Err: err}
	}
	return Instance{Problem: *p, Notices: d.notices}, nil
}

func override[Value comparable](d *draft, name string, field *Value, value Value) {
	var unset Value
	if value != unset {
		*field = value
		delete(d.lines, name)
	}
}

func (d *draft) resolveIDs(options ReadOptions) error {
	p := &d.problem
	if d.distinctIDs && options.Depot+options.Start+options.End == "" {
		return nil // Spares a large map.
	}
	ids := newIDIndex(p)
	if node, ok := ids.duplicate(); ok {
		return errorAt(d.file, d.lineOf("IDs", node), "the id %s is used twice; give each node its own", quote(p.ID(node)))
	}
	if options.Depot != "" && p.Kind() == engine.TSP {
		return errorAt(d.file, d.line, "--depot needs demands, and the problem has none; to begin a tour at a node, use --start")
	}
	for _, choice := range []struct {
		flag, id string
		set      func(node int)
	}{
		{"--depot", options.Depot, func(node int) { p.Depot = node }},
		{"--start", options.Start, func(node int) { p.Start = &node }},
		{"--end", options.End, func(node int) { p.End = &node }},
	} {
		if choice.id == "" {
			continue
		}
		node, err := ids.node(choice.id)
		if named := slices.Index(d.names, choice.id); err != nil && named >= 0 && !slices.Contains(d.names[named+1:], choice.id) {
			node, err = named, nil
		}
		if err != nil {
			return errorAt(d.file, d.line, "%s: %w", choice.flag, err)
		}
		choice.set(node)
	}
	return nil
}

// remedy names the flag that mends a fault, ready to follow its message.
func (d *draft) remedy(fault *engine.ProblemError) string {
	p := &d.problem
	switch {
	case fault.Field == "Capacity":
		return "; set it with --capacity"
	case fault.Field == "Demands" && fault.Impossible:
		return " with --capacity"
	case fault.Field == "Demands" && fault.Node == p.Depot && p.Kind() == engine.CVRP && p.Demands[p.Depot] > 0:
		return " with --depot"
	case fault.Field == "Vehicles" && fault.Impossible:
		return "; raise --vehicles"
	case fault.Field == "MaxRouteLength" && fault.Impossible:
		return "; raise --max-length"
	}
	return ""
}

// setDepot takes the depot of a problem without demands as the start of its tour.
func (d *draft) setDepot(node int) {
	if p := &d.problem; p.Kind() == engine.CVRP {
		p.Depot = node
	} else if p.Start == nil {
		p.Start = &node
	}
}
