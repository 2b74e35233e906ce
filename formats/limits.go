package formats

import (
	"fmt"
	"io"

	"github.com/l2gls/l2gls/engine"
)

// The limits on input. docs/limits.md states them.
const (
	// maxInputBytes bounds a file, what it unpacks to, and a line of JSON Lines.
	maxInputBytes = 2 << 30
	// Past freeUnpackedBytes, data may grow maxUnpackRatio times. Real inputs
	// shrink 3 to 20 times, so this stops a bomb long before maxInputBytes.
	freeUnpackedBytes, maxUnpackRatio = 128 << 20, 250
	// maxLeadingBlanks bounds the white space before the first character.
	maxLeadingBlanks = 1 << 20
	// maxMatrixNodes makes a matrix of 1.8 GB.
	maxMatrixNodes = 15_000
	// maxColumns is above Excel's 16,384 and above a matrix with labels.
	maxColumns = 20_000

	maxWorkbookBytes, maxWorkbookUnpacked = 256 << 20, 1 << 30
	maxWorkbookCells                      = 50_000_000
)

var (
	errTooLarge      = fmt.Errorf("the input exceeds the limit of %d GiB", maxInputBytes>>30)
	errUnpacksTooFar = fmt.Errorf("the input unpacks to over %d times its size, which is the limit; unpack it first", maxUnpackRatio)
	errTooManyNodes  = fmt.Errorf("there are more than %d nodes, which is the limit", engine.MaxNodes)
	errMatrixTooBig  = fmt.Errorf("the matrix has more than %d nodes, which is the limit; give coordinates instead", maxMatrixNodes)
)

// meter counts the bytes that pass, and fails at the limits.
type meter struct {
	source io.Reader
	// total is all that was read. The limit on size counts from start.
	total, start int64
	// packed meters the data that source unpacks, if it does.
	packed *meter
}

func (m *meter) Read(buffer []byte) (int, error) {
	switch {
	case m.total-m.start > maxInputBytes:
		return 0, errTooLarge
	case m.packed != nil && m.total > freeUnpackedBytes && m.total > maxUnpackRatio*m.packed.total:
		return 0, errUnpacksTooFar
	}
	count, err := m.source.Read(buffer)
	m.total += int64(count)
	return count, err
}

// restart begins a new allowance, since a set of problems may be of any length.
func (m *meter) restart() {
	for ; m != nil; m = m.packed {
		m.start = m.total
	}
}
