package runner

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/onnx"
)

const (
	// trialNodes is more than either method shows to a policy by default, so
	// the graph meets its largest usual input.
	trialNodes      = 250
	trialIterations = 8
)

// checkModel adds to the checks of loading a short search with real features.
func checkModel(ctx context.Context, request Request) (Answer, error) {
	model, err := onnx.Load(request.Model, request.Backend)
	if err != nil {
		return Answer{}, err
	}
	defer model.Close()
	layout := model.Info().Layout
	options := engine.Options{Method: layout.Method, Policy: model, Iterations: trialIterations, Threads: 1}
	if _, err := engine.Solve(ctx, trialProblem(layout.Kind), options); err != nil {
		return Answer{}, fmt.Errorf("a trial solve failed: %w", err)
	}
	return Answer{Model: model.Info()}, ctx.Err()
}

func trialProblem(kind engine.Kind) engine.Problem {
	var problem engine.Problem
	random := rand.New(rand.NewPCG(1, 1))
	for node := range trialNodes {
		problem.Points = append(problem.Points, engine.Point{X: random.Float64(), Y: random.Float64()})
		if kind == engine.CVRP {
			problem.Demands, problem.Capacity = append(problem.Demands, float64(node%9)), 50
		}
	}
	return problem
}
