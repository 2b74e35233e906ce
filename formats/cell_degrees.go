package formats

import (
	"fmt"
	"math"
	"regexp"
	"strings"
)

var (
	degreesMinutesSeconds = regexp.MustCompile(
		`^([NSEWO]?) *([+-]?)([\d.,]+)(?: *[°º˚:] *| +|$|\b)(?:([\d.,]+)(?: *['′:] *| +|$|\b)(?:([\d.,]+) *(?:"|″|”|'')?)?)? *([NSEWO]?)$`)
	wktPoint = regexp.MustCompile(`(?i)^point *\( *(\S+) +(\S+) *\)$`)
	// The first pattern that matches cuts a latitude from a longitude.
	coordinatePairs = []*regexp.Regexp{
		regexp.MustCompile(`^([^;/]+)[;/]([^;/]+)$`), regexp.MustCompile(`^(.*\d.*[NS]),? *(\d.*)$`),
		regexp.MustCompile(`^(\S+), +(\S+)$`), regexp.MustCompile(`^(\S+) +(\S+)$`), regexp.MustCompile(`^([^,]+),([^,]+)$`),
	}
)

// parseDegrees reads 48.137, 48,137°N, S 33 52.1 or 48°08'13.5"N. hemispheres
// is the positive letter and the negative one.
func parseDegrees(cell, hemispheres string) (cellNumber, error) {
	if n, ok := parsePlainCell(cell); ok {
		return n, nil
	}
	match := degreesMinutesSeconds.FindStringSubmatch(strings.ToUpper(numberSigns.Replace(strings.TrimPrefix(cell, "'"))))
	if match == nil {
		return cellNumber{}, fmt.Errorf(`%s is not in degrees, such as 48.137 or 48°08'13"%c`, quote(cell), hemispheres[0])
	}
	var degrees float64
	for index, part := range match[3:6] {
		n, ok := parsePlainCell(part)
		if part != "" && (!ok || index > 0 && n.value > 60 || index == 1 && degrees != math.Trunc(degrees)) {
			return cellNumber{}, fmt.Errorf("%s is not in degrees, with minutes and seconds below 60", quote(cell))
		}
		degrees += n.value / math.Pow(60, float64(index))
	}
	switch letter, negative := match[1]+match[6], match[2] == "-"; {
	case letter == "O":
		return cellNumber{}, fmt.Errorf("the O in %s could mean east or west; write E or W", quote(cell))
	case len(letter) > 1 || !strings.Contains(hemispheres, letter):
		return cellNumber{}, fmt.Errorf("%s should have %c or %c; are the columns swapped?", quote(cell), hemispheres[0], hemispheres[1])
	case negative && letter == hemispheres[:1]:
		return cellNumber{}, fmt.Errorf("the sign of %s contradicts its letter", quote(cell))
	case negative || letter == hemispheres[1:]:
		degrees = -degrees
	}
	return cellNumber{value: degrees}, nil
}

// splitPosition cuts "48.1, 11.5", as map sites copy it, or "POINT (11.5 48.1)".
func splitPosition(cell string, lonFirst bool) (lon, lat string, ok bool) {
	if match := wktPoint.FindStringSubmatch(cell); match != nil {
		return match[1], match[2], true
	}
	for _, pattern := range coordinatePairs {
		if match := pattern.FindStringSubmatch(strings.Trim(cell, "()[] ")); match != nil {
			if lat, lon = strings.TrimSpace(match[1]), strings.TrimSpace(match[2]); lonFirst {
				lat, lon = lon, lat
			}
			return lon, lat, true
		}
	}
	return "", "", false
}
