//go:build cgo

package onnx

import (
	"debug/elf"
	"errors"
	"fmt"
	"os"
)

// leastMinor is the oldest onnxruntime 1.x whose API the binding can use.
const leastMinor = 31

func checkVersion(version string) error {
	var major, minor int
	if _, err := fmt.Sscanf(version, "%d.%d", &major, &minor); err != nil || major != 1 || minor < leastMinor {
		return fmt.Errorf("the library is onnxruntime %.20s, but l2gls needs %s or another 1.x from 1.%d on", version, RuntimeVersion, leastMinor)
	}
	return nil
}

// checkComplete refuses an ELF library that is cut short: Linux's loader would
// map it and crash. It leaves any other file to the loader.
func checkComplete(path string) error {
	file, err := os.Open(path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	magic := make([]byte, len(elf.ELFMAG))
	if count, _ := file.ReadAt(magic, 0); string(magic[:count]) != elf.ELFMAG {
		return nil
	}
	// The section table ends the file, and NewFile reads it.
	if _, err := elf.NewFile(file); err != nil {
		return errors.New("the library is damaged or cut short")
	}
	return nil
}
