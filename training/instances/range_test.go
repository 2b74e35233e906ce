package instances

import (
	"math/rand/v2"
	"testing"
)

func TestRangeText(t *testing.T) {
	for text, want := range map[string]Range{"50": {50, 50}, "50-400": {50, 400}} {
		var got Range
		if err := got.UnmarshalText([]byte(text)); err != nil || got != want || got.String() != text {
			t.Errorf("%q reads as %v, %v", text, got, err)
		}
	}
	for _, text := range []string{"", "-5", "9-3", "5-", "ten", "1.5", "1-2-3"} {
		if new(Range).UnmarshalText([]byte(text)) == nil {
			t.Errorf("%q was accepted", text)
		}
	}
}

func TestDrawMakesEachDoublingEquallyLikely(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	low := 0
	for range 4000 {
		n := Range{100, 399}.Draw(random)
		if n < 100 || n > 399 {
			t.Fatalf("drew %d", n)
		}
		if n < 200 {
			low++
		}
	}
	if low < 1880 || low > 2120 {
		t.Errorf("%d of 4000 draws fell in the first doubling", low)
	}
}
