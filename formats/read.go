package formats

import (
	"io"
	"iter"

	"github.com/l2gls/l2gls/engine"
)

// ReadOptions override what a file says. They apply before the problem is
// validated. The zero value takes the file as it is.
type ReadOptions struct {
	// Format is TSPLIB, JSON, JSONLines, CSV or XLSX. Empty means to tell it from the content.
	Format Format
	// Rounding replaces the file's rule for the cost of a leg.
	Rounding       engine.Rounding
	Capacity       float64
	Vehicles       int
	MaxRouteLength float64
	Open           bool
	// Depot, Start and End are ids, as the file has them.
	Depot, Start, End string
	// ServiceTime is the time at every stop. It counts toward MaxRouteLength.
	ServiceTime float64

	// Encoding names that of text with no byte-order mark, such as "windows-1250".
	// Empty means UTF-8, or else Windows-1252 with a notice.
	Encoding string
	// Separator is the character between the cells of a stop list, or "tab" or "space".
	Separator string
	// Decimal is "point" or "comma". It settles cells such as 1.234.
	Decimal string
	// Sheet is the name of a workbook's sheet, or its number from 1.
	Sheet   string
	Columns Columns

	// Matrix is the path of a file whose costs replace the problem's: a table,
	// JSON, an OSRM table response or TSPLIB. The readers open it, so a server
	// must not take it from a request. MatrixSheet is like Sheet, for that file.
	Matrix, MatrixSheet string
	// Cost is "distance" or "duration", for a matrix that has both. Empty
	// means the duration, with a notice.
	Cost string
}

// Instance is a problem that was read and found valid.
type Instance struct {
	Problem engine.Problem
	// Notices tell the user what was assumed or left out, one line each.
	Notices []string
	// Line is the line of a JSON Lines set that held the problem, else 0.
	Line int
}

// ReadProblemFile reads the one problem in a file. The path "-" is standard input.
func ReadProblemFile(path string, options ReadOptions) (Instance, error) {
	return onlyProblem(ReadProblemsFile(path, options), displayName(path))
}

// ReadProblem reads the one problem in r. name stands for r in errors, and
// names a problem that has no name of its own.
func ReadProblem(r io.Reader, name string, options ReadOptions) (Instance, error) {
	return onlyProblem(ReadProblems(r, name, options), name)
}

// ReadProblemsFile is [ReadProblems] on a file. The path "-" is standard input.
func ReadProblemsFile(path string, options ReadOptions) iter.Seq2[Instance, error] {
	return func(yield func(Instance, error) bool) {
		file, err := openFile(path)
		if err != nil {
			yield(Instance{}, err)
			return
		}
		defer func() { _ = file.Close() }()
		ReadProblems(file, displayName(path), options)(yield)
	}
}

// ReadProblems yields each problem of a JSON Lines set as it is read, or the
// one problem of any other format.
//
// A bad line of a set yields an error, with an Instance whose Line is set, and
// the rest follow. An error with Instance.Line 0 concerns the whole input and
// is the last thing yielded.
func ReadProblems(r io.Reader, name string, options ReadOptions) iter.Seq2[Instance, error] {
	return func(yield func(Instance, error) bool) {
		in, err := openText(r, name, options.Encoding)
		if err != nil {
			yield(Instance{}, err)
			return
		}
		defer in.close()
		format := options.Format
		if format == "" || in.workbook != nil {
			if format, err = sniffProblem(in); err != nil {
				yield(Instance{}, err)
				return
			}
		}
		switch format {
		case TSPLIB:
			yield(readTSPLIB(in, options))
		case JSON:
			yield(readJSON(in, options))
		case JSONLines:
			readJSONLines(in, options, yield)
		case CSV, TSV, XLSX:
			yield(readStops(in, options))
		default:
			yield(Instance{}, errorAt(name, 0, "%q is not a problem format; use tsplib, json, jsonl, csv or xlsx", format))
		}
	}
}

func onlyProblem(problems iter.Seq2[Instance, error], name string) (Instance, error) {
	var only Instance
	found := false
	for instance, err := range problems {
		if found && instance.Line > 0 {
			return Instance{}, errorAt(name, instance.Line, "a second problem starts here; give one problem, or run the whole set with batch or bench")
		}
		if err != nil {
			return Instance{}, err
		}
		only, found = instance, true
	}
	return only, nil
}
