package formats

import (
	"errors"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func assertLocated(t *testing.T, err error) {
	t.Helper()
	if _, ok := errors.AsType[*Error](err); !ok || strings.ContainsAny(err.Error(), "\r\n") {
		t.Fatalf("%q is not a one-line *Error", err)
	}
}

func FuzzReadProblems(f *testing.F) {
	for _, seed := range []string{
		triangleTSP, smallVRP, explicit("LOWER_DIAG_ROW", "0 1 0 2 3 0 4 5 6 0"), withPoints("XRAY2", "0 0 0", "1 2 3"),
		fixture("problem-v1.json"), twoPoints + "\n" + twoPoints, `{"points": [{"lat": 1, "lon": 2}], "end": 0}`,
		gzipped(smallVRP), zstdPacked(twoPoints), "\u00a0", "\v\n{",
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for instance, err := range ReadProblems(strings.NewReader(text), "in", ReadOptions{}) {
			if err != nil {
				assertLocated(t, err)
				continue
			}
			var out strings.Builder
			must(0, WriteProblem(&out, JSON, instance.Problem))
			again := problemOf(t, out.String())
			assertEqual(t, again.Points, instance.Problem.Points)
		}
	})
}

func FuzzReadSolution(f *testing.F) {
	for _, seed := range []string{
		"Route #1: 1 2\nRoute #2: 3\nCost 2.0e1", "COMMENT: Length = 3\nDIMENSION: 5\nTOUR_SECTION\n1 2 5 3 4\n-1", `{"cost": 1, "routes": [["2", 3], []]}`,
	} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		for _, problem := range []engine.Problem{problemOf(t, smallVRP), problemOf(t, triangleTSP)} {
			if stored, err := ReadSolution(strings.NewReader(text), "in", problem); err != nil {
				assertLocated(t, err)
			} else if _, err := engine.Evaluate(problem, stored.Routes); err != nil {
				t.Fatal(err)
			}
		}
	})
}
