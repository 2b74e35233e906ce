package bench

import (
	"io"
	"math"
	"slices"
	"strconv"
)

// layout renders the parts of a report.
type layout interface {
	header() string
	row(Row) string
	footer([]*summary) string
}

// Report writes rows as they come, and their means at the end.
type Report struct {
	out       io.Writer
	layout    layout
	summaries []*summary
}

// Add writes one row, after the header if it is the first.
func (r *Report) Add(row Row) error {
	text := r.layout.row(row)
	if len(r.summaries) == 0 {
		text = r.layout.header() + text
	}
	index := slices.IndexFunc(r.summaries, func(s *summary) bool { return s.contender == row.Contender && s.budget == row.Budget })
	if index < 0 {
		index = len(r.summaries)
		r.summaries = append(r.summaries, &summary{contender: row.Contender, budget: row.Budget})
	}
	r.summaries[index].add(row)
	_, err := io.WriteString(r.out, text)
	return err
}

// Finish writes each contender's means at each budget.
func (r *Report) Finish() error {
	_, err := io.WriteString(r.out, r.layout.footer(r.summaries))
	return err
}

// fixed prints a figure with so many decimals, and an unknown one as nothing.
func fixed(value float64, decimals int) string {
	if math.IsNaN(value) {
		return ""
	}
	if math.Abs(value) < 0.5*math.Pow10(-decimals) && decimals >= 0 {
		value = 0 // not "-0.000"
	}
	return strconv.FormatFloat(value, 'f', decimals, 64)
}
