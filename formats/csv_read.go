package formats

import (
	"io"
	"strings"
	"unsafe"
)

// separators are tried in this order. A file that has tabs or semicolons
// seldom has them by chance, while commas and spaces occur in cells.
const separators = "\t;|, "

var separatorNames = map[string]string{"tab": "\t", `\t`: "\t", "semicolon": ";", "comma": ",", "pipe": "|", "space": " "}

// readCSV reads separated values. hasHeader helps to find the separator.
func readCSV(in *text, separator string, hasHeader func(head []row) bool) (*table, error) {
	data, err := io.ReadAll(io.MultiReader(strings.NewReader(in.indent), in.reader))
	if err != nil {
		return nil, readError(in.name, err)
	}
	// Nothing else holds data, and a copy of a large matrix would double the memory.
	content, line := unsafe.String(unsafe.SliceData(data), len(data)), in.line+1
	first, rest, _ := strings.Cut(content, "\n")
	if declared, ok := declaredSeparator(first); ok {
		if content, line = rest, line+1; separator == "" {
			separator = declared
		}
	}
	if named, ok := separatorNames[strings.ToLower(separator)]; ok {
		separator = named
	}
	switch {
	case separator == "":
		return bestSplit(in.name, content, line, hasHeader), nil
	case len(separator) > 1 || separator == `"` || separator == "\n" || separator[0] == 0:
		return nil, errorAt(in.name, 0, "--separator %s: give one character, or tab or space", quote(separator))
	}
	return splitCSV(in.name, content, line, separator[0]), nil
}

// declaredSeparator reads Excel's "sep=;" line.
func declaredSeparator(line string) (string, bool) {
	line = strings.TrimLeft(line, `" `)
	if len(line) < 5 || !strings.EqualFold(line[:4], "sep=") {
		return "", false
	}
	return line[4:5], true
}

// bestSplit takes the separator that reveals a header, or else the most numbers.
func bestSplit(file, content string, line int, hasHeader func([]row) bool) *table {
	var best *table
	bestScore := -1
	for _, separator := range []byte(separators) {
		t := splitCSV(file, content, line, separator)
		head, score, widest := t.head(), 0, 0
		for _, r := range head {
			score, widest = score+r.count(isNumber), max(widest, len(r.cells))
		}
		// Addresses have spaces and a few numbers. Other separators count even with none.
		if separator == ' ' && score <= len(head) {
			score = 0
		} else if widest > 1 {
			score++
		}
		if hasHeader(head) {
			if widest > 1 && (separator != ' ' || bestScore < headRows*maxColumns) {
				return t
			}
			score += headRows * maxColumns
		}
		if score > bestScore {
			best, bestScore = t, score
		}
	}
	return best
}

func splitCSV(file, content string, firstLine int, separator byte) *table {
	t := &table{file: file, separator: separator}
	t.rows = func(yield func(row) bool) {
		t.err = nil
		s := csvScanner{rest: content, line: firstLine, separator: separator}
		var r row
		for s.rest != "" {
			r = row{s.line, r.cells[:0]}
			for more := true; more; {
				var cell string
				if cell, more = s.next(); s.unclosed {
					t.err = errorAt(file, s.line, `a quote opens here and is not closed; is the file cut off? Write a quote inside quotes as ""`)
					return
				}
				if r.cells = append(r.cells, strings.TrimSpace(cell)); len(r.cells) > maxColumns {
					t.err = errorAt(file, r.line, "the row has more than %d cells, which is the limit", maxColumns)
					return
				}
			}
			if r.width() > 0 && !yield(r) {
				return
			}
		}
	}
	return t
}

// csvScanner cuts cells. encoding/csv either refuses the quotes in 48°8'13"N
// or, when lazy, lets an unclosed quote swallow the rows after it.
type csvScanner struct {
	rest      string
	line      int
	separator byte
	unclosed  bool
}

// next returns a cell, and whether the row has another.
func (s *csvScanner) next() (cell string, more bool) {
	s.rest = s.skipSpaces(s.rest)
	cell, end, quoted := s.quoted()
	if s.unclosed {
		return "", false
	}
	if !quoted {
		for end = 0; !s.endsCell(s.rest[end:]); {
			end++
		}
		cell = s.rest[:end]
	}
	if end == len(s.rest) {
		s.rest = ""
		return cell, false
	}
	if more = s.rest[end] != '\n'; !more {
		s.line++
	}
	s.rest = s.rest[end+1:]
	return cell, more
}

func (s *csvScanner) skipSpaces(text string) string {
	for text != "" && (text[0] == ' ' || text[0] == '\t' && s.separator != '\t') {
		text = text[1:]
	}
	return text
}

func (s *csvScanner) endsCell(text string) bool {
	return text == "" || text[0] == s.separator || text[0] == '\n' || text[0] == '\t' && s.separator == ' '
}

// quoted reads a cell in quotes. A cell such as `"Zum Löwen" Inn` only begins with one.
func (s *csvScanner) quoted() (cell string, end int, ok bool) {
	if !strings.HasPrefix(s.rest, `"`) {
		return "", 0, false
	}
	for end = 1; ; end++ {
		offset := strings.IndexByte(s.rest[end:], '"')
		if offset < 0 {
			s.unclosed = true
			return "", 0, false
		}
		if end += offset + 1; !strings.HasPrefix(s.rest[end:], `"`) {
			break
		}
	}
	cell, after := s.rest[1:end-1], s.rest[end:]
	if !s.endsCell(after) {
		after = s.skipSpaces(after)
	}
	breaks := strings.Count(cell, "\n")
	if !s.endsCell(after) {
		s.unclosed = breaks > 0
		return "", 0, false
	}
	s.line += breaks
	return strings.ReplaceAll(cell, `""`, `"`), len(s.rest) - len(after), true
}
