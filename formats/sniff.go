package formats

import (
	"bufio"
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"strings"
)

// sniffProblem tells a problem's format from its first lines.
func sniffProblem(in *text) (Format, error) {
	if in.workbook != nil {
		return XLSX, nil
	}
	first, namedSet := in.head()[0], isSetName(in.name)
	if first == '{' && !namedSet {
		if whole, err := takeOnlyLine(in); whole || err != nil {
			return JSON, err
		}
	}
	var format Format
	in.lookAhead(func() {
		line, _ := in.nextLine()
		switch {
		case namedSet && string(line) != "{" && string(line) != "[" && !isTSPLIBKeyword(line):
			format = JSONLines
		case first == '{':
			format = sniffJSON(in, line)
		case first == '[' && !isTableName(in.name):
			format = JSON
		default:
			format = sniffText(in, line)
		}
	})
	return format, in.err
}

// takeOnlyLine keeps a document that is one line, which may be huge, from being copied again.
func takeOnlyLine(in *text) (bool, error) {
	line, err := in.reader.ReadBytes('\n')
	if err == nil {
		_, err = in.reader.Peek(1)
	}
	switch {
	case errors.Is(err, io.EOF):
		in.document = line
		return true, nil
	case err != nil:
		return false, readError(in.name, err)
	}
	in.reader = bufio.NewReaderSize(io.MultiReader(bytes.NewReader(line), in.reader), bufferSize)
	return false, nil
}

// sniffText tells TSPLIB from a table, whose header may well begin with "Name" or "Type".
func sniffText(in *text, line []byte) Format {
	const longestKeywordLine = 4096
	namedTable := isTableName(in.name)
	for range headRows {
		key, _, _ := splitKeyword(line[:min(len(line), longestKeywordLine)])
		assigned := knownKeywords[key] && bytes.ContainsAny(line, ":=") && !bytes.ContainsAny(line, ",;")
		if strings.HasSuffix(key, "_SECTION") || key == "EDGE_WEIGHT_TYPE" || assigned && !namedTable {
			return TSPLIB
		}
		var ok bool
		if len(line) > longestKeywordLine && key != "COMMENT" {
			break
		} else if line, ok = in.nextLine(); !ok {
			break
		}
	}
	if format, _ := ProblemFormat(in.name); format == TSPLIB {
		return TSPLIB
	}
	return CSV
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
