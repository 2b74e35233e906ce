package main

import (
	"fmt"
	"os"

	"github.com/l2gls/l2gls/internal/atomicfile"
)

// checkOutPath refuses an --out that cannot be written, or that is one of the
// inputs under any name.
func checkOutPath(out string, inputs ...string) error {
	if target, err := os.Stat(out); err == nil && target.Mode().IsRegular() {
		for _, input := range inputs {
			source, err := os.Stat(input)
			if input == "-" {
				source, err = os.Stdin.Stat()
			}
			if err == nil && os.SameFile(source, target) {
				return fmt.Errorf("--out %s would overwrite the input; give another name", out)
			}
		}
	}
	return atomicfile.CheckWritable(out)
}
