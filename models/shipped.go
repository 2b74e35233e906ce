package models

import (
	"cmp"
	"embed"
	"fmt"

	"github.com/l2gls/l2gls/engine"
)

//go:embed shipped
var shipped embed.FS

// Shipped is the ONNX file of the built-in model for a method and a kind of problem.
func Shipped(method engine.Method, kind engine.Kind) ([]byte, error) {
	name := fmt.Sprintf("%s-%s", cmp.Or(method, engine.Turbo), kind)
	file, err := shipped.ReadFile("shipped/" + name + ".onnx")
	if err != nil {
		return nil, fmt.Errorf("no model %q is built in: %w", name, err)
	}
	return file, nil
}
