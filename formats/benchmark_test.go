package formats

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func BenchmarkReadProblem(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 1))
	points := make([]engine.Point, 1_000_000)
	for node := range points {
		points[node] = engine.Point{X: float64(random.IntN(1e8)) / 100, Y: float64(random.IntN(1e8)) / 100}
	}
	cells := make([]float64, 2000*2000)
	for cell := range cells {
		cells[cell] = float64(random.IntN(1e5))
	}
	for name, problem := range map[string]engine.Problem{
		"million-points": {Points: points, Rounding: engine.RoundNearest},
		"matrix-2000":    {Matrix: rowsOf(cells, 2000)},
	} {
		for _, format := range []Format{TSPLIB, JSON} {
			b.Run(name+"/"+string(format), func(b *testing.B) {
				var text bytes.Buffer
				must(0, WriteProblem(&text, format, problem))
				b.SetBytes(int64(text.Len()))
				b.ReportAllocs()
				for b.Loop() {
					must(ReadProblem(bytes.NewReader(text.Bytes()), "in", ReadOptions{}))
				}
			})
		}
	}
}
