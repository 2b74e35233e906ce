package space

import "math"

// traitSample is about the most nodes from which a trait is measured.
const traitSample = 1000

// Clustering is the standard deviation of the log of each node's cost to its
// fourth candidate. It is about 0.25 for evenly spread points, and grows as
// their density varies. Costs far below scale count as alike.
func Clustering(near *Neighbours, nodes int, scale Cost) float64 {
	const rank = 3
	var count, sum, squares float64
	for v := 0; v < nodes; v += 1 + nodes/traitSample {
		if list := near.Of(Node(v)); len(list) > 0 {
			value := math.Log(0.05 + min(100, float64(list[min(rank, len(list)-1)].Cost())/float64(scale)))
			count, sum, squares = count+1, sum+value, squares+value*value
		}
	}
	count = max(1, count)
	return math.Sqrt(max(0, squares/count-sum*sum/(count*count)))
}

// Regularity is the share of nodes whose two nearest candidates cost within 1%
// of each other, as in rows and grids.
func Regularity(near *Neighbours, nodes int) float64 {
	var count, tied float64
	for v := 0; v < nodes; v += 1 + nodes/traitSample {
		count++
		if list := near.Of(Node(v)); len(list) > 1 && list[1].Cost()-list[0].Cost() <= list[0].Cost()/100 {
			tied++
		}
	}
	return tied / max(1, count)
}
