package models_test

import (
	"math"
	"slices"
	"testing"

	"github.com/l2gls/l2gls/engine"
	"github.com/l2gls/l2gls/models"
)

func TestCalibrationScalesAndBoundsTheContext(t *testing.T) {
	layout := engine.Layout{NodeFeatures: []string{"x"}, ContextFeatures: []string{"varied", "constant"}, Actions: []string{"a", "b"}}
	build := func(scaled bool) *models.Network {
		network, err := models.New(layout, models.Config{Width: 4, Heads: 1, ScaledContext: scaled}, 1)
		if err != nil {
			t.Fatal(err)
		}
		return network
	}
	score := func(network *models.Network, context ...float32) []float32 {
		logits := make([]float32, 2)
		if err := network.NewPass().Forward(&engine.Observation{Nodes: []float32{1}, NodeCount: 1, Context: context}, logits); err != nil {
			t.Fatal(err)
		}
		return logits
	}
	plain, scaled := build(false), build(true)
	if !slices.Equal(score(scaled, 50, -7), score(plain, 50, -7)) {
		t.Error("the context is scaled before any calibration")
	}
	samples := [][]float32{{90, 3}, {110, 3}}
	if plain.Calibrate(samples) == nil || scaled.Calibrate(nil) == nil || scaled.Calibrate([][]float32{{1}}) == nil {
		t.Error("a calibration that cannot work gave no error")
	}
	if err := scaled.Calibrate(samples); err != nil {
		t.Fatal(err)
	}
	for given, seen := range map[[2]float32][2]float32{{100, 3}: {0, 0}, {105, 3}: {0.5, 0}, {1e6, 99}: {1, 0}, {0, -99}: {-1, 0}} {
		if got, want := score(scaled, given[:]...), score(plain, seen[:]...); math.Abs(float64(got[0]-want[0])) > 1e-5 {
			t.Errorf("context %v gave %v, want %v as for %v", given, got, want, seen)
		}
	}
}
