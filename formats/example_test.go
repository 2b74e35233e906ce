package formats_test

import (
	"fmt"
	"strings"

	"github.com/l2gls/l2gls/formats"
)

func ExampleReadProblems() {
	set := `{"name": "first", "points": [[0, 0], [3, 4]]}
{"points": [[0, 0], [3]]}
{"name": "third", "matrix": [[0, 7], [9, 0]]}`
	for instance, err := range formats.ReadProblems(strings.NewReader(set), "set.jsonl", formats.ReadOptions{}) {
		if err != nil {
			fmt.Println("bad line", instance.Line)
			continue
		}
		fmt.Println(instance.Problem.Name, instance.Problem.Distance(0, 1))
	}
	// Output:
	// first 5
	// bad line 2
	// third 7
}
