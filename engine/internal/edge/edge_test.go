package edge

import (
	"slices"
	"testing"

	"github.com/l2gls/l2gls/engine/internal/rng"
	"github.com/l2gls/l2gls/engine/internal/space"
)

func TestCountsMatchAMap(t *testing.T) {
	random := rng.New(1, 0)
	var counts Counts
	for _, size := range []int{1, 5, 90, 90, 12} {
		counts.Reset(size)
		want := map[[2]space.Node]int32{}
		for range 20_000 {
			a, b := space.Node(random.Below(size)), space.Node(random.Below(size))
			key, change := [2]space.Node{min(a, b), max(a, b)}, int32(1)
			if got := counts.Get(b, a); got != want[key] {
				t.Fatalf("size %d: edge %v has count %d, want %d", size, key, got, want[key])
			}
			if want[key] > 0 && random.Below(2) == 0 {
				change = -1
			}
			want[key] += change
			counts.Add(a, b, change)
		}
	}
}

func TestRankingFindsTheHighest(t *testing.T) {
	random := rng.New(2, 0)
	var ranking Ranking
	for _, size := range []int{1, 2, 37, 64} {
		ranking.Reset(size)
		utilities := make([]float32, size)
		for range 2000 {
			v := random.Below(size)
			utilities[v] = Utility(space.Cost(random.Below(50)), int32(random.Below(3)))
			ranking.Set(space.Node(v), utilities[v])
			if top, utility := ranking.Top(); utility != slices.Max(utilities) || utilities[top] != utility {
				t.Fatalf("top is node %d at %v among %v", top, utility, utilities)
			}
		}
	}
}

func TestQueueKeepsOrderAndNoRepeats(t *testing.T) {
	var queue Queue
	queue.Reset(3)
	for _, v := range []space.Node{2, 0, 2, 1} {
		queue.Push(v)
	}
	got := []space.Node{queue.Pop()}
	for queue.Push(2); queue.Len() > 0; {
		got = append(got, queue.Pop())
	}
	if want := []space.Node{2, 0, 1, 2}; !slices.Equal(got, want) {
		t.Errorf("popped %v, want %v", got, want)
	}
}
