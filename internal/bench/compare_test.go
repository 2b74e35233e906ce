package bench

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
	"time"
)

// duel gives the rows of a and b on one instance, with a pair of costs a seed.
func duel(instance string, bestKnown float64, costs ...[2]float64) (rows []Row) {
	for seed, both := range costs {
		for index, name := range []string{"a", "b"} {
			rows = append(rows, Row{Instance: instance, Contender: name, Seed: uint64(seed), BestKnown: bestKnown,
				Outcome: Outcome{Cost: both[index], Elapsed: time.Second}})
		}
	}
	return rows
}

func TestCompare(t *testing.T) {
	three := slices.Concat(duel("x", 100, [2]float64{102, 101}), duel("y", 100, [2]float64{104, 102}), duel("z", 200, [2]float64{212, 206}))
	halfFailed := duel("w", 100, [2]float64{0, 900})
	halfFailed[0].Err = errors.New("failed")
	// Differences of -1, -2 and -3 have the standard error 1/√3, and t(2) is 4.3027.
	const margin = 2.4841
	for name, c := range map[string]struct {
		rows []Row
		want standing
	}{
		"three instances":      {three, standing{gap: 2, difference: -2, margin: margin, better: 3}},
		"a failure drops both": {slices.Concat(halfFailed, three), standing{gap: 2, difference: -2, margin: margin, better: 3}},
		"more seeds are not more instances": {
			slices.Concat(duel("x", 100, slices.Repeat([][2]float64{{102, 101}}, 50)...), three[2:]),
			standing{gap: 2, difference: -2, margin: margin, better: 3},
		},
		"one instance, best found": {
			duel("x", 0, [2]float64{100, 101}, [2]float64{100, 102}, [2]float64{101, 104}),
			standing{gap: 7.0 / 3, difference: 2, margin: margin, worse: 1},
		},
	} {
		// The order in which solves end must not matter.
		rows := slices.Clone(c.rows)
		slices.Reverse(rows)
		got := Compare(rows, []string{"a", "b"}).rounds[0].standings[1]
		off := math.Abs(got.gap-c.want.gap) + math.Abs(got.difference-c.want.difference) + math.Abs(got.margin-c.want.margin)
		if !(off < 1e-3) || got.better != c.want.better || got.worse != c.want.worse {
			t.Errorf("%s: got %+v, want %+v", name, got, c.want)
		}
	}
}

func TestComparisonShowsEachBudget(t *testing.T) {
	short, long := duel("x", 100, [2]float64{104, 101}), duel("x", 100, [2]float64{100, 100})
	for i := range 2 {
		short[i].Budget, long[i].Budget, long[i].Elapsed = time.Second, time.Minute, 61*time.Second
	}
	comparison := Compare(slices.Concat(long, short), []string{"a", "b"})
	text := strings.Join(strings.Fields(comparison.String()), " ")
	for _, want := range []string{"b 1.0000 1.00 0.25 -3.0000 - 1/0/0 Against a at 1m0s", "b 0.0000 61.00 - 0.0000 - 0/1/0"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in %s", want, comparison)
		}
	}
	long[1].Elapsed = 70 * time.Second
	if uneven := Compare(long, []string{"a", "b"}).String(); !strings.Contains(uneven, "differ by") || strings.Contains(text, "differ by") {
		t.Errorf("the note on unequal times belongs to the second alone:%s%s", comparison, uneven)
	}
	if points := comparison.Chart().Lines[0].Points; len(points) != 2 || points[0].Y != 4 || points[1].X != 61 {
		t.Errorf("plotted %v", points)
	}
}
