package training

import (
	"math/rand/v2"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func TestKeptStepsAreAUniformSampleOfThePolicysChoices(t *testing.T) {
	sampler := rand.New(rand.NewPCG(1, 2))
	var kept [12]int
	for range 3000 {
		var r rollout
		step := engine.Step{Observation: cue(0), Allowed: []bool{true, true}}
		for i := range kept {
			step.Observation.Context[0], step.Explored, step.Allowed[1] = float32(i), i == 0, i != 1
			r.observe(&step, false, 3, sampler)
		}
		for _, c := range r.kept {
			if int(c.observation.Context[0]) != c.step {
				t.Fatal("a kept step shares memory with the engine")
			}
			kept[c.step]++
		}
	}
	for step, count := range kept {
		if isChoice := step > 1; !isChoice && count > 0 || isChoice && (count < 810 || count > 990) {
			t.Errorf("step %d was kept %d times: %v", step, count, kept)
		}
	}
}

func TestSampledStepsStandForTheirWholeRollout(t *testing.T) {
	group := []*rollout{{choices: 6, kept: make([]choice, 2)}, {choices: 2, kept: make([]choice, 2)}, {}}
	weigh(group, 0.5)
	if long, short := group[0].kept[0].weight, group[1].kept[0].weight; long != 3.0/16 || short != 1.0/16 {
		t.Errorf("weights %g and %g", long, short)
	}
}
