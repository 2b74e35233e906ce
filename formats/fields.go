package formats

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// parseNumber takes "inf" and "NaN" too, so that validation can name the node.
func parseNumber(field []byte) (float64, error) {
	if value, ok := parseDigits(field); ok {
		return value, nil
	}
	// Go's own spellings, such as 0x1p4 and 1_0, are typing slips in a data file.
	value, err := strconv.ParseFloat(string(field), 64)
	switch {
	case err == nil && !bytes.ContainsAny(field, "xX_"):
		return value, nil
	case math.IsInf(value, 0):
		return 0, fmt.Errorf("%s is too large a number", quote(field))
	case bytes.ContainsRune(field, ','):
		return 0, fmt.Errorf("%s is not a number; write decimals with a point, and no commas", quote(field))
	}
	return 0, fmt.Errorf("%s is not a number", quote(field))
}

// parseDigits is the fast path for the short whole numbers that fill most files.
func parseDigits(field []byte) (float64, bool) {
	const exactDigits = 15
	var value int64
	for _, char := range field {
		if char < '0' || char > '9' {
			return 0, false
		}
		value = value*10 + int64(char-'0')
	}
	return float64(value), len(field) > 0 && len(field) <= exactDigits
}

// parseCount reads a whole number, 0 or more, in any spelling.
func parseCount(field []byte) (int, error) {
	value, err := parseNumber(field)
	if err != nil {
		return 0, err
	}
	if value < 0 || value != math.Trunc(value) {
		return 0, fmt.Errorf("%s is not a whole number, 0 or more", quote(field))
	}
	if value > math.MaxInt32 {
		return 0, fmt.Errorf("%s is too large a number", quote(field))
	}
	return int(value), nil
}

// formatNumber writes a value so that it reads back the same, with no exponent.
func formatNumber(value float64) string { return strconv.FormatFloat(value, 'f', -1, 64) }

// oneLine keeps a name from breaking a line-based format.
func oneLine(name string) string { return strings.Join(strings.Fields(name), " ") }
