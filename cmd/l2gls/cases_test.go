package main

import (
	"bytes"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/formats"
)

// TestUsersInputs solves each file of testdata/cases. Its cases.json gives the
// optimal cost, found by brute force, or words of the error.
func TestUsersInputs(t *testing.T) {
	var cases []struct {
		File, Why   string
		Args, Error []string
		Cost        float64
	}
	list, err := os.ReadFile("testdata/cases/cases.json")
	if err == nil {
		err = json.Unmarshal(list, &cases)
	}
	if err != nil || len(cases) == 0 {
		t.Fatalf("%d cases, %v", len(cases), err)
	}
	for _, c := range cases {
		t.Run(c.File+" "+c.Why, func(t *testing.T) {
			t.Parallel()
			// TestMain puts l2gls on the path.
			solve := exec.CommandContext(t.Context(), "l2gls", slices.Concat([]string{"solve", c.File, "--json", "--backend", "go"}, c.Args)...)
			var messages bytes.Buffer
			solve.Dir, solve.Stderr, solve.Env = "testdata/cases", &messages, append(os.Environ(), "GORACE=atexit_sleep_ms=0")
			output, err := solve.Output()
			if (err != nil) != (c.Error != nil) {
				t.Fatalf("got %v: %s", err, &messages)
			}
			for _, word := range c.Error {
				if !strings.Contains(messages.String(), word) {
					t.Errorf("%q lacks %q", &messages, word)
				}
			}
			var solution formats.Solution
			if c.Error == nil && (json.Unmarshal(output, &solution) != nil || math.Abs(solution.Cost-c.Cost) > 1e-6) {
				t.Errorf("got %s, want the cost %v", output, c.Cost)
			}
		})
	}
}
