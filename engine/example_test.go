package engine_test

import (
	"context"
	"fmt"
	"log"

	"github.com/l2gls/l2gls/engine"
)

func ExampleSolve() {
	problem := engine.Problem{
		Points:   []engine.Point{{X: 0, Y: 0}, {X: 0, Y: 3}, {X: 4, Y: 3}, {X: 4, Y: 0}, {X: -4, Y: 0}, {X: -4, Y: -3}},
		Demands:  []float64{0, 2, 2, 2, 3, 3},
		Capacity: 6,
	}
	result, err := engine.Solve(context.Background(), problem, engine.Options{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Routes), "routes cost", result.Cost)
	// Output: 2 routes cost 26
}
