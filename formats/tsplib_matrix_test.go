package formats

import "testing"

func explicit(format, weights string) string {
	return "DIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: " + format + "\nEDGE_WEIGHT_SECTION\n" + weights + "\nEOF\n"
}

func TestMatrixFormats(t *testing.T) {
	for format, weights := range map[string]string{
		"FULL_MATRIX":    "-1 12 13 14 12 9999\n23 24 13 23 0 34 14\n24 34 0",
		"UPPER_ROW":      "12 13 14 23 24 34",
		"LOWER_ROW":      "12 13 23 14 24 34",
		"UPPER_COL":      "12 13 23 14 24 34",
		"LOWER_COL":      "12 13 14 23 24 34",
		"UPPER_DIAG_ROW": "0 12 13 14 0 23 24 0 34 0",
		"LOWER_DIAG_ROW": "0 12 0 13 23 0 14 24 34 0",
		"UPPER_DIAG_COL": "0 12 0 13 23 0 14 24 34 0",
		"LOWER_DIAG_COL": "0 12 13 14 0 23 24 0 34 0",
	} {
		t.Run(format, func(t *testing.T) {
			assertEqual(t, problemOf(t, explicit(format, weights)).Matrix,
				[][]float64{{0, 12, 13, 14}, {12, 0, 23, 24}, {13, 23, 0, 34}, {14, 24, 34, 0}})
		})
	}
}

func TestAsymmetricMatrixWithDepotLast(t *testing.T) {
	p := problemOf(t, "TYPE: ACVRP\nDIMENSION: 2\nCAPACITY: 5\nEDGE_WEIGHT_SECTION\n0 1.5 2 0\nDEMAND_SECTION\n2 0\n1 3\nDEPOT_SECTION\n2\n")
	assertEqual(t, p.Matrix, [][]float64{{0, 1.5}, {2, 0}})
	assertEqual(t, p.Demands, []float64{3, 0})
	assertEqual(t, p.Depot, 1)
}

func TestBadMatrix(t *testing.T) {
	assertRefused(t, map[string]badInput{
		"cut off":         {explicit("UPPER_ROW", "1 2\n3"), 6, "3 numbers|has 6|cut off"},
		"too long":        {explicit("UPPER_ROW", "1 2 3 4 5 6\n7\n8"), 6, "8 numbers|has 6"},
		"false dimension": {edit(explicit("LOWER_ROW", "1"), ": 4", ": 2000000000"), 4, "2000000000"},
		"no dimension":    {edit(explicit("LOWER_ROW", "1"), "DIMENSION: 4", ""), 4, "DIMENSION"},
		"NaN":             {explicit("LOWER_ROW", "1 2 3\n4\nNaN 6"), 7, "NaN|row 4, column 2"},
		"negative":        {explicit("LOWER_ROW", "1 -2 3 4 5 6"), 5, "-2"},
		"no road":         {explicit("LOWER_ROW", "1\n2 3\ninf inf inf"), 7, "no road"},
		"unknown format":  {explicit("FUNCTION", "1"), 3, "FUNCTION"},
		"not explicit":    {edit(explicit("LOWER_ROW", "1"), "EXPLICIT", "GEO"), 4, "GEO|EXPLICIT"},
	})
}
