package formats

import (
	"math"
	"strings"
	"testing"
)

func TestSolutionsOfOtherSolvers(t *testing.T) {
	for _, c := range []struct {
		problem string
		want    [][]int
		texts   []string
	}{
		{triangleTSP, [][]int{{0, 2, 1}}, []string{
			"NAME: t\nTOUR_SECTION\n1 3\n2 -1\n-1\nEOF", "TOUR_SECTION 001 003 002", "1 3 2 1", "0\n2\n1\n",
			"Route #1: 0 2 1", `{"routes": [[1, 3, 2, 1]]}`,
		}},
		{smallVRP, [][]int{{1, 2}, {3}}, []string{
			"Solved by me\r\nRoute #1: 1 2 \r\nRoute #2:\r\nroute 3 : 3\r\nTime 0.1", "Route #1: 0 1 2 0\nRoute #2: 0 3 0",
			"DIMENSION: 5\nTOUR_SECTION\n1 2 3 5 4 -1", "4 1 2 3 1", "1 2 3 -1 1 4 -1",
			gzipped(`{"routes": [["1", "2", "3", "1"], ["4"]]}`),
		}},
	} {
		for _, text := range c.texts {
			got := must(ReadSolution(strings.NewReader(text), "in", problemOf(t, c.problem)))
			assertEqual(t, got, StoredSolution{Routes: c.want})
		}
	}
}

func TestCostToleranceFollowsTheDigits(t *testing.T) {
	for cost, want := range map[string]float64{"20": 0.5, "20.25": 0.005, "2.5e+02": 5} {
		got := must(ReadSolution(strings.NewReader("Route #1: 1\nCost: "+cost), "in", problemOf(t, smallVRP)))
		if math.Abs(got.CostTolerance-want) > 1e-6 {
			t.Errorf("cost %s: got tolerance %v, want %v", cost, got.CostTolerance, want)
		}
	}
}

func TestBadSolutions(t *testing.T) {
	for name, c := range map[string]badInput{
		"unknown stop":  {"Route #1: 1\nRoute #2: 4", 2, "stop 4|4 nodes"},
		"not a number":  {"Route #1: 1 x", 1, `"x"`},
		"wrapped route": {"Route #1: 1\n2 3", 2, "Route #1"},
		"NaN cost":      {"Route #1: 1\nCost NaN", 2, "NaN"},
		"unknown node":  {"TOUR_SECTION\n1\n9", 3, "node 9"},
		"other problem": {"DIMENSION: 2\nTOUR_SECTION\n1 2", 1, "2 nodes|has 4"},
		"no tour":       {"NAME: x", 0, "no tour"},
		"a problem":     {smallVRP, 6, "a problem"},
		"unknown id":    {"{\"routes\": [\n[\"x\"]]}", 2, `"x"`},
		"flat routes":   {`{"routes": [1, 2]}`, 1, "a list"},
		"no routes":     {twoPoints, 1, "routes"},
		"newer":         {`{"routes": 1, "version": 2}`, 1, "version 2"},
	} {
		t.Run(name, func(t *testing.T) {
			_, err := ReadSolution(strings.NewReader(c.text), "in", problemOf(t, smallVRP))
			assertError(t, err, c.line, strings.Split(c.words, "|")...)
		})
	}
}
