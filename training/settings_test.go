package training

import (
	"math"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func TestBadSettingsAreExplained(t *testing.T) {
	start, _ := newGame(t, gameSettings(engine.Turbo), Budget{}).Last()
	for want, spoil := range map[string]func(*Settings){
		"unknown method":        func(s *Settings) { s.Method = "fast" },
		"unknown reward":        func(s *Settings) { s.Reward = "" },
		"unknown operator":      func(s *Settings) { s.Paper.Operators = []engine.Operator{"4opt"} },
		"has descents":          func(s *Settings) { s.Reward = Descent },
		"schedule":              func(s *Settings) { s.Method, s.WarmStart = engine.Paper, 1 },
		"learning rate":         func(s *Settings) { s.LearningRate = 0 },
		"size must be":          func(s *Settings) { s.Size.Min = 0 },
		"rollouts must be":      func(s *Settings) { s.Rollouts = 1 },
		"entropy bonus must be": func(s *Settings) { s.Entropy = math.NaN() },
		"is for tsp, not cvrp":  func(s *Settings) { s.Kind = engine.CVRP },
		"for the turbo method":  func(s *Settings) { s.Method = engine.Paper },
	} {
		s := gameSettings(engine.Turbo)
		spoil(&s)
		if _, err := New(s, Budget{}, start); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestAPaperModelTrainsOnEitherProblem(t *testing.T) {
	s := gameSettings(engine.Paper)
	s.Kind = engine.CVRP
	if c := trainGame(t, newGame(t, s, Budget{Updates: 1}), Options{}); c.History()[1].GradientNorm == 0 {
		t.Error("nothing was learned")
	}
}
