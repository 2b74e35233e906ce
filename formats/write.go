package formats

import (
	"bufio"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"iter"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/internal/atomicfile"
)

// WriteSolution writes a solution to problem as JSON (on one line), CSV, TSV,
// GeoJSON, Tour or Sol. GeoJSON fails, before it writes, if problem has no points.
func WriteSolution(w io.Writer, format Format, problem engine.Problem, solution Solution) error {
	switch format {
	case JSON, JSONLines:
		return writeJSONLine(w, solution)
	case Tour, Sol, CSV, TSV, GeoJSON:
	default:
		return fmt.Errorf("%q is not a solution format; use json, csv, tsv, geojson, sol or tour", format)
	}
	routes, err := newIDIndex(&problem).routes(solution.Routes)
	switch {
	case err != nil:
		return err
	case format == CSV:
		return writeRouteSheet(w, ',', &problem, routes)
	case format == TSV:
		return writeRouteSheet(w, '\t', &problem, routes)
	case format == GeoJSON:
		return writeGeoJSON(w, &problem, routes, solution.Cost)
	case format == Tour:
		return buffered(w, func(out *bufio.Writer) { writeTour(out, &problem, routes, solution.Cost) })
	}
	return buffered(w, func(out *bufio.Writer) { writeSol(out, &problem, routes, solution.Cost) })
}

// WriteSolutionFile writes atomically in the [SolutionFormat] of path, and
// compresses if path ends in .gz or .zst. The path "-" is standard output.
func WriteSolutionFile(path string, problem engine.Problem, solution Solution) error {
	format, err := SolutionFormat(path)
	if err != nil {
		return err
	}
	return writeFile(path, func(w io.Writer) error { return WriteSolution(w, format, problem, solution) })
}

// WriteProblem writes a problem as TSPLIB, or as one line of JSON. It refuses
// a problem that the format would change, but TSPLIB drops the Reference and
// numbers the nodes from 1.
func WriteProblem(w io.Writer, format Format, problem engine.Problem) error {
	// An impossible problem is still worth saving.
	if fault, ok := errors.AsType[*engine.ProblemError](problem.Validate()); ok && !fault.Impossible {
		return fault
	}
	switch format {
	case JSON, JSONLines:
		return writeJSONLine(w, newJSONProblem(&problem))
	case TSPLIB:
		return writeTSPLIB(w, &problem)
	}
	return fmt.Errorf("%q is not a problem format; use tsplib, json or jsonl", format)
}

// WriteProblemsFile writes atomically, and compresses if path ends in .gz or
// .zst. The path "-" is standard output. An empty format means the
// [ProblemFormat] of path. Only JSON Lines holds more than one problem.
func WriteProblemsFile(path string, format Format, problems iter.Seq[engine.Problem]) error {
	if format == "" {
		var err error
		if format, err = ProblemFormat(path); err != nil {
			return err
		}
		if extension(path) == "" {
			format = JSONLines // The same bytes as JSON for one problem.
		}
	}
	return writeFile(path, func(w io.Writer) error {
		written := false
		for problem := range problems {
			if written && format != JSONLines {
				return fmt.Errorf("%s: a %s file holds one problem; write several to a .jsonl file", path, format)
			}
			if err := WriteProblem(w, format, problem); err != nil {
				return fmt.Errorf("%s: %w", path, err)
			}
			written = true
		}
		return nil
	})
}

func writeFile(path string, write func(io.Writer) error) error {
	if path == "-" {
		return write(os.Stdout)
	}
	return atomicfile.Write(path, func(w io.Writer) error {
		var packer io.WriteCloser
		switch strings.ToLower(filepath.Ext(path)) {
		case ".gz":
			packer = gzip.NewWriter(w)
		case ".zst":
			var err error
			if packer, err = zstd.NewWriter(w); err != nil {
				return err
			}
		default:
			return write(w)
		}
		err := write(packer)
		if closeErr := packer.Close(); err == nil {
			err = closeErr
		}
		return err
	})
}

// buffered spares a writer its error checks: the first failure comes out at the end.
func buffered(w io.Writer, write func(*bufio.Writer)) error {
	out := bufio.NewWriter(w)
	write(out)
	return out.Flush()
}

func writeJSONLine[Value Solution | jsonProblem](w io.Writer, value Value) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(value)
}
