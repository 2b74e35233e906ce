package formats

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
)

const (
	bufferSize = 64 << 10
	// maxZstdWindow is what the zstd tool itself accepts without a flag.
	maxZstdWindow = 128 << 20
)

// text is an input as UTF-8 with "\n" line ends. Every reader starts from one.
type text struct {
	name   string
	reader *bufio.Reader
	tidier *tidier
	meter  *meter
	close  func()
	// workbook is set, in place of reader, for an xlsx file.
	workbook io.Reader
	// indent is the white space that was skipped on the first line.
	indent string
	// document is the whole input, if sniffing had to read it.
	document []byte
	notices  []string

	// line is the number of the last line read.
	line int
	// unended is set once a line without a line end was read.
	unended bool
	// err is what stopped nextLine, unless that was the end of the input.
	err      error
	longLine []byte
}

func displayName(path string) string {
	if path == "-" {
		return "stdin"
	}
	return path
}

func openFile(path string) (io.ReadCloser, error) {
	if path == "-" {
		return io.NopCloser(os.Stdin), nil
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, readError(path, err)
	}
	if info, err := file.Stat(); err == nil && info.Size() > maxInputBytes && !isSetName(path) {
		_ = file.Close()
		return nil, &Error{File: path, Err: errTooLarge}
	}
	return file, nil
}

func readError(name string, err error) error {
	if cause, ok := errors.AsType[*fs.PathError](err); ok {
		err = cause.Err
	} else if errors.Is(err, io.ErrUnexpectedEOF) {
		err = fmt.Errorf("the data is cut off: %w", err)
	}
	return errorAt(name, 0, "cannot read: %w", err)
}

// openText unpacks and decodes r, and skips to its first visible character.
func openText(r io.Reader, name, encoding string) (*text, error) {
	packed := &meter{source: r}
	raw, release, err := unpack(bufio.NewReaderSize(packed, bufferSize))
	if err != nil {
		return nil, readError(name, err)
	}
	in := &text{name: name, tidier: &tidier{}, meter: &meter{source: raw, packed: packed}, close: release}
	if err := in.start(bufio.NewReaderSize(in.meter, bufferSize), encoding); err != nil {
		release()
		return nil, err
	}
	return in, nil
}

func (in *text) start(raw *bufio.Reader, encoding string) error {
	mark, err := peekMark(raw)
	if err != nil {
		return readError(in.name, err)
	}
	switch string(mark) {
	case zipMark:
		in.workbook = raw
		return nil
	case oleMark:
		return errorAt(in.name, 0, "this is an .xls workbook, or one with a password; save it as .xlsx without a password, or as CSV")
	}
	named, err := namedEncoding(encoding)
	if err != nil {
		return &Error{File: in.name, Err: err}
	}
	in.reader = bufio.NewReaderSize(decode(raw, mark, named, in.tidier), bufferSize)
	return in.skipBlanks()
}

func (in *text) skipBlanks() error {
	var indent []byte
	for range maxLeadingBlanks {
		next, err := in.reader.Peek(1)
		switch {
		case errors.Is(err, io.EOF):
			return errorAt(in.name, 0, "the input is empty")
		case err != nil:
			return readError(in.name, err)
		case next[0] == '\n':
			in.line, indent = in.line+1, indent[:0]
		case next[0] == ' ' || next[0] == '\t':
			indent = append(indent, next[0])
		default:
			in.indent = string(indent)
			if bytes.IndexByte(in.head(), 0) > 0 && next[0] != '{' || next[0] == 0 {
				return errorAt(in.name, 0, "this is not a text file, nor one packed with gzip or zstd")
			}
			return nil
		}
		_, _ = in.reader.Discard(1)
	}
	return errorAt(in.name, 0, "the input begins with over %d MiB of white space, which is the limit", maxLeadingBlanks>>20)
}

// peekMark returns the first bytes, which tell a packing or an encoding.
func peekMark(r *bufio.Reader) ([]byte, error) {
	mark, err := r.Peek(4)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return mark, err
}

func unpack(raw *bufio.Reader) (unpacked *bufio.Reader, release func(), err error) {
	mark, err := peekMark(raw)
	switch {
	case err != nil:
		return nil, nil, err
	case bytes.HasPrefix(mark, []byte("\x1f\x8b")):
		r, err := gzip.NewReader(raw)
		if err != nil {
			return nil, nil, err
		}
		return bufio.NewReaderSize(r, bufferSize), func() {}, nil
	// The second mark is a skippable frame, with which pzstd begins.
	case string(mark) == "\x28\xb5\x2f\xfd", string(mark) == "\x50\x2a\x4d\x18":
		r, err := zstd.NewReader(raw, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxZstdWindow))
		if err != nil {
			return nil, nil, err
		}
		return bufio.NewReaderSize(r, bufferSize), r.Close, nil
	}
	return raw, func() {}, nil
}

// head is the next few lines or less, without waiting for more input.
func (in *text) head() []byte {
	head, _ := in.reader.Peek(min(in.reader.Buffered(), 512))
	return head
}

// nextLine returns the next line that is not blank, trimmed. It is valid until
// the next call. After false, check in.err.
func (in *text) nextLine() ([]byte, bool) {
	for in.err == nil {
		line, err := in.reader.ReadSlice('\n')
		if errors.Is(err, bufio.ErrBufferFull) {
			in.longLine = append(in.longLine[:0], line...)
			for errors.Is(err, bufio.ErrBufferFull) {
				line, err = in.reader.ReadSlice('\n')
				in.longLine = append(in.longLine, line...)
			}
			line = in.longLine
		}
		if err != nil && !errors.Is(err, io.EOF) {
			in.err = readError(in.name, err)
		}
		if len(line) == 0 || in.err != nil {
			break
		}
		in.line++
		if line = bytes.TrimSpace(line); len(line) > 0 {
			in.unended = err != nil
			return line, true
		}
	}
	return nil, false
}

// lookAhead runs look, and then puts back all that it read.
func (in *text) lookAhead(look func()) {
	var seen bytes.Buffer
	source, line := in.reader, in.line
	in.reader = bufio.NewReaderSize(io.TeeReader(source, &seen), bufferSize)
	look()
	in.reader = bufio.NewReaderSize(io.MultiReader(&seen, source), bufferSize)
	in.line, in.unended, in.longLine = line, false, nil
}

// errorf is an error on the last line read.
func (in *text) errorf(format string, args ...any) error {
	return errorAt(in.name, in.line, format, args...)
}

// takeNotices returns what decoding had to assume, once.
func (in *text) takeNotices() []string {
	notices := in.notices
	if in.notices = nil; !in.tidier.legacy || in.tidier.reported {
		return notices
	}
	in.tidier.reported = true
	return append(notices, in.name+": the text is not UTF-8, so it is read as Windows-1252; if names look wrong, save it as UTF-8 or give its --encoding")
}
