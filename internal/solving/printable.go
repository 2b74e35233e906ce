package solving

import (
	"strconv"
	"strings"
	"unicode"
)

// Printable quotes a name from an input file if it holds characters that would
// break a line or drive a terminal.
func Printable(name string) string {
	if strings.ContainsFunc(name, unicode.IsControl) {
		return strconv.Quote(name)
	}
	return name
}
