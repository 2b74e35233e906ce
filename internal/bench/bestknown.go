package bench

import (
	"cmp"
	"path/filepath"

	"github.com/l2gls/l2gls/formats"
)

const bestKnownName = "best-known.csv"

// bestKnown finds the best known costs of instances.
type bestKnown struct {
	// given is the table that the user named, or nil.
	given *costTable
	// byFolder holds the tables found so far, and nil for a folder without one.
	byFolder map[string]*costTable
}

func newBestKnown(path string) (costs *bestKnown, err error) {
	costs = &bestKnown{byFolder: map[string]*costTable{}}
	if path != "" {
		costs.given, err = readCostTable(path)
	}
	return costs, err
}

// lookUp gives 0 if no cost is known.
func (b *bestKnown) lookUp(path string, read formats.Instance) (float64, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return 0, err
	}
	if b.given != nil {
		cost := b.given.cost(path, read)
		if cost == 0 && read.Line == 0 {
			// The table may have been written for another tree of folders.
			cost = b.given.byStem[stem(path)]
		}
		return cmp.Or(cost, read.Problem.Reference), nil
	}
	cost := read.Problem.Reference
	for below := path; cost == 0 && below != filepath.Dir(below); below = filepath.Dir(below) {
		table, err := b.tableIn(filepath.Dir(below))
		if err != nil {
			return 0, err
		}
		if table != nil {
			cost = table.cost(path, read)
		}
	}
	return cost, nil
}

func (b *bestKnown) tableIn(folder string) (table *costTable, err error) {
	table, seen := b.byFolder[folder]
	if path := filepath.Join(folder, bestKnownName); !seen && isRegularFile(path) {
		table, err = readCostTable(path)
	}
	b.byFolder[folder] = table
	return table, err
}
