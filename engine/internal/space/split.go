package space

import (
	"cmp"
	"slices"

	"github.com/l2gls/l2gls/engine/internal/rng"
)

// Item is something to be grouped by place: a node, or a route with one of its stops.
type Item struct {
	At     Node
	ID     int32
	Weight int32
	key    float32
}

// pivotTries is how many nodes are tried as the far pivot. More gives rounder
// groups, fewer gives more varied cuts.
const pivotTries = 3

// Split reorders the items into at most the given number of compact groups of
// about equal weight, and appends these to groups. The cuts are random. It needs
// costs only: in the plane, d(p,x)² - d(q,x)² is the position of x along pq.
func Split(g *Graph, random *rng.Source, items []Item, parts int, groups [][]Item) [][]Item {
	if parts <= 1 || len(items) <= 1 {
		return append(groups, items)
	}
	distance := func(a, b Node) float64 { return float64(min(g.Closeness(a, b), MaxLeg)) }
	p := items[random.Below(len(items))].At
	q := p
	for range pivotTries {
		if other := items[random.Below(len(items))].At; distance(p, other) > distance(p, q) {
			q = other
		}
	}
	total := 0
	for i := range items {
		toP, toQ := distance(p, items[i].At), distance(q, items[i].At)
		items[i].key = float32(toP*toP - toQ*toQ)
		total += int(items[i].Weight)
	}
	slices.SortFunc(items, func(a, b Item) int { return cmp.Compare(a.key, b.key) })
	firstParts := (parts + random.Below(2)) / 2
	cut, weight := 1, int(items[0].Weight)
	for ; cut < len(items)-1 && (weight+int(items[cut].Weight)/2)*parts < total*firstParts; cut++ {
		weight += int(items[cut].Weight)
	}
	groups = Split(g, random, items[:cut], firstParts, groups)
	return Split(g, random, items[cut:], parts-firstParts, groups)
}
