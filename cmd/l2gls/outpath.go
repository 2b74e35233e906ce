package main

import (
	"fmt"
	"os"
	"path/filepath"

	"github.com/l2gls/l2gls/internal/atomicfile"
)

// checkOutPath refuses an --out that cannot be written, or that is one of the
// inputs under any name.
func checkOutPath(out string, inputs ...string) error {
	return checkFlagPath("--out", out, inputs)
}

func checkFlagPath(flag, out string, inputs []string) error {
	if target, err := os.Stat(out); err == nil && target.Mode().IsRegular() {
		for _, input := range inputs {
			source, err := os.Stat(input)
			if input == "-" {
				source, err = os.Stdin.Stat()
			}
			if err == nil && os.SameFile(source, target) {
				return fmt.Errorf("%s %s would overwrite the input; give another name", flag, out)
			}
		}
	}
	return atomicfile.CheckWritable(out)
}

// sameTarget reports whether writing to two paths would write one file, which need not exist yet.
func sameTarget(a, b string) bool {
	same := func(a, b string) bool {
		first, errA := os.Stat(a)
		second, errB := os.Stat(b)
		return errA == nil && errB == nil && os.SameFile(first, second)
	}
	return same(a, b) || filepath.Base(a) == filepath.Base(b) && same(filepath.Dir(a), filepath.Dir(b))
}
