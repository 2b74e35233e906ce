// Package edge holds the bookkeeping of guided local search that tours and
// routes share: sparse counts, the edge of highest utility, and active nodes.
package edge

import (
	"math/bits"

	"github.com/l2gls/l2gls/engine/internal/space"
)

// Counts maps undirected edges to counts, in memory proportional to the nodes
// and the edges counted. It is a hash table in which an edge's first slot lies
// beside those of its node's other edges, and any further slot at random.
type Counts struct {
	slots, spare []slot
	nodes, used  int
	// spread is the log of the number of home slots of a node.
	spread uint
}

// slot is empty if high is 0. An edge keeps its slot at a count of 0 until the next rehash.
type slot struct {
	low, high space.Node
	count     int32
}

const leastSpread = 3

// Reset empties the table and sizes it for a graph, reusing its memory.
func (c *Counts) Reset(nodes int) {
	if nodes != c.nodes {
		c.spread = leastSpread
	}
	c.nodes, c.used = nodes, 0
	c.slots = emptied(c.slots, nodes<<c.spread)
}

func emptied(slots []slot, size int) []slot {
	if cap(slots) < size {
		return make([]slot, size)
	}
	clear(slots[:size])
	return slots[:size]
}

func (c *Counts) find(a, b space.Node) *slot {
	low, high := min(a, b), max(a, b)+1
	hash := (uint64(high)<<32 | uint64(low)) * 0x9e3779b97f4a7c15
	i := uint64(low)<<(c.spread&31) | uint64(uint32(high)*0x9e3779b1>>((32-c.spread)&31))
	for {
		s := &c.slots[i]
		if s.high == 0 || s.high == high && s.low == low {
			return s
		}
		// Penalties pile up around a few nodes, so the next slots would be full too.
		hash = hash*0xd1342543de82ef95 + 1
		i, _ = bits.Mul64(hash, uint64(len(c.slots)))
	}
}

// Get returns the count of an edge.
func (c *Counts) Get(a, b space.Node) int32 { return c.find(a, b).count }

// Add changes the count of an edge and returns the new count.
func (c *Counts) Add(a, b space.Node, change int32) int32 {
	s := c.find(a, b)
	s.count += change
	count := s.count
	if s.high == 0 {
		s.low, s.high = min(a, b), max(a, b)+1
		if c.used++; 3*c.used > len(c.slots) {
			c.rehash()
		}
	}
	return count
}

// rehash drops the edges at 0, and doubles the table if it stays crowded.
func (c *Counts) rehash() {
	old := c.slots
	c.used = 0
	for _, s := range old {
		if s.count != 0 {
			c.used++
		}
	}
	if 4*c.used > len(old) {
		c.spread++
	}
	c.slots, c.spare = emptied(c.spare, c.nodes<<c.spread), old
	for _, s := range old {
		if s.count != 0 {
			*c.find(s.low, s.high-1) = s
		}
	}
}
