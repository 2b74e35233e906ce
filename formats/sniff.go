package formats

import (
	"bytes"
	"encoding/json"
)

// sniffProblem tells a problem's format from its first lines.
func sniffProblem(in *text) (Format, error) {
	first := in.head()[0]
	namedSet := extension(in.name) == ".jsonl" || extension(in.name) == ".ndjson"
	format := TSPLIB
	in.lookAhead(func() {
		line, _ := in.nextLine()
		switch {
		case namedSet && string(line) != "{" && string(line) != "[" && !isTSPLIBKeyword(line):
			format = JSONLines
		case first == '{':
			format = sniffJSON(in, line)
		case first == '[':
			format = JSON
		}
	})
	return format, in.err
}

// sniffJSON tells one document from a set of lines, whose first may be broken.
func sniffJSON(in *text, first []byte) Format {
	// Spares a large one-line document a second pass. Peek may move the buffer under a short line.
	if len(first) < bufferSize {
		first = bytes.Clone(first)
	}
	if _, err := in.reader.Peek(1); err != nil || len(first) == 0 {
		return JSON
	}
	continues := bytes.ContainsAny(first[len(first)-1:], "{[,:")
	whole := json.Valid(first)
	second, ok := in.nextLine()
	if ok && (whole || !continues && second[0] == '{' && json.Valid(second)) {
		return JSONLines
	}
	return JSON
}
