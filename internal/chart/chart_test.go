package chart

import (
	"bytes"
	"math"
	"testing"
)

func TestRenderWritesEachFormat(t *testing.T) {
	c := Chart{Title: "Gap <&>", Lines: []Line{
		{Name: "ours", Points: []Point{{X: 1, Y: 2, Error: 0.5}, {X: 2, Y: 1}}},
		{Name: "peer", Dashed: true, Points: []Point{{X: 1, Y: 3}, {X: 2, Y: 3}}},
	}}
	for name, marks := range map[string][]string{"a.svg": {"<svg", "Gap &lt;&amp;&gt;", "ours", "peer"}, "a.PNG": {"\x89PNG"}, "a.pdf": {"%PDF"}} {
		image, err := c.Render(name)
		for _, mark := range marks {
			if err != nil || !bytes.Contains(image, []byte(mark)) {
				t.Errorf("%s lacks %q (error %v)", name, mark, err)
			}
		}
	}
	if _, err := c.Render("a.bmp"); err == nil {
		t.Error("a.bmp was accepted")
	}
}

func TestRenderLeavesOutWhatTheAxesCannotShow(t *testing.T) {
	for _, points := range [][]Point{nil, {{X: 1, Y: 0.5}}, {{X: 0, Y: 0}, {X: 1, Y: math.NaN()}, {X: 2, Y: 1, Error: 5}, {X: math.Inf(1), Y: 1}}} {
		for _, logarithmic := range []bool{false, true} {
			image, err := Chart{LogX: logarithmic, LogY: logarithmic, Lines: []Line{{Points: points}}}.Render("a.svg")
			if err != nil || bytes.Contains(image, []byte("NaN")) {
				t.Errorf("%v, logarithmic %t: error %v, or NaN in the picture", points, logarithmic, err)
			}
		}
	}
}
