package training

import (
	"encoding/binary"
	"math/rand/v2"
)

// purpose separates the random streams. Checkpoints depend on the values.
type purpose uint64

const (
	forTraining purpose = iota + 1
	forValidation
	forHoldingOut
	forCalibration
)

// stream is the only source of randomness in a training. The seed and the
// number of updates done are therefore its whole random state, whatever the
// number of threads.
func stream(seed uint64, use purpose, update, index int) *rand.Rand {
	var key [32]byte
	for i, part := range []uint64{seed, uint64(use), uint64(update), uint64(index)} {
		binary.LittleEndian.PutUint64(key[8*i:], part)
	}
	return rand.New(rand.NewChaCha8(key))
}
