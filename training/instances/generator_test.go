package instances

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func generate(t *testing.T, g Generator, index int) engine.Problem {
	t.Helper()
	problem, err := g.Generate(7, index)
	if err != nil {
		t.Fatal(err)
	}
	return problem
}

func TestEveryFamilyGivesValidRepeatableProblems(t *testing.T) {
	generators := []Generator{{Kind: engine.TSP}, {Kind: engine.TSP, Family: Varied}, {Kind: engine.TSP, Family: Patterned}}
	for _, family := range Families() {
		generators = append(generators, Generator{Kind: engine.CVRP, Family: family})
	}
	for _, g := range generators {
		g.Size = Range{1, 300}
		for index := range 60 {
			problem := generate(t, g, index)
			if err := problem.Validate(); err != nil || problem.Kind() != g.Kind {
				t.Fatalf("%s: kind %s, error %v", problem.Name, problem.Kind(), err)
			}
			if slices.ContainsFunc(problem.Points, func(p engine.Point) bool { return !inUnitSquare(p) }) {
				t.Fatalf("%s leaves the unit square", problem.Name)
			}
			if !reflect.DeepEqual(problem, generate(t, g, index)) {
				t.Fatalf("%s does not repeat", problem.Name)
			}
		}
	}
}

func TestSeedAndIndexBothMatter(t *testing.T) {
	g := Generator{Kind: engine.TSP, Size: Exactly(5)}
	otherSeed, err := g.Generate(8, 0)
	if first := generate(t, g, 0).Points; err != nil || slices.Equal(first, otherSeed.Points) || slices.Equal(first, generate(t, g, 1).Points) {
		t.Errorf("problems coincide (error %v)", err)
	}
}

func TestCapacitiesAndDemands(t *testing.T) {
	for _, c := range []struct {
		size        int
		given, want float64
	}{{20, 0, 30}, {50, 0, 40}, {100, 0, 50}, {1000, 0, 50}, {20, 12.5, 12.5}} {
		p := generate(t, Generator{Kind: engine.CVRP, Size: Exactly(c.size), Capacity: c.given}, 0)
		if p.Capacity != c.want || p.Size() != c.size+1 || slices.Min(p.Demands[1:]) < 1 || slices.Max(p.Demands) > 9 {
			t.Errorf("%+v: capacity %g, %d nodes, demands %v", c, p.Capacity, p.Size(), p.Demands)
		}
	}
}

// nearestDistances gives each point's distance to its nearest neighbour.
func nearestDistances(points []engine.Point) []float64 {
	distances := make([]float64, len(points))
	for i, p := range points {
		distances[i] = math.Inf(1)
		for j, q := range points {
			if i != j {
				distances[i] = min(distances[i], math.Hypot(p.X-q.X, p.Y-q.Y))
			}
		}
	}
	return distances
}

func TestScenariosPlaceDepotAndCustomers(t *testing.T) {
	spacing := func(family Family, depot engine.Point) (sum float64) {
		for index := range 10 {
			p := generate(t, Generator{Kind: engine.CVRP, Family: family, Size: Exactly(100)}, index)
			if p.Points[0] != depot {
				t.Fatalf("%s has its depot at %v", family, p.Points[0])
			}
			for _, distance := range nearestDistances(p.Points[1:]) {
				sum += distance
			}
		}
		return sum
	}
	centre := engine.Point{X: 0.5, Y: 0.5}
	random, mixed, clustered := spacing("central-random", centre), spacing("central-mixed", centre), spacing("eccentric-clustered", engine.Point{})
	if clustered > 0.75*random || mixed <= clustered || mixed >= random {
		t.Errorf("spacing: random %g, mixed %g, clustered %g", random, mixed, clustered)
	}
}

func TestVariedSpansRouteLengthsAndHasNoTwinPoints(t *testing.T) {
	var stops []float64
	for index := range 100 {
		p := generate(t, Generator{Kind: engine.CVRP, Family: Varied, Size: Exactly(100)}, index)
		total := 0.0
		for _, demand := range p.Demands {
			total += demand
		}
		stops = append(stops, 100*p.Capacity/total)
		if slices.Min(nearestDistances(p.Points[1:])) == 0 {
			t.Errorf("%s has two customers at one point", p.Name)
		}
	}
	slices.Sort(stops)
	if stops[0] < 3 || stops[0] > 4.5 || stops[70] > 26 || stops[99] < 40 {
		t.Errorf("stops a route: %.0f", stops)
	}
}

func TestBadGeneratorsAreExplained(t *testing.T) {
	ten := Exactly(10)
	for want, g := range map[string]Generator{
		"unknown problem":  {Kind: "vrp", Size: ten},
		"unknown family":   {Kind: engine.TSP, Family: "spiral", Size: ten},
		"places a depot":   {Kind: engine.TSP, Family: "central-mixed", Size: ten},
		"has no demands":   {Kind: engine.CVRP, Family: Patterned, Size: ten},
		"size must be":     {Kind: engine.TSP},
		"has no capacity":  {Kind: engine.TSP, Size: ten, Capacity: 30},
		"its own capacit":  {Kind: engine.CVRP, Family: Varied, Size: ten, Capacity: 30},
		"largest demand, ": {Kind: engine.CVRP, Size: ten, Capacity: 8},
		"not NaN":          {Kind: engine.CVRP, Size: ten, Capacity: math.NaN()},
	} {
		if _, err := g.Generate(1, 0); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}
