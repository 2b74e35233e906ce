package training

import "math"

// objective gives the loss of one choice, from the policy's scores and the
// log-probabilities of the actions. It writes its derivative by the score of
// each allowed action and each turned dial.
type objective func(c *choice, scores []float32, logProbabilities, dLogits []float64) float64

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

// reinforce is -advantage × log p(action) - bonus × entropy. A dial's
// position is drawn from a normal distribution around its score, with the
// standard deviation spread; its part of the loss is given to first order,
// plus pull × score².
func reinforce(bonus, spread, pull float64) objective {
	return func(c *choice, scores []float32, logProbabilities, dLogits []float64) float64 {
		entropy := entropyOf(logProbabilities)
		for action, logP := range logProbabilities {
			if c.allowed[action] {
				dLogits[action] = math.Exp(logP) * (c.advantage + bonus*(logP+entropy))
			}
		}
		dLogits[c.action] -= c.advantage
		loss := -c.advantage*logProbabilities[c.action] - bonus*entropy
		for dial, turned := range c.turned {
			if turned && spread > 0 {
				position, slope := float64(scores[dial]), -c.advantage*float64(c.noise[dial])/(spread*spread)
				dLogits[dial] = slope + 2*pull*position
				loss += position * (slope + pull*position)
			}
		}
		return loss
	}
}

// imitate is the cross-entropy to the choice's action, of which a share is
// spread evenly over the allowed actions, plus the squared positions of the dials.
func imitate(smoothing float64) objective {
	return func(c *choice, scores []float32, logProbabilities, dLogits []float64) float64 {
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
		for dial, turned := range c.turned {
			if position := float64(scores[dial]); turned {
				dLogits[dial] = 2 * position
				loss += position * position
			}
		}
		return loss
	}
}
