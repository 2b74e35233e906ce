package training

import (
	"math"
	"reflect"
	"slices"
	"testing"
)

func finalGroup(costs ...float64) []*rollout {
	var group []*rollout
	for _, cost := range costs {
		group = append(group, &rollout{cost: cost, outcomes: make([]outcome, 1), kept: make([]choice, 1)})
	}
	return group
}

func TestFinalRewardLeavesOneOutAndIgnoresScale(t *testing.T) {
	if got, want := finalAdvantages(finalGroup(10, 12, 17)), [][]float64{{4.5}, {1.5}, {-6}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	for _, group := range [][]*rollout{finalGroup(1, 2), finalGroup(5000, 5001), finalGroup(7, math.Inf(1))} {
		if !assignAdvantages(Final, group) || math.Abs(group[0].kept[0].advantage-1) > 1e-12 || math.Abs(group[1].kept[0].advantage+1) > 1e-12 {
			t.Errorf("costs %g and %g gave %+v and %+v", group[0].cost, group[1].cost, group[0].kept, group[1].kept)
		}
	}
	for _, tied := range [][]*rollout{finalGroup(0.3, math.Nextafter(0.3, 1)), finalGroup(0, 0), finalGroup(math.Inf(1), math.Inf(1))} {
		if assignAdvantages(Final, tied) {
			t.Errorf("costs %g and %g were told apart", tied[0].cost, tied[1].cost)
		}
	}
}

func TestImprovementBaselineComesFromOthersInTheSameSituation(t *testing.T) {
	group := []*rollout{{outcomes: []outcome{{improved: true}, {}, {improved: true}}}, {outcomes: []outcome{{}, {}}}}
	if got, want := leaveOneOut(group, improvementCredits), [][]float64{{2, 0, 2}, {-1, -2}}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestEveryStepOfADescentSharesItsCredit(t *testing.T) {
	got := descentCredits([]outcome{{cost: 30}, {cost: 20, localMinimum: true}, {cost: 25}, {cost: 17, localMinimum: true}, {cost: 18, localMinimum: true}, {cost: 1}})
	none := credit{situation: noCredit}
	if want := []credit{none, none, {value: 3}, {value: 3}, {value: -1}, none}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
