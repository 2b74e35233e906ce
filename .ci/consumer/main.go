// This program uses l2gls as a library, from a module of its own.
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/formats"
	"github.com/l2gls/l2gls/onnx"
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("give a problem file")
	}
	if err := solve(os.Args[1]); err != nil {
		log.Fatal(err)
	}
}

func solve(path string) error {
	instance, err := formats.ReadProblemFile(path, formats.ReadOptions{})
	if err != nil {
		return err
	}
	model, err := onnx.LoadShipped(engine.Turbo, instance.Problem.Kind(), onnx.BackendAuto)
	if err != nil {
		return err
	}
	defer model.Close()
	result, err := engine.Solve(context.Background(), instance.Problem, engine.Options{Policy: model, Iterations: 20})
	if err != nil {
		return err
	}
	_, err = fmt.Printf("%d routes cost %v, on %s\n", len(result.Routes), result.Cost, result.Policy.Backend)
	return err
}
