package formats

import (
	"bytes"
	"encoding/json"
	"errors"
	"io"
	"iter"
	"strings"
	"unicode/utf8"

	"github.com/l2gls/l2gls/engine"
)

// jsonDocument is JSON text that is known to be valid.
type jsonDocument struct {
	file      string
	firstLine int
	data      []byte
}

// jsonValue is a part of a document that knows its place, so that errors can
// name a line. encoding/json checks the syntax, but keeps no places.
type jsonValue struct {
	doc        *jsonDocument
	start, end int
}

// readJSONObject reads the rest of the input as one object.
func readJSONObject(in *text) (jsonValue, error) {
	doc, err := readJSONDocument(in)
	if err != nil {
		return jsonValue{}, err
	}
	return parseJSONObject(doc)
}

func readJSONDocument(in *text) (*jsonDocument, error) {
	data := in.document
	if data == nil {
		var err error
		if data, err = io.ReadAll(in.reader); err != nil {
			return nil, readError(in.name, err)
		}
	}
	return &jsonDocument{in.name, in.line + 1, bytes.TrimSpace(data)}, nil
}

func parseJSONObject(doc *jsonDocument) (jsonValue, error) {
	root := jsonValue{doc, 0, len(doc.data)}
	if !json.Valid(doc.data) {
		return root, doc.syntaxError()
	}
	if root.is('[') && bytes.HasPrefix(bytes.TrimSpace(doc.data[1:]), []byte("{")) {
		return root, root.errorf("expected one JSON object, found a list of them; write a set with one object a line")
	}
	if !root.is('{') {
		return root, root.errorf(`expected a JSON object such as {"points": [[0, 0], [3, 4]]}, found %s`, quote(doc.data))
	}
	return root, nil
}

func (doc *jsonDocument) syntaxError() error {
	err := json.Unmarshal(doc.data, &struct{}{})
	at := jsonValue{doc: doc}
	if syntax, ok := errors.AsType[*json.SyntaxError](err); ok {
		at.start = max(0, int(syntax.Offset)-1)
	}
	switch rest := doc.data[at.start:]; {
	case bytes.HasPrefix(rest, []byte("NaN")):
		return at.errorf("NaN is not a usable number")
	case bytes.HasPrefix(rest, []byte("Infinity")):
		return at.errorf("Infinity is not JSON; in a matrix, write null for no road")
	case len(rest) > 0 && rest[0] >= utf8.RuneSelf:
		return at.errorf("not valid JSON at %s; use straight quotes and save the file as UTF-8", quote(rest))
	case strings.Contains(err.Error(), "unexpected end"):
		return at.errorf("the JSON is cut off: %w", err)
	}
	return at.errorf("not valid JSON: %w", err)
}

func (v jsonValue) raw() []byte        { return v.doc.data[v.start:v.end] }
func (v jsonValue) is(first byte) bool { return v.doc.data[v.start] == first }
func (v jsonValue) isNull() bool       { return v.is('n') }

func (v jsonValue) line() int {
	return v.doc.firstLine + bytes.Count(v.doc.data[:v.start], []byte("\n"))
}

func (v jsonValue) errorf(format string, args ...any) error {
	return errorAt(v.doc.file, v.line(), format, args...)
}

func (v jsonValue) mismatch(field, want string) error {
	return v.errorf("%q: expected %s, found %s", field, want, quote(v.raw()))
}

// items yields the elements of an array, or an object's keys and values in turn.
func (v jsonValue) items() iter.Seq[jsonValue] {
	return func(yield func(jsonValue) bool) {
		data := v.doc.data[:v.end-1]
		for at := v.start + 1; at < len(data); {
			if isJSONSeparator(data[at]) {
				at++
				continue
			}
			item := jsonValue{v.doc, at, jsonValueEnd(data, at)}
			if !yield(item) {
				return
			}
			at = item.end
		}
	}
}

func isJSONSeparator(char byte) bool { return char <= ' ' || char == ',' || char == ':' }

func jsonValueEnd(data []byte, at int) int {
	for depth := 0; at < len(data) && (depth > 0 || !isJSONSeparator(data[at])); at++ {
		// Inside a list, numbers and commas need no look.
		for depth > 0 && data[at] > '"' && data[at] < '[' {
			at++
		}
		switch data[at] {
		case '[', '{':
			depth++
		case ']', '}':
			depth--
		case '"':
			for at++; data[at] != '"'; at++ {
				if data[at] == '\\' {
					at++
				}
			}
		}
	}
	return at
}

// fields yields an object's keys, in lower case, and their values.
func (v jsonValue) fields() iter.Seq2[string, jsonValue] {
	return func(yield func(string, jsonValue) bool) {
		key, isKey := "", true
		for item := range v.items() {
			if isKey {
				key, _ = item.text("")
			} else if !yield(strings.ToLower(strings.TrimSpace(key)), item) {
				return
			}
			isKey = !isKey
		}
	}
}

// text reads a string, or a number as it is written.
func (v jsonValue) text(field string) (string, error) {
	var text string
	switch first := v.raw()[0]; {
	case first == '-' || first >= '0' && first <= '9':
		return string(v.raw()), nil
	case first == '"' && json.Unmarshal(v.raw(), &text) == nil:
		return text, nil
	}
	return "", v.mismatch(field, "a string or a number")
}

// scalar is the value without quotes: exporters often quote numbers.
func (v jsonValue) scalar() []byte {
	if v.is('"') {
		return bytes.TrimSpace(v.doc.data[v.start+1 : v.end-1])
	}
	return v.raw()
}

func parseJSONScalar[Value any](v jsonValue, field string, parse func([]byte) (Value, error)) (Value, error) {
	value, err := parse(v.scalar())
	if err != nil {
		err = v.errorf("%q: %w", field, err)
	}
	return value, err
}

func (v jsonValue) number(field string) (float64, error) {
	return parseJSONScalar(v, field, parseNumber)
}

func (v jsonValue) count(field string) (int, error) { return parseJSONScalar(v, field, parseCount) }

func (v jsonValue) boolean(field string) (bool, error) {
	if !v.is('t') && !v.is('f') {
		return false, v.mismatch(field, "true or false")
	}
	return v.is('t'), nil
}

// checkVersion refuses a file from a later release.
func (v jsonValue) checkVersion(newest int) error {
	for key, value := range v.fields() {
		if key != "version" || value.isNull() {
			continue
		}
		version, err := value.count(key)
		if err == nil && version > newest {
			err = value.errorf("the file has format version %d, and this release reads up to %d; upgrade l2gls", version, newest)
		}
		return err
	}
	return nil
}

func jsonList[Item any](v jsonValue, field string, read func(jsonValue, string) (Item, error)) ([]Item, error) {
	if !v.is('[') {
		return nil, v.mismatch(field, "a list")
	}
	length := 0
	for range v.items() {
		if length++; length > engine.MaxNodes {
			return nil, v.errorf("%q: %w", field, errTooManyNodes)
		}
	}
	list := make([]Item, 0, length)
	for element := range v.items() {
		item, err := read(element, field)
		if err != nil {
			return nil, err
		}
		list = append(list, item)
	}
	return list, nil
}

// fieldLines finds lines only when asked, since that means scanning again.
func (v jsonValue) fieldLines() fieldLines {
	return fieldLines{v.line(), func(node int) int {
		if v.is('[') {
			for item := range v.items() {
				if node--; node < 0 {
					return item.line()
				}
			}
		}
		return v.line()
	}}
}
