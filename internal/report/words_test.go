package report

import "testing"

func TestAmount(t *testing.T) {
	for value, want := range map[float64]string{
		0: "0", 100: "100", 1000: "1,000", -123456: "-123,456", 1234567.891: "1,234,567.89", 999.999: "1,000", 7.76543: "7.765", 0.00012345678: "0.0001235",
	} {
		if got := amount(value); got != want {
			t.Errorf("amount(%g) = %s, want %s", value, got, want)
		}
	}
}
