package formats

import (
	"bytes"
	"encoding/json"
	"math"
)

func readJSONCosts(value jsonValue, field string) ([][]float64, error) {
	rows := 0
	return jsonList(value, field, func(row jsonValue, field string) ([]float64, error) {
		if !row.is('[') {
			return nil, row.mismatch(field, "a list")
		}
		length := bytes.Count(row.raw(), []byte(",")) + 1
		if rows++; max(rows, length) > maxMatrixNodes {
			return nil, row.errorf("%w", errMatrixTooBig)
		}
		costs := make([]float64, 0, length)
		for entry := range row.items() {
			if entry.isNull() {
				costs = append(costs, math.Inf(1))
				continue
			}
			cost, err := entry.number(field)
			if err != nil {
				return nil, err
			}
			costs = append(costs, cost)
		}
		return costs, nil
	})
}

// readJSONMatrix reads a list of rows, an object with a "matrix", or an OSRM table.
func readJSONMatrix(d *draft, in *text, options ReadOptions) (labelledMatrix, error) {
	m := labelledMatrix{file: in.name}
	doc, err := readJSONDocument(in)
	if err != nil {
		return m, err
	}
	if !json.Valid(doc.data) {
		return m, doc.syntaxError()
	}
	root := jsonValue{doc, 0, len(doc.data)}
	fields := map[string]jsonValue{"matrix": root}
	if root.is('{') {
		clear(fields)
		for key, value := range root.fields() {
			if !value.isNull() {
				fields[key] = value
			}
		}
	}
	if value, ok := fields["matrix"]; ok {
		m.costs, err = readJSONCosts(value, "matrix")
	} else {
		m, err = readOSRM(d, in.name, fields, options.Cost)
	}
	if ids, ok := fields["ids"]; ok && err == nil {
		m.from, err = jsonList(ids, "ids", jsonValue.text)
	}
	switch {
	case err != nil:
		return m, err
	case len(m.costs) == 0:
		return m, root.errorf(`there is no "matrix", "durations" or "distances"`)
	case m.from != nil && len(m.from) != len(m.costs):
		return m, root.errorf("there are %d ids for %d rows", len(m.from), len(m.costs))
	}
	for index, legs := range m.costs {
		if len(legs) != len(m.costs) {
			return m, root.errorf("row %d of the matrix has %d entries, not %d", index+1, len(legs), len(m.costs))
		}
	}
	return m, nil
}
