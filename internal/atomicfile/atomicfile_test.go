//go:build unix

package atomicfile

import (
	"errors"
	"io"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

func check(t *testing.T, errs ...error) {
	t.Helper()
	if err := errors.Join(errs...); err != nil {
		t.Fatal(err)
	}
}

func writeNew(w io.Writer) error {
	_, err := io.WriteString(w, "new")
	return err
}

func assertContent(t *testing.T, path, want string) {
	t.Helper()
	if got, err := os.ReadFile(path); err != nil || string(got) != want {
		t.Errorf("%s holds %q (%v), want %q", path, got, err, want)
	}
}

func assertFileCount(t *testing.T, want int) {
	t.Helper()
	if entries, err := os.ReadDir("."); err != nil || len(entries) != want {
		t.Errorf("the folder holds %v (%v), want %d file(s)", entries, err, want)
	}
}

func TestReplacesAndKeepsTheMode(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("out", []byte("old and longer"), 0o600), os.Chmod("out", 0o662), Write("out", writeNew))
	assertContent(t, "out", "new")
	assertFileCount(t, 1)
	if info, err := os.Stat("out"); err != nil || info.Mode().Perm() != 0o662 {
		t.Errorf("got %v (%v), want mode 0662", info, err)
	}
}

func TestFailureKeepsTheOldFile(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.WriteFile("out", []byte("old"), 0o600))
	failure := errors.New("failed")
	err := Write("out", func(w io.Writer) error {
		_, err := w.Write(make([]byte, 1<<20))
		return errors.Join(err, failure)
	})
	if !errors.Is(err, failure) {
		t.Errorf("got %v, want the writer's error", err)
	}
	assertContent(t, "out", "old")
	assertFileCount(t, 1)
}

func TestFollowsLinks(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, os.Mkdir("sub", 0o700), os.Symlink("../real", "sub/link"))
	for range 2 { // The link dangles the first time.
		check(t, Write("sub/link", writeNew))
		assertContent(t, "real", "new")
		check(t, os.WriteFile("real", nil, 0o600))
	}
}

func TestWritesIntoAPipe(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, syscall.Mkfifo("pipe", 0o600), CheckWritable("pipe"))
	done := make(chan error)
	go func() { done <- Write("pipe", writeNew) }()
	if info, err := os.Lstat("pipe"); err != nil || info.Mode()&fs.ModeNamedPipe == 0 {
		t.Fatalf("the pipe was replaced: %v", err)
	}
	assertContent(t, "pipe", "new")
	check(t, <-done)
}

func TestKeepsRedirectedOutput(t *testing.T) {
	t.Chdir(t.TempDir())
	file, err := os.Create("log")
	check(t, err)
	original := os.Stdout
	os.Stdout = file
	defer func() { os.Stdout = original }()
	check(t, writeNew(file), Write("log", writeNew), writeNew(file), file.Close())
	assertContent(t, "log", "newnewnew")
}

func TestCheckWritable(t *testing.T) {
	t.Chdir(t.TempDir())
	check(t, CheckWritable("out"))
	assertFileCount(t, 0)
	check(t, os.WriteFile("read-only", nil, 0o400), os.Symlink("loop", "loop"))
	causes := map[string]string{"": "empty", ".": "directory", "none/out": "folder", "read-only/out": "not a directory", "loop": "links"}
	if os.Geteuid() != 0 {
		causes["read-only"] = "permission"
	}
	for path, cause := range causes {
		for _, err := range []error{CheckWritable(path), Write(path, writeNew)} {
			if err == nil || !strings.Contains(err.Error(), cause) || strings.Contains(err.Error(), ".tmp") {
				t.Errorf("%q: got %v, want an error with %q", path, err, cause)
			}
		}
	}
}
