package formats

import (
	"fmt"
	"strconv"
	"strings"
)

// Error is a fault in an input, and where it is. Every error of a reader is one.
type Error struct {
	File string
	// Line counts from 1. It is 0 if the fault is in no one line.
	Line int
	// Err is the cause. For a malformed or impossible problem it wraps an
	// [engine.ProblemError].
	Err error
}

func (e *Error) Error() string {
	if e.Line == 0 {
		return fmt.Sprintf("%s: %v", e.File, e.Err)
	}
	return fmt.Sprintf("%s:%d: %v", e.File, e.Line, e.Err)
}

func (e *Error) Unwrap() error { return e.Err }

func errorAt(file string, line int, format string, args ...any) error {
	return &Error{File: file, Line: line, Err: fmt.Errorf(format, args...)}
}

// quote shows a piece of input in an error, on one short line.
func quote[Text string | []byte](text Text) string {
	const longest = 40
	if len(text) > longest {
		return strconv.Quote(string(text[:longest])) + "..."
	}
	return strconv.Quote(string(text))
}

// quoteAll shows the first few of a list.
func quoteAll(texts []string) string {
	const most = 8
	var quoted []string
	for _, text := range texts {
		if len(quoted) == most {
			return strings.Join(quoted, ", ") + ", ..."
		}
		if text != "" {
			quoted = append(quoted, quote(text))
		}
	}
	return strings.Join(quoted, ", ")
}
