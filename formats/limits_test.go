package formats

import (
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func TestLimits(t *testing.T) {
	assertRefused(t, map[string]badInput{
		"DIMENSION":   {"DIMENSION: 2000000000\nEDGE_WEIGHT_SECTION\n0", 2, "15000"},
		"JSON matrix": {`{"matrix": [[` + strings.Repeat("0,", maxMatrixNodes) + "0]]}", 1, "15000"},
		"JSON list":   {`{"demands": [` + strings.Repeat("0,", engine.MaxNodes) + "0]}", 1, "5000000"},
		"columns":     {"x,y\n" + strings.Repeat("1,", maxColumns+1), 2, "20000"},
		"blanks":      {strings.Repeat(" ", maxLeadingBlanks+1), 0, "white space"},
	})
}

func TestLargeFileIsRefusedUnread(t *testing.T) {
	path := filepath.Join(t.TempDir(), "sparse.csv")
	must(0, os.WriteFile(path, nil, 0o600))
	must(0, os.Truncate(path, maxInputBytes+1))
	_, err := ReadProblemFile(path, ReadOptions{})
	assertError(t, err, 0, "2 GiB")
}

func TestMeter(t *testing.T) {
	stream := &meter{source: strings.NewReader("more"), total: maxInputBytes + 1}
	if _, err := io.ReadAll(stream); !errors.Is(err, errTooLarge) {
		t.Errorf("got %v past the limit", err)
	}
	stream.restart()
	assertEqual(t, string(must(io.ReadAll(stream))), "more")

	bomb := must(openText(strings.NewReader(zstdPacked(strings.Repeat("x,y\n", 1<<18))), "in", ""))
	defer bomb.close()
	bomb.meter.total += freeUnpackedBytes
	if _, err := io.ReadAll(bomb.reader); !errors.Is(err, errUnpacksTooFar) {
		t.Errorf("got %v for a bomb", err)
	}
}
