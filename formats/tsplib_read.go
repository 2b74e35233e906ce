package formats

import (
	"cmp"
	"slices"

	"github.com/l2gls/l2gls/engine"
)

func readTSPLIB(in *text, options ReadOptions) (Instance, error) {
	file, err := scanTSPLIB(in)
	if err != nil {
		return Instance{}, err
	}
	d := newDraft(in.name)
	d.problem.Name, d.notices = file.headers["NAME"].value, in.takeNotices()
	if in.unended && !file.ended {
		d.notice(in.line, "the file stops without EOF or a line end; check that its last number is not cut off")
	}
	if len(file.ignored) > 0 {
		d.notice(file.ignored[0].line, "%d unknown keyword(s) ignored, the first being %s", len(file.ignored), quote(file.ignored[0].key))
	}
	if err := file.checkSections(in.line); err != nil {
		return Instance{}, err
	}
	if err := file.readNodes(d); err != nil {
		return Instance{}, err
	}
	if file.weights == nil {
		if err := file.setMetric(d, options); err != nil {
			return Instance{}, err
		}
	}
	if err := file.readLimits(d); err != nil {
		return Instance{}, err
	}
	return d.finish(options)
}

// checkSections finds sections that the header promises and the file lacks.
func (f *tsplibFile) checkSections(lastLine int) error {
	weightType, kind := f.headers["EDGE_WEIGHT_TYPE"], f.headers["TYPE"]
	explicit := weightType.word() == "EXPLICIT"
	var missing string
	switch {
	case f.weights != nil && !explicit && weightType.value != "":
		return errorAt(f.name, f.weights.line, "there is a matrix, but EDGE_WEIGHT_TYPE is %s; make it EXPLICIT or remove the matrix", quote(weightType.value))
	case f.weights == nil && explicit:
		missing = "EDGE_WEIGHT_SECTION"
	case f.weights == nil && f.tables[coordSection] == nil:
		missing = coordSection
	case problemTypes[kind.word()].demands && f.tables[demandSection] == nil:
		missing = demandSection
	default:
		return nil
	}
	return errorAt(f.name, lastLine, "the file ends without a %s; is it cut off?", missing)
}

// size is the number of nodes, and what states it. first is the first node table, or nil.
func (f *tsplibFile) size(first *nodeTable) (size int, source string, err error) {
	h, stated := f.headers["DIMENSION"]
	switch {
	case stated:
		if size, err = parseCount([]byte(h.value)); err != nil {
			return 0, "", errorAt(f.name, h.line, "DIMENSION: %w", err)
		}
		source = "DIMENSION"
	case first != nil:
		size, source = len(first.ids), "the length of "+first.name
	default:
		return 0, "", errorAt(f.name, f.weights.line, "a matrix needs a DIMENSION line with the number of nodes")
	}
	if size == 0 {
		return 0, "", errorAt(f.name, h.line, "%s is 0, so the problem has no nodes", source)
	}
	return size, source, nil
}

// readNodes fills in everything that is given node by node.
func (f *tsplibFile) readNodes(d *draft) error {
	tables := []*nodeTable{f.tables[coordSection], f.tables[demandSection], f.tables[serviceSection], f.tables[displaySection]}
	first := cmp.Or(tables...)
	tables = slices.DeleteFunc(tables, func(t *nodeTable) bool { return t == nil })
	size, source, err := f.size(first)
	if err != nil {
		return err
	}
	for _, table := range tables {
		if err := table.checkLength(f.name, size, source); err != nil {
			return err
		}
	}
	if f.weights != nil {
		if err := f.readMatrix(d, size); err != nil {
			return err
		}
	}
	p := &d.problem
	if first == nil {
		p.IDs = countedIDs(size)
		return f.readDepot(d, newIDIndex(p))
	}
	// The index takes the size from the problem.
	if p.IDs = first.orderedIDs(); p.Matrix == nil {
		p.Points = make([]engine.Point, size)
	}
	ids := newIDIndex(p)
	for _, table := range tables {
		if err := table.match(f.name, ids); err != nil {
			return err
		}
	}
	if table := cmp.Or(f.tables[coordSection], f.tables[displaySection]); table != nil {
		p.Points, d.lines["Points"] = table.points(), table.fieldLines()
	}
	if table := f.tables[demandSection]; table != nil {
		p.Demands, d.lines["Demands"] = table.amounts(), table.fieldLines()
	}
	if table := f.tables[serviceSection]; table != nil {
		p.ServiceTimes, d.lines["ServiceTimes"] = table.amounts(), table.fieldLines()
	}
	return f.readDepot(d, ids)
}

func (f *tsplibFile) readDepot(d *draft, ids idIndex) error {
	if f.depots == nil || len(f.depots.ids) == 0 {
		return nil
	}
	if count := len(f.depots.ids); count > 1 {
		return errorAt(f.name, f.depots.lines[1], "DEPOT_SECTION lists %d depots: the solver does not handle several depots", count)
	}
	node, err := ids.node(f.depots.ids[0])
	if err != nil {
		return errorAt(f.name, f.depots.lines[0], "DEPOT_SECTION: %w", err)
	}
	d.setDepot(node)
	return nil
}

func (f *tsplibFile) readLimits(d *draft) error {
	p := &d.problem
	p.Open = problemTypes[f.headers["TYPE"].word()].open
	service, scale := 0.0, 1.0
	for _, limit := range []struct {
		key, field string
		value      *float64
	}{
		{"CAPACITY", "Capacity", &p.Capacity}, {"DISTANCE", "MaxRouteLength", &p.MaxRouteLength},
		{"SERVICE_TIME", "ServiceTimes", &service}, {"SCALE", "", &scale},
	} {
		h, ok := f.headers[limit.key]
		if !ok {
			continue
		}
		var err error
		if *limit.value, err = parseNumber([]byte(h.value)); err != nil {
			return errorAt(f.name, h.line, "%s: %w", h.key, err)
		}
		d.lines[limit.field] = fieldLines{start: h.line}
	}
	if h, ok := f.headers["VEHICLES"]; ok {
		var err error
		if p.Vehicles, err = parseCount([]byte(h.value)); err != nil {
			return errorAt(f.name, h.line, "VEHICLES: %w", err)
		}
		d.lines["Vehicles"] = fieldLines{start: h.line}
	}
	switch {
	case scale != 1:
		return errorAt(f.name, f.headers["SCALE"].line, "SCALE is not supported; remove it, and use --round none for exact distances")
	case service != 0 && p.ServiceTimes != nil:
		return errorAt(f.name, f.headers["SERVICE_TIME"].line, "there is both a SERVICE_TIME and a %s; keep one", serviceSection)
	case service != 0:
		p.ServiceTimes = slices.Repeat([]float64{service}, p.Size())
	}
	return nil
}
