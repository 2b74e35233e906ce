//go:build !cgo

package onnx

import (
	"fmt"

	"github.com/l2gls/l2gls/engine"
)

var errNoCgo = fmt.Errorf("%w: this l2gls was built without cgo; rebuild it with CGO_ENABLED=1 and a C compiler", ErrNoRuntime)

func startLibrary(string) (version string, err error) { return "", errNoCgo }

func checkLibrary(string) error { return errNoCgo }

func newSession([]byte, engine.Layout) (engine.Scorer, error) { return nil, errNoCgo }
