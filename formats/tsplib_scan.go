package formats

import (
	"bytes"
	"strings"
)

// tsplibFile is the content of a TSPLIB file, not yet interpreted.
type tsplibFile struct {
	name    string
	headers map[string]header
	tables  map[string]*nodeTable
	weights *weightList
	depots  *depotList
	// ignored are header lines that mean nothing to us.
	ignored []header
	// ended is set by an EOF line.
	ended bool
}

type header struct {
	key, value string
	line       int
}

// section takes the data lines that follow its name.
type section interface {
	add(line []byte, number int) error
}

// splitKeyword cuts "KEY : value", "KEY: value", "KEY = value" and "KEY value"
// apart. ok is false for a line of data.
func splitKeyword(line []byte) (key string, value []byte, ok bool) {
	if len(line) == 0 || line[0] <= '9' {
		return "", nil, false
	}
	end := bytes.IndexAny(line, " \t\u00a0:=")
	if end < 0 {
		end = len(line)
	}
	key, value = strings.ToUpper(string(line[:end])), bytes.TrimSpace(line[end:])
	marked := len(value) > 0 && (value[0] == ':' || value[0] == '=')
	if marked {
		value = bytes.TrimSpace(value[1:])
	}
	return key, value, marked || knownKeywords[key] || strings.HasSuffix(key, "_SECTION") || unsupportedKeyword(key) != ""
}

func isTSPLIBKeyword(line []byte) bool {
	key, _, _ := splitKeyword(line)
	return knownKeywords[key]
}

func isComment(line []byte) bool { return line[0] == '#' }

func scanTSPLIB(in *text) (*tsplibFile, error) {
	file := &tsplibFile{name: in.name, headers: map[string]header{}, tables: map[string]*nodeTable{}}
	var current section
	for line, ok := in.nextLine(); ok; line, ok = in.nextLine() {
		var err error
		key, value, isKeyword := splitKeyword(line)
		switch {
		case isComment(line):
		case isKeyword && key == "EOF":
			file.ended = true
			return file, afterEOF(in)
		case isKeyword && strings.HasSuffix(key, "_SECTION"):
			if current, err = file.openSection(key, in.line); err == nil && len(value) > 0 {
				err = current.add(value, in.line)
			}
		case isKeyword:
			current, err = nil, file.addHeader(header{key, string(value), in.line})
		case current != nil:
			err = current.add(line, in.line)
		case len(file.headers) == 0:
			return nil, in.errorf("%s does not begin a TSPLIB or JSON problem", quote(line))
		default:
			return nil, in.errorf("expected KEYWORD : value or the name of a section, found %s", quote(line))
		}
		if err != nil {
			return nil, &Error{File: in.name, Line: in.line, Err: err}
		}
	}
	return file, in.err
}

// afterEOF reads on, so that a packed file's checksum is checked and a second
// problem is not lost.
func afterEOF(in *text) error {
	for line, ok := in.nextLine(); ok; line, ok = in.nextLine() {
		if key, _, _ := splitKeyword(line); strings.HasSuffix(key, "_SECTION") {
			return in.errorf("%s comes after EOF; keep one problem a file, with EOF last", quote(key))
		}
	}
	return in.err
}
