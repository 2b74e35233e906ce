package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/onnx"
)

// TestOwnModelGuide runs every command of the guide, with less to solve.
func TestOwnModelGuide(t *testing.T) {
	if _, err := exec.LookPath("sh"); err != nil {
		t.Skip("the guide needs a shell")
	}
	guide, err := os.ReadFile("../../docs/own-model.md")
	if err != nil {
		t.Fatal(err)
	}
	var commands strings.Builder
	for _, block := range regexp.MustCompile("(?s)```sh\n(.*?)```").FindAllSubmatch(guide, -1) {
		commands.Write(block[1])
	}
	script := commands.String()
	for pattern, smaller := range map[string]string{
		`--size \d+`: "--size 50", `--count \d+`: "--count 3", `--seeds \d+`: "--seeds 1", `--time \d+s`: "--iterations 2",
		`--time \d+m`: "--updates 2 --iterations 2 --batch 1 --rollouts 2 --validation 1",
	} {
		script = regexp.MustCompile(pattern).ReplaceAllString(script, smaller)
	}
	folder := t.TempDir()
	wantFromShell(t, folder, script+"test -s mine.ckpt.svg", `(?s)Against model \(instances: 3.*\nmine.onnx [^\n]* to `)

	t.Run("a model made elsewhere", func(t *testing.T) {
		const python = "/usr/bin/python3"
		if os.Getenv("CI") == "" && (onnx.Status().Err != nil || exec.Command(python, "-c", "import onnx").Run() != nil) {
			t.Skip("this needs onnxruntime and python3-onnx")
		}
		builder, err := filepath.Abs("../../onnx/testdata/foreign.py")
		if err != nil {
			t.Fatal(err)
		}
		t.Setenv("BUILDER", builder)
		wantFromShell(t, folder, python+` "$BUILDER" mine.onnx .
			l2gls solve today.vrp --model good.onnx --iterations 5 --json --out other.sol
			l2gls check today.vrp other.sol`, `"backend":"onnxruntime","model":"good".*"calls":[1-9]`)
	})
}

func wantFromShell(t *testing.T, folder, script, pattern string) {
	t.Helper()
	shell := exec.CommandContext(t.Context(), "sh", "-exc", script)
	shell.Dir, shell.Env = folder, append(os.Environ(), "ORT_DISABLE_TELEMETRY=1", "GORACE=atexit_sleep_ms=0")
	if output, err := shell.CombinedOutput(); err != nil || !regexp.MustCompile(pattern).Match(output) {
		t.Fatalf("error %v, want a match for %s in:\n%s", err, pattern, output)
	}
}
