package models

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func TestTheSeedDecidesTheWeights(t *testing.T) {
	weights := func(seed uint64) []float32 {
		network, err := New(testLayout(3, 2, 4), Config{}, seed)
		if err != nil {
			t.Fatal(err)
		}
		return network.Parameters()
	}
	if first := weights(1); !slices.Equal(first, weights(1)) || slices.Equal(first, weights(2)) {
		t.Error("the weights must repeat with the seed and differ with another")
	}
}

func TestBadSizesAreRefused(t *testing.T) {
	for want, config := range map[string]Config{
		"multiple of its 3 heads": {Heads: 3},
		"width is -8":             {Width: -8},
		"hidden size is 5000":     {Hidden: 5000},
	} {
		if _, err := New(testLayout(3, 2, 4), config, 1); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%+v: got %v, want %q", config, err, want)
		}
	}
	if _, err := New(testLayout(3, 2, 0), Config{}, 1); err == nil {
		t.Error("a layout without actions was accepted")
	}
}

func TestPolicyFollowsTheParametersAndACloneDoesNot(t *testing.T) {
	random, layout := rand.New(rand.NewPCG(1, 1)), testLayout(3, 2, 4)
	network, observation := noisyNetwork(t, layout, Config{}, random), randomObservation(random, layout, 5)
	policy, clone := network.Policy("mine"), network.Clone()
	if info := policy.Info(); info.Backend != "go" || info.Model != "mine" || len(info.Layout.Actions) != 4 {
		t.Errorf("info is %+v", info)
	}
	scorer, err := policy.NewScorer()
	if err != nil {
		t.Fatal(err)
	}
	network.Parameters()[len(network.Parameters())-1]++ // the last action's bias
	got, want := make([]float32, 4), forward(t, clone.NewPass(), observation)
	want[3]++
	if err := scorer.Score(observation, got); err != nil || !slices.EqualFunc(got, want, near) {
		t.Errorf("got %v, %v; want %v", got, err, want)
	}
}

func TestShippedNamesAMissingModel(t *testing.T) {
	if _, err := Shipped(engine.Turbo, "knapsack"); err == nil || !strings.Contains(err.Error(), `"turbo-knapsack"`) {
		t.Errorf("got %v", err)
	}
}
