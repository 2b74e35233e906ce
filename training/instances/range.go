package instances

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"strings"
)

// Range is the whole numbers from Min to Max. As text it is "50" or "50-400".
type Range struct{ Min, Max int }

// Exactly is the range that holds n alone.
func Exactly(n int) Range { return Range{n, n} }

// Draw picks a number log-uniformly, so that each doubling is equally likely.
// Min must be at least 1 and at most Max.
func (r Range) Draw(random *rand.Rand) int {
	drawn := int(logUniform(random, float64(r.Min), float64(r.Max)+1))
	return min(max(drawn, r.Min), r.Max)
}

func (r Range) String() string {
	if r.Min == r.Max {
		return strconv.Itoa(r.Min)
	}
	return fmt.Sprintf("%d-%d", r.Min, r.Max)
}

// MarshalText gives the form of String.
func (r Range) MarshalText() ([]byte, error) { return []byte(r.String()), nil }

// UnmarshalText reads "50" or "50-400".
func (r *Range) UnmarshalText(text []byte) error {
	first, last, isRange := strings.Cut(string(text), "-")
	if !isRange {
		last = first
	}
	low, lowErr := strconv.Atoi(strings.TrimSpace(first))
	high, highErr := strconv.Atoi(strings.TrimSpace(last))
	if lowErr != nil || highErr != nil || low > high {
		return fmt.Errorf("%q is neither a whole number nor a rising range such as 50-400", text)
	}
	*r = Range{low, high}
	return nil
}

func logUniform(random *rand.Rand, low, high float64) float64 {
	return low * math.Pow(high/low, random.Float64())
}

func uniformInt(random *rand.Rand, low, high int) int { return low + random.IntN(high-low+1) }
