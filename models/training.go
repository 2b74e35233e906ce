package models

// Training tells how a model was made. It travels in the exported file and
// has no effect on the search. Every field is optional.
type Training struct {
	// Command repeats the training.
	Command string `json:"command,omitempty"`
	// Algorithm is the learning rule, such as "REINFORCE with Adam".
	Algorithm string `json:"algorithm,omitempty"`
	// Data describes the training instances.
	Data   string `json:"data,omitempty"`
	Reward string `json:"reward,omitempty"`
	Seed   uint64 `json:"seed,omitempty"`
	// Steps is the number of updates to the weights.
	Steps int `json:"steps,omitempty"`
	// Episodes is the number of searches that it learned from.
	Episodes     int     `json:"episodes,omitempty"`
	LearningRate float64 `json:"learning_rate,omitempty"`
	// Seconds is the wall time of the training.
	Seconds float64 `json:"seconds,omitempty"`
	// Validation describes the result on instances that it did not train on.
	Validation string `json:"validation,omitempty"`
	// Parent names the model that the training started from, if any.
	Parent string `json:"parent,omitempty"`
}
