package atomicfile

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
)

// target is where a path leads once its links are followed.
type target struct {
	path     string
	existing fs.FileInfo // nil for a new file
	inPlace  bool
	stream   *os.File // set for the process's own output
}

func resolve(path string) (target, error) {
	if path == "" {
		return target{}, errors.New("the file name is empty")
	}
	info, err := os.Stat(path)
	if errors.Is(err, fs.ErrNotExist) {
		path, err = followLinks(path)
		return target{path: path}, err
	}
	if err != nil {
		return target{}, err
	}
	if info.IsDir() {
		return target{}, errors.New("it is a directory; give a file name")
	}
	if stream := ownStream(info); stream != nil {
		return target{inPlace: true, stream: stream}, nil
	}
	if !info.Mode().IsRegular() || strings.HasPrefix(path, "/dev/fd/") {
		return target{path: path, inPlace: true}, nil
	}
	// A rename would replace a read-only file without complaint.
	probe, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return target{}, err
	}
	_ = probe.Close()
	path, err = followLinks(path)
	return target{path: path, existing: info}, err
}

// ownStream finds out whether the file is our standard output or error.
// Replacing a file that they are redirected to would lose the other output.
func ownStream(info fs.FileInfo) *os.File {
	for _, stream := range []*os.File{os.Stdout, os.Stderr} {
		if own, err := stream.Stat(); err == nil && os.SameFile(own, info) {
			return stream
		}
	}
	return nil
}

// followLinks differs from filepath.EvalSymlinks in that the end need not exist.
func followLinks(path string) (string, error) {
	const maxLinks = 40
	for range maxLinks {
		if info, err := os.Lstat(path); err != nil || info.Mode()&fs.ModeSymlink == 0 {
			return path, nil //nolint:nilerr // Creating the file reports what is wrong.
		}
		next, err := os.Readlink(path)
		if err != nil {
			return "", err
		}
		if !filepath.IsAbs(next) {
			// Not filepath.Join: cleaning ".." is wrong below a linked folder.
			folder, _ := filepath.Split(path)
			next = folder + next
		}
		path = next
	}
	return "", errors.New("too many symbolic links")
}
