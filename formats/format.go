// Package formats reads routing problems and solutions from files, and writes them.
//
// Every reader takes gzip and zstd, byte-order marks, UTF-16 and any line end,
// and tells the format from the content.
package formats

import (
	"fmt"
	"path/filepath"
	"strings"
)

// Format names a file format.
type Format string

// The formats.
const (
	// TSPLIB is for problems, and includes CVRPLIB.
	TSPLIB Format = "tsplib"
	// JSON is one problem or one [Solution].
	JSON Format = "json"
	// JSONLines has one JSON object a line.
	JSONLines Format = "jsonl"
	// Tour is TSPLIB's solution format.
	Tour Format = "tour"
	// Sol is CVRPLIB's solution format.
	Sol Format = "sol"
)

// ProblemFormat is the format in which to write a problem to path. It looks at
// the extension, past any .gz or .zst. No extension means JSON.
func ProblemFormat(path string) (Format, error) {
	switch extension(path) {
	case ".tsp", ".atsp", ".vrp", ".acvrp":
		return TSPLIB, nil
	case ".json", "":
		return JSON, nil
	case ".jsonl", ".ndjson":
		return JSONLines, nil
	}
	return "", fmt.Errorf("%s: cannot write a problem as %s; end the name in .tsp, .vrp, .json or .jsonl", path, extension(path))
}

// SolutionFormat is like [ProblemFormat], for a solution.
func SolutionFormat(path string) (Format, error) {
	switch extension(path) {
	case ".tour":
		return Tour, nil
	case ".sol":
		return Sol, nil
	case ".json", ".jsonl", "":
		return JSON, nil
	}
	return "", fmt.Errorf("%s: cannot write a solution as %s; end the name in .json, .sol or .tour", path, extension(path))
}

// withoutCompression strips .gz or .zst from a file name.
func withoutCompression(path string) string {
	if ext := filepath.Ext(path); strings.EqualFold(ext, ".gz") || strings.EqualFold(ext, ".zst") {
		return strings.TrimSuffix(path, ext)
	}
	return path
}

func extension(path string) string {
	return strings.ToLower(filepath.Ext(withoutCompression(path)))
}

// stem is a file's name without its folder and extensions.
func stem(path string) string {
	base := filepath.Base(withoutCompression(path))
	return strings.TrimSuffix(base, filepath.Ext(base))
}
