package main

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/formats"
	"github.com/l2gls/l2gls/training/instances"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func contentOf(t *testing.T, path string) string {
	t.Helper()
	content, err := os.ReadFile(path)
	must(t, err)
	return string(content)
}

// workspace makes a data folder of tiny problems and a page with one table, and gives the flags for them.
func workspace(t *testing.T) (folder string, flags []string) {
	t.Helper()
	t.Setenv("ORT_DISABLE_TELEMETRY", "1")
	folder = t.TempDir()
	must(t, os.Mkdir(filepath.Join(folder, "uniform"), 0o755))
	for _, c := range classes(50, largestSmall) {
		problems := make([]engine.Problem, 3)
		for i := range problems {
			problem, err := instances.Generator{Kind: c.kind, Size: instances.Exactly(12)}.Generate(uint64(c.size), i)
			must(t, err)
			problem.Reference = 3
			problems[i] = problem
		}
		path := filepath.Join(folder, "uniform", fmt.Sprintf("%s%d.jsonl", c.kind, c.size))
		format, err := formats.ProblemFormat(path)
		must(t, err)
		must(t, formats.WriteProblemsFile(path, format, slices.Values(problems)))
	}
	page := filepath.Join(folder, "page.md")
	must(t, writeFile(page, "Top\n<!-- begin control -->stale<!-- end control -->\n<!-- begin total --><!-- end total -->\nEnd\n"))
	return folder, []string{
		"-data", folder, "-page", page, "-cache", filepath.Join(folder, "cache.jsonl"),
		"-tables", "control", "-steps", "20", "-short-steps", "10", "-scale", "0.01",
	}
}

func TestRunWritesThePageAndSolvesNothingTwice(t *testing.T) {
	folder, flags := workspace(t)
	rerun := func(more ...string) (page string, solves int) {
		must(t, run(t.Context(), append(flags, more...), io.Discard))
		return contentOf(t, filepath.Join(folder, "page.md")), strings.Count(contentOf(t, filepath.Join(folder, "cache.jsonl")), "\n")
	}
	const solvesPerInstance = 4 * 4 * 2 // classes, budgets, contenders
	page, solves := rerun()
	if solves != 2*solvesPerInstance || strings.Contains(page, "stale") || !strings.Contains(page, "| CVRP100 | 20 | 2 | ") ||
		!strings.HasPrefix(page, "Top\n") || !strings.HasSuffix(page, "End\n") {
		t.Fatalf("%d solves gave:\n%s", solves, page)
	}
	if !strings.Contains(contentOf(t, filepath.Join(folder, "images", "paper-control.svg")), "<svg") {
		t.Error("the plot is no SVG")
	}
	if again, total := rerun(); again != page || total != solves {
		t.Errorf("a second run has %d solves, not %d, or changed the page:\n%s", total, solves, again)
	}
	if _, total := rerun("-scale", "1"); total != 3*solvesPerInstance {
		t.Errorf("a third instance brings the solves to %d, want %d", total, 3*solvesPerInstance)
	}
}

func TestBadInputLeavesThePageAlone(t *testing.T) {
	folder, flags := workspace(t)
	page := contentOf(t, filepath.Join(folder, "page.md"))
	for want, more := range map[string][]string{
		"unknown table":   {"-tables", "control,nine"},
		"no single place": {"-tables", "tsplib"},
		"scale":           {"-scale", "NaN"},
		"no data folder":  {"-data", ""},
		"tsp50.jsonl":     {"-data", t.TempDir()},
	} {
		if err := run(t.Context(), append(flags, more...), io.Discard); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%v gives %v, want %q", more, err, want)
		}
	}
	if contentOf(t, filepath.Join(folder, "page.md")) != page {
		t.Error("the page changed")
	}
}

func TestThePageHasEveryTable(t *testing.T) {
	must(t, checkPage("../../docs/paper.md", tables))
}
