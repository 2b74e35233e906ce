package formats

import (
	"fmt"
	"strconv"

	"golang.org/x/text/unicode/norm"

	"github.com/l2gls/l2gls/engine"
)

// idIndex finds nodes by id. A whole number matches in any spelling: 7, 007, 7.0.
type idIndex struct {
	problem *engine.Problem
	// byID is nil while the ids count up from first, which spares a large map.
	byID  map[string]int
	first int
}

func newIDIndex(problem *engine.Problem) idIndex {
	index := idIndex{problem: problem}
	for node, id := range problem.IDs {
		number, ok := idNumber(id)
		if node == 0 {
			index.first = number
		}
		if !ok || number != index.first+node {
			index.byID = mapIDs(problem.IDs)
			break
		}
	}
	return index
}

func mapIDs(ids []string) map[string]int {
	byID := make(map[string]int, len(ids))
	for node, id := range ids {
		if plain := plainID(id); plain != id {
			byID[plain] = node
		}
	}
	for node, id := range ids {
		byID[id] = node // An exact match wins.
	}
	return byID
}

// plainID is one spelling for ids that look alike. macOS saves an accent apart
// from its letter.
func plainID(id string) string {
	if number, ok := idNumber(id); ok {
		return strconv.Itoa(number)
	}
	return norm.NFC.String(id)
}

func idNumber(id string) (int, bool) {
	if id == "" || id[0] < '0' || id[0] > '9' {
		return 0, false
	}
	number, err := parseCount([]byte(id))
	return number, err == nil
}

func (x idIndex) find(id string) (int, bool) {
	if x.byID != nil {
		node, ok := x.byID[id]
		if !ok {
			node, ok = x.byID[plainID(id)]
		}
		return node, ok
	}
	number, ok := idNumber(id)
	node := number - x.first
	return node, ok && node >= 0 && node < x.problem.Size()
}

func (x idIndex) node(id string) (int, error) {
	node, ok := x.find(id)
	if !ok {
		return 0, fmt.Errorf("no node has the id %s; the first is %s and the last %s",
			quote(id), quote(x.problem.ID(0)), quote(x.problem.ID(x.problem.Size()-1)))
	}
	return node, nil
}

// duplicate returns the later of two nodes that share an id.
func (x idIndex) duplicate() (int, bool) {
	if x.byID == nil {
		return 0, false
	}
	for node, id := range x.problem.IDs {
		if last := x.byID[id]; last != node {
			return last, true
		}
	}
	return 0, false
}

func (x idIndex) routes(routes [][]string) ([][]int, error) {
	nodes := make([][]int, len(routes))
	for index, route := range routes {
		for _, id := range route {
			node, err := x.node(id)
			if err != nil {
				return nil, err
			}
			nodes[index] = append(nodes[index], node)
		}
	}
	return nodes, nil
}

// numbering gives nodes the numbers from 1 that Tour and Sol files need: their
// ids if those are such numbers, else their positions.
type numbering struct {
	size int
	// Both are nil when the numbers are the positions.
	numbers []int
	nodes   map[int]int
}

func newNumbering(problem *engine.Problem) numbering {
	byPosition := numbering{size: problem.Size()}
	numbers, positional := make([]int, len(problem.IDs)), true
	for node, id := range problem.IDs {
		number, ok := idNumber(id)
		if !ok || number == 0 {
			return byPosition
		}
		numbers[node], positional = number, positional && number == node+1
	}
	if positional {
		return byPosition
	}
	nodes := make(map[int]int, len(numbers))
	for node, number := range numbers {
		nodes[number] = node
	}
	if len(nodes) != problem.Size() {
		return byPosition
	}
	return numbering{problem.Size(), numbers, nodes}
}

func (n numbering) number(node int) int {
	if n.numbers == nil {
		return node + 1
	}
	return n.numbers[node]
}

func (n numbering) node(number int) (int, bool) {
	if n.nodes == nil {
		return number - 1, number >= 1 && number <= n.size
	}
	node, ok := n.nodes[number]
	return node, ok
}
