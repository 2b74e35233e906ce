package main

import (
	"maps"
	"slices"
	"strings"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/training/instances"
)

// scenarioSample is the number of generated problems in a row, at scale 1.
const scenarioSample = 8

func scenarioTable(l *lab, b *block) {
	b.sayf("M = %d. The reference is %s.", l.shortSteps, turboReference)
	b.header("Depot | Customers | Size | " + sideBySideColumns)
	for _, family := range slices.Sorted(maps.Keys(publishedScenarios)) {
		depot, customers, _ := strings.Cut(family, "-")
		for i, size := range smallSizes {
			trials := l.referenced(l.generate(class{engine.CVRP, size}, instances.Family(family), 0, scenarioSample))
			b.rowf("%s | %s | %d | %s", depot, customers, size,
				l.sideBySide(publishedScenarios[family][i], l.shipped(engine.CVRP, l.shortSteps), trials))
		}
	}
}

func capacityTable(l *lab, b *block) {
	b.sayf("M = %d. The reference is %s.", l.shortSteps, turboReference)
	b.header("Problem | Capacity | " + sideBySideColumns)
	for i, size := range smallSizes {
		c, capacity := class{engine.CVRP, size}, publishedCapacities[i]
		trials := l.referenced(l.generate(c, instances.Uniform, capacity, scenarioSample))
		b.rowf("%v | %.0f | %s", c, capacity, l.sideBySide(publishedUniform.of(c), l.shipped(c.kind, l.shortSteps), trials))
	}
}
