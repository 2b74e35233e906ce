package training

// Record tells how one update went. Update 0 stands for the first weights, and
// has only a Validation.
type Record struct {
	Update int `json:"update"`
	// Seconds is the training's wall time so far.
	Seconds float64 `json:"seconds"`
	// WarmStart marks an update that imitated the Fixed rule.
	WarmStart bool `json:"warm_start,omitempty"`
	Rollouts  int  `json:"rollouts"`
	// Cost is the mean final cost of the rollouts that found a solution.
	Cost float64 `json:"cost"`
	// Improved is the share of their steps that improved.
	Improved float64 `json:"improved"`
	// Tied is the share of instances whose rollouts all earned the same, and
	// so taught nothing. Near 1, the instances are too easy for the budget.
	Tied float64 `json:"tied"`
	Loss float64 `json:"loss"`
	// Entropy is that of the policy's choices, in nats.
	Entropy float64 `json:"entropy"`
	// GradientNorm is measured before clipping.
	GradientNorm float64 `json:"gradient_norm"`
	// Validation is of the weights after the update, or nil.
	Validation *Validation `json:"validation,omitempty"`
}

func (record *Record) summarise(rollouts []*rollout) {
	var costs, solved, improved, steps float64
	for _, r := range rollouts {
		if isFinite(r.cost) {
			costs += r.cost
			solved++
		}
		for _, o := range r.outcomes {
			steps++
			if o.improved {
				improved++
			}
		}
	}
	record.Rollouts, record.Cost, record.Improved = len(rollouts), costs/max(1, solved), improved/max(1, steps)
}
