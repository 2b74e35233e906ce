package main

import (
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/internal/bench"
	"github.com/l2gls/l2gls/training/instances"
)

const (
	// generatorSeed selects the generated test problems. No training uses it.
	generatorSeed = 20_210_917
	// referenceWork is turbo's iterations for each customer, in a solve that gives a reference.
	referenceWork = 2
	// largestSmall is the largest size of the paper's small problems.
	largestSmall = 100
)

var (
	kinds      = []engine.Kind{engine.TSP, engine.CVRP}
	smallSizes = []int{20, 50, largestSmall}
	allSizes   = []int{20, 50, largestSmall, 200, 500, 1000}
)

// trial is a problem with a reference cost, and the seed of its solves.
type trial struct {
	problem engine.Problem
	seed    uint64
}

type set []trial

func (s set) references() []float64 {
	return each(s, func(t trial) float64 { return t.problem.Reference })
}

// class is a kind and size of problem.
type class struct {
	kind engine.Kind
	size int
}

func (c class) String() string { return fmt.Sprintf("%s%d", upper(c.kind), c.size) }

func upper(kind engine.Kind) string { return strings.ToUpper(string(kind)) }

func classes(sizes ...int) []class {
	var all []class
	for _, kind := range kinds {
		for _, size := range sizes {
			all = append(all, class{kind, size})
		}
	}
	return all
}

// isStored reports whether the data folder holds the class, with references.
func (c class) isStored() bool { return c.kind == engine.TSP || c.size <= largestSmall }

// count scales a sample size. A standard error needs two.
func (l *lab) count(base int) int { return max(2, int(math.Round(float64(base)*l.scale))) }

// read gives all problems of a set or suite in the data folder.
func (l *lab) read(name string) set {
	path := filepath.Join(l.data, name)
	if l.files[path] != nil || l.err != nil {
		return l.files[path]
	}
	found, err := bench.Source{}.Instances([]string{path})
	l.ok(err)
	for i, instance := range found {
		problem, err := instance.Load()
		if err == nil && instance.BestKnown <= 0 {
			err = fmt.Errorf("%s: %s has no known cost; give it a reference or a row in best-known.csv", path, instance.Name)
		}
		if !l.ok(err) {
			return nil
		}
		problem.Name, problem.Reference = instance.Name, instance.BestKnown
		l.files[path] = append(l.files[path], trial{problem, uint64(i + 1)})
	}
	return l.files[path]
}

func (l *lab) stored(c class) set {
	return l.read(fmt.Sprintf("uniform/%s%d.jsonl", c.kind, c.size))
}

// uniform gives the first problems of a class, so a larger scale only adds to them.
func (l *lab) uniform(c class, base int) set {
	if !c.isStored() {
		return l.referenced(l.generate(c, instances.Uniform, 0, base))
	}
	all := l.stored(c)
	return slices.Clip(all[:min(len(all), l.count(base))])
}

// generate gives problems without references. A capacity of 0 is the usual one for the size.
func (l *lab) generate(c class, family instances.Family, capacity float64, base int) set {
	generator := instances.Generator{Kind: c.kind, Family: family, Size: instances.Exactly(c.size), Capacity: capacity}
	trials := make(set, l.count(base))
	for i := range trials {
		problem, err := generator.Generate(generatorSeed, i)
		if !l.ok(err) {
			return nil
		}
		trials[i] = trial{problem, uint64(i + 1)}
	}
	return trials
}

// referenced gives problems of one size the cost that turbo finds as their
// reference. It follows the fixed rule, so that no model bears on it.
func (l *lab) referenced(trials set) set {
	if len(trials) == 0 {
		return nil
	}
	turbo := engine.Options{Method: engine.Turbo, Rule: engine.Fixed, Iterations: referenceWork * (trials[0].problem.Size() - 1)}
	for i, cost := range l.costs(contender{Options: turbo}, trials) {
		trials[i].problem.Reference = cost
	}
	return trials
}

var turboReference = fmt.Sprintf("one solve by `--method turbo --policy fixed --threads 1` with %d iterations for each customer", referenceWork)
