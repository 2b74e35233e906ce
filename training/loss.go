package training

import "math"

// objective gives the loss of one choice, from the log-probabilities of the
// actions, and writes its derivative by each allowed action's logit.
type objective func(c *choice, logProbabilities, dLogits []float64) float64

// logSoftmax is over the allowed actions. It leaves the other entries at 0,
// where they add nothing to an entropy.
func logSoftmax(logits []float32, allowed []bool, logProbabilities []float64) {
	largest, sum := math.Inf(-1), 0.0
	for action, logit := range logits {
		if allowed[action] {
			largest = max(largest, float64(logit))
		}
	}
	for action, logit := range logits {
		if allowed[action] {
			sum += math.Exp(float64(logit) - largest)
		}
	}
	clear(logProbabilities)
	for action, logit := range logits {
		if allowed[action] {
			logProbabilities[action] = float64(logit) - largest - math.Log(sum)
		}
	}
}

func entropyOf(logProbabilities []float64) float64 {
	entropy := 0.0
	for _, logP := range logProbabilities {
		entropy -= math.Exp(logP) * logP
	}
	return entropy
}

// reinforce is -advantage × log p(action) - bonus × entropy.
func reinforce(bonus float64) objective {
	return func(c *choice, logProbabilities, dLogits []float64) float64 {
		entropy := entropyOf(logProbabilities)
		for action, logP := range logProbabilities {
			if c.allowed[action] {
				dLogits[action] = math.Exp(logP) * (c.advantage + bonus*(logP+entropy))
			}
		}
		dLogits[c.action] -= c.advantage
		return -c.advantage*logProbabilities[c.action] - bonus*entropy
	}
}

// imitate is the cross-entropy to the choice's action, of which a share is
// spread evenly over the allowed actions.
func imitate(smoothing float64) objective {
	return func(c *choice, logProbabilities, dLogits []float64) float64 {
		loss, spread := 0.0, smoothing/float64(countAllowed(c.allowed))
		for action, logP := range logProbabilities {
			if !c.allowed[action] {
				continue
			}
			target := spread
			if action == c.action {
				target += 1 - smoothing
			}
			dLogits[action] = math.Exp(logP) - target
			loss -= target * logP
		}
		return loss
	}
}
