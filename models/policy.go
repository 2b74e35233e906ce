package models

import "github.com/l2gls/l2gls/engine"

// Policy lets the network steer a search, on the backend "go" and under the
// given model name. It uses the network's current parameters, not a copy.
func (n *Network) Policy(name string) engine.Policy { return policy{n, name} }

type policy struct {
	network *Network
	name    string
}

func (p policy) Info() engine.PolicyInfo {
	return engine.PolicyInfo{Backend: "go", Model: p.name, Layout: p.network.Layout()}
}

func (p policy) NewScorer() (engine.Scorer, error) { return scorer{p.network.NewPass()}, nil }

type scorer struct{ pass *Pass }

func (s scorer) Score(observation *engine.Observation, logits []float32) error {
	return s.pass.Forward(observation, logits)
}

func (scorer) Close() error { return nil }
