package formats

import "github.com/l2gls/l2gls/engine"

func readJSONSolution(in *text, problem *engine.Problem) (StoredSolution, error) {
	root, err := readJSONObject(in)
	if err != nil {
		return StoredSolution{}, err
	}
	if err := root.checkVersion(SolutionVersion); err != nil {
		return StoredSolution{}, err
	}
	var stored StoredSolution
	for key, value := range root.fields() {
		switch {
		case value.isNull():
		case key == "routes":
			stored.Routes, err = readJSONRoutes(value, problem)
		case key == "cost":
			if err = stored.setCost(value.scalar()); err != nil {
				err = value.errorf("%w", err)
			}
		case key == "open":
			stored.Open, err = value.boolean(key)
		case key == "rounding":
			var rule string
			rule, err = value.text(key)
			stored.Rounding = engine.Rounding(rule)
		}
		if err != nil {
			return StoredSolution{}, err
		}
	}
	if stored.Routes == nil {
		return StoredSolution{}, root.errorf(`there are no "routes"; is this a solution?`)
	}
	return stored, nil
}

func readJSONRoutes(value jsonValue, problem *engine.Problem) ([][]int, error) {
	ids := newIDIndex(problem)
	readStop := func(stop jsonValue, field string) (int, error) {
		id, err := stop.text(field)
		if err != nil {
			return 0, err
		}
		node, err := ids.node(id)
		if err != nil {
			return 0, stop.errorf("%w", err)
		}
		return node, nil
	}
	return jsonList(value, "routes", func(route jsonValue, field string) ([]int, error) {
		nodes, err := jsonList(route, field, readStop)
		return trimRoute(problem, nodes), err
	})
}
