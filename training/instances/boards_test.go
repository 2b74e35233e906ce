package instances

import (
	"math/rand/v2"
	"testing"

	"github.com/l2gls/l2gls/engine"
)

func TestBoardsHaveDistinctHolesThatLineUp(t *testing.T) {
	layouts := map[string]func(*rand.Rand, int) []engine.Point{"tracks": trackPoints, "tiles": tilePoints, "blocks": blockPoints}
	for name, layout := range layouts {
		for seed := range uint64(20) {
			for _, count := range []int{1, 2, 7, 2000} {
				points := layout(rand.New(rand.NewPCG(seed, 0)), count)
				holes, rows := map[engine.Point]bool{}, map[float64]bool{}
				for _, point := range points {
					holes[point], rows[point.Y] = true, true
				}
				if len(points) != count || len(holes) != count || count > 100 && len(rows) > count/4 {
					t.Errorf("%s, seed %d: asked for %d holes, got %d, %d distinct, in %d rows", name, seed, count, len(points), len(holes), len(rows))
				}
			}
		}
	}
}
