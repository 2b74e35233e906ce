package engine

import "math"

const (
	// hugeCost is the least value that means "no road" whatever its digits.
	hugeCost = 999_999_999
	// hugeRatio is how far such a value must stand above all real costs.
	hugeRatio = 1000
	// A run of nines is written on purpose, so it needs less room.
	leastNines, ninesRatio = 99_999, 100
)

// NoRoadLimit is the least Matrix entry that means "no road", or +Inf if no
// finite one does. An entry is such a marker if it is at least 999,999,999 and
// 1,000 times every smaller entry, or if it is a run of five or more nines and
// 100 times every smaller entry. It reads the whole matrix.
func (p *Problem) NoRoadLimit() float64 {
	// The extremes of each power of two are enough to find the gaps.
	type span struct{ least, most float64 }
	var spans [1 << 11]span
	for from, row := range p.Matrix {
		for to, cost := range row {
			if from == to || !(cost > 0) {
				continue
			}
			s := &spans[math.Float64bits(cost)>>52]
			if s.least == 0 || cost < s.least {
				s.least = cost
			}
			s.most = max(s.most, cost)
		}
	}
	below := 0.0
	for _, s := range spans {
		if s.least == 0 {
			continue
		}
		if below > 0 && isMarker(s.least, below) {
			return s.least
		}
		below = s.most
	}
	return math.Inf(1)
}

func isMarker(cost, largestBelow float64) bool {
	if cost >= hugeCost {
		return cost/hugeRatio >= largestBelow
	}
	allNines := cost+1 == math.Pow10(int(math.Round(math.Log10(cost+1))))
	return allNines && cost >= leastNines && cost/ninesRatio >= largestBelow
}
