package space

import "math"

// leafSize trades the depth of the tree against the scan of a leaf.
const leafSize = 8

// kdTree is stored implicitly: cell i has the children 2i and 2i+1, and each
// holds half of its parent's range of items.
type kdTree struct {
	items []kdItem
	boxes []box
	// stopped cuts the build short, which leaves the tree unusable.
	stopped func() bool
}

type kdItem struct {
	at   Point
	node Node
}

type box struct{ low, high Point }

var everywhere = box{
	Point{math.Inf(-1), math.Inf(-1), math.Inf(-1)},
	Point{math.Inf(1), math.Inf(1), math.Inf(1)},
}

func newKDTree(points []Point, stopped func() bool) *kdTree {
	t := &kdTree{items: make([]kdItem, len(points)), boxes: make([]box, 4*len(points)/leafSize+4), stopped: stopped}
	for i, at := range points {
		t.items[i] = kdItem{at, Node(i)}
	}
	t.build(1, t.items)
	return t
}

func (t *kdTree) build(cell int, items []kdItem) {
	b := box{items[0].at, items[0].at}
	for i := range items {
		for axis, value := range &items[i].at {
			if value < b.low[axis] {
				b.low[axis] = value
			} else if value > b.high[axis] {
				b.high[axis] = value
			}
		}
	}
	t.boxes[cell] = b
	if len(items) <= leafSize || t.stopped() {
		return
	}
	widest := 0
	for axis := range b.low {
		if b.high[axis]-b.low[axis] > b.high[widest]-b.low[widest] {
			widest = axis
		}
	}
	half := len(items) / 2
	partitionAt(items, half, widest)
	t.build(2*cell, items[:half])
	t.build(2*cell+1, items[half:])
}

// partitionAt moves the k items that are lowest on the axis to the front (quickselect).
func partitionAt(items []kdItem, k, axis int) {
	for low, high := 0, len(items)-1; low < high; {
		a, b, c := items[low].at[axis], items[k].at[axis], items[high].at[axis]
		pivot := max(min(a, b), min(max(a, b), c))
		i, j := low, high
		for i <= j {
			for items[i].at[axis] < pivot {
				i++
			}
			for items[j].at[axis] > pivot {
				j--
			}
			if i <= j {
				items[i], items[j] = items[j], items[i]
				i, j = i+1, j-1
			}
		}
		if j < k {
			low = i
		}
		if k < i {
			high = j
		}
	}
}

// kdQuery collects the items nearest to a point, within a box if bounded.
type kdQuery struct {
	from    kdItem
	within  box
	bounded bool
	found   shortlist
}

func (t *kdTree) search(q *kdQuery, cell int, items []kdItem) {
	if q.bounded && !q.within.meets(&t.boxes[cell]) {
		return
	}
	if len(items) <= leafSize {
		for i := range items {
			item := &items[i]
			dx, dy, dz := item.at[0]-q.from.at[0], item.at[1]-q.from.at[1], item.at[2]-q.from.at[2]
			distance := dx*dx + dy*dy + dz*dz
			if distance < q.found.bound && item.node != q.from.node && (!q.bounded || q.within.meets(&box{item.at, item.at})) {
				q.found.add(item.node, distance)
			}
		}
		return
	}
	near, far := 2*cell, 2*cell+1
	nearItems, farItems := items[:len(items)/2], items[len(items)/2:]
	nearGap, farGap := t.boxes[near].gap(&q.from.at), t.boxes[far].gap(&q.from.at)
	// On a tie go to the point's own side, so that coincident points do not all pick the same few.
	if farGap < nearGap || farGap == nearGap && q.from.node >= farItems[0].node {
		near, far, nearItems, farItems, nearGap, farGap = far, near, farItems, nearItems, farGap, nearGap
	}
	if nearGap < q.found.bound {
		t.search(q, near, nearItems)
	}
	if farGap < q.found.bound {
		t.search(q, far, farItems)
	}
}

// gap is the squared distance from a point to the box.
func (b *box) gap(p *Point) float64 {
	sum := 0.0
	for axis, value := range p {
		if below := b.low[axis] - value; below > 0 {
			sum += below * below
		} else if above := value - b.high[axis]; above > 0 {
			sum += above * above
		}
	}
	return sum
}

func (b *box) meets(other *box) bool {
	for axis := range b.low {
		if other.high[axis] < b.low[axis] || other.low[axis] > b.high[axis] {
			return false
		}
	}
	return true
}

// quadrant is one of four boxes that share out the plane around a point and leave the point out.
func quadrant(around Point, x, y, index int) box {
	b := everywhere
	above := func(axis int) float64 { return math.Nextafter(around[axis], math.Inf(1)) }
	below := func(axis int) float64 { return math.Nextafter(around[axis], math.Inf(-1)) }
	switch index {
	case 0:
		b.low[x], b.low[y] = above(x), around[y]
	case 1:
		b.high[x], b.low[y] = around[x], above(y)
	case 2:
		b.high[x], b.high[y] = below(x), around[y]
	default:
		b.low[x], b.high[y] = around[x], below(y)
	}
	return b
}
