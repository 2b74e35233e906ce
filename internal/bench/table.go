package bench

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/l2gls/l2gls/internal/solving"
)

// NewTable reports in aligned columns, whose widths come from the plan since
// rows are written one by one.
func NewTable(out io.Writer, plan Plan) *Report {
	t := table{nameWidth: len("instance")}
	for _, instance := range plan.Instances {
		t.nameWidth = max(t.nameWidth, utf8.RuneCountInString(solving.Printable(instance.Name)))
	}
	if len(plan.Contenders) > 1 {
		t.contenderWidth = len("contender")
		for _, contender := range plan.Contenders {
			t.contenderWidth = max(t.contenderWidth, utf8.RuneCountInString(contender.Name()))
		}
	}
	return &Report{out: out, layout: t}
}

// table leaves out the contender's column if its width is 0.
type table struct{ nameWidth, contenderWidth int }

const tableColumns = " %11s %11s %7s %7s %8s %7s\n"

func (t table) header() string {
	return t.labels("instance", "contender", "nodes", "seed") +
		fmt.Sprintf(tableColumns, "cost", "best known", "gap %", "time s", "policy %", "peak MB")
}

func (t table) row(row Row) string {
	labels := t.labels(solving.Printable(row.Instance), row.Contender, strconv.Itoa(row.Nodes), strconv.FormatUint(row.Seed, 10))
	if row.Err != nil {
		return fmt.Sprintf("%s  failed: %v\n", labels, row.Err)
	}
	return labels + tableCells(row.figures())
}

func (t table) footer(summaries []*summary) string {
	var means, notes strings.Builder
	for _, s := range summaries {
		means.WriteString(t.labels("mean", s.contender, "", "") + tableCells(s.figures()))
		prefix := ""
		if t.contenderWidth > 0 {
			prefix = s.contender + ": "
		}
		if s.gap.count > 0 {
			fmt.Fprintf(&notes, "%s%d of %d at the best known cost\n", prefix, s.atBestKnown, s.gap.count)
		}
		if s.failed > 0 {
			fmt.Fprintf(&notes, "%s%d failed and left out of the means\n", prefix, s.failed)
		}
	}
	return means.String() + notes.String()
}

func (t table) labels(instance, contender, nodes, seed string) string {
	text := fmt.Sprintf("%-*s", t.nameWidth, instance)
	if t.contenderWidth > 0 {
		text += fmt.Sprintf(" %-*s", t.contenderWidth, contender)
	}
	return text + fmt.Sprintf(" %7s %4s", nodes, seed)
}

func tableCells(f figures) string {
	cell := func(value float64, decimals int) string { return cmp.Or(fixed(value, decimals), "-") }
	return fmt.Sprintf(tableColumns, cell(f.cost, costDecimals(f.cost)), cell(f.bestKnown, costDecimals(f.bestKnown)),
		cell(f.gapPercent, 3), cell(f.seconds, 2), cell(f.policyPercent, 1), cell(f.peakMB, 0))
}

// costDecimals keeps about seven digits of a cost that is not whole.
func costDecimals(cost float64) int {
	if cost == math.Trunc(cost) || math.IsNaN(cost) {
		return 0
	}
	return max(0, 6-int(math.Floor(math.Log10(cost))))
}
