package formats

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
)

// decimalMark is a set of decimal marks.
type decimalMark uint8

const (
	decimalPoint decimalMark = 1 << iota
	decimalComma
)

func (m decimalMark) other() decimalMark { return m ^ (decimalPoint | decimalComma) }
func (m decimalMark) isOne() bool        { return m == decimalPoint || m == decimalComma }

func (m decimalMark) String() string {
	if m == decimalComma {
		return "comma"
	}
	return "point"
}

func parseDecimalMark(text string) (decimalMark, error) {
	switch strings.ToLower(text) {
	case "":
		return 0, nil
	case "point", "dot", ".":
		return decimalPoint, nil
	case "comma", ",":
		return decimalComma, nil
	}
	return 0, fmt.Errorf("--decimal %s: use point or comma", quote(text))
}

// cellNumber is a number as a spreadsheet shows it.
type cellNumber struct {
	value float64
	// mark is the decimal mark that value assumes, if it needs one.
	mark decimalMark
	// ambiguous is set for a cell such as 1.234, which the other mark makes 1234.
	ambiguous bool
	unit      string
}

func (n cellNumber) under(mark decimalMark) float64 {
	if n.ambiguous && mark != n.mark {
		return math.Round(n.value * 1000)
	}
	return n.value
}

var (
	unitSuffix = regexp.MustCompile(`(?i)^(.*\d)\s*(kgs?|g|t|lbs?|l|m3|m³|pcs|stk?|pal|km|m|mi|min|h|s)\.?$`)
	// A group of two digits is India's.
	groupedNumber = regexp.MustCompile(`^([+-]?[1-9]\d{0,2}(?:[., ']\d{2,3})*([., '])\d{3})(?:([.,])(\d*))?$`)
	numberSigns   = strings.NewReplacer("\u2212", "-", "\u2013", "-", "\u00a0", " ", "\u202f", " ", "\u2009", " ", "\u2019", "'")
)

func isNumber(cell string) bool { _, ok := parseCell(cell); return ok }

func parseCell(cell string) (cellNumber, bool) {
	if n, ok := parsePlainCell(cell); ok || !strings.ContainsAny(cell, "0123456789") {
		return n, ok
	}
	// Exports write '12 and ="12" to keep a spreadsheet from converting them.
	cell = numberSigns.Replace(strings.TrimSuffix(strings.TrimPrefix(strings.TrimPrefix(cell, "'"), `="`), `"`))
	unit := ""
	if match := unitSuffix.FindStringSubmatch(cell); match != nil {
		cell, unit = match[1], strings.ToLower(match[2])
	}
	n, ok := parsePlainCell(cell)
	if !ok {
		n, ok = parseGroupedCell(cell)
	}
	n.unit = unit
	return n, ok
}

// parsePlainCell reads digits with at most one mark.
func parsePlainCell(cell string) (n cellNumber, ok bool) {
	at, start, whole, exponent := -1, 0, 0.0, false
	for index := range len(cell) {
		switch char := cell[index]; {
		case char >= '0' && char <= '9':
			whole = whole*10 + float64(char-'0')
		case (char == '.' || char == ',') && at < 0:
			at = index
		case (char == '-' || char == '+') && index == 0:
			start = 1
		case char == 'e' || char == 'E' || exponent && (char == '-' || char == '+'):
			exponent = true
		default:
			return n, false
		}
	}
	if at >= 0 {
		n.mark = decimalPoint
		n.ambiguous = !exponent && len(cell)-at == 4 && at > start && at-start <= 3 && cell[start] != '0'
		if cell[at] == ',' {
			n.mark, cell = decimalComma, cell[:at]+"."+cell[at+1:]
		}
	} else if start == 0 && !exponent && whole < 1e15 {
		return cellNumber{value: whole}, cell != ""
	}
	value, err := strconv.ParseFloat(cell, 64)
	n.value = value
	return n, err == nil
}

// parseGroupedCell reads a number with thousands separators.
func parseGroupedCell(cell string) (n cellNumber, ok bool) {
	match := groupedNumber.FindStringSubmatch(cell)
	if match == nil {
		return n, false
	}
	whole, group, mark, fraction := match[1], match[2], match[3], match[4]
	if mark == "" && (group == "" || group == "." || group == ",") && strings.Count(whole, group) == 1 {
		// In 1.234,567 the last group is the fraction.
		whole, mark, fraction = whole[:len(whole)-4], group, whole[len(whole)-3:]
		if at := strings.IndexAny(whole, ".,' "); at >= 0 && strings.LastIndexAny(whole, ".,' ") == len(whole)-4 {
			group = whole[at : at+1]
		}
	}
	switch {
	case mark == group:
		return n, false
	case mark == "," || group == ".":
		n.mark = decimalComma
	case mark == "." || group == ",":
		n.mark = decimalPoint
	}
	value, err := strconv.ParseFloat(strings.ReplaceAll(whole, group, "")+"."+fraction, 64)
	n.value = value
	return n, err == nil
}
