package engine

import "math"

// Metric is a rule for the distance between two points.
type Metric string

// The metrics. The zero value means Euclidean.
const (
	Euclidean Metric = "euclidean"
	Manhattan Metric = "manhattan"
	Maximum   Metric = "maximum"
	// GreatCircle is in kilometres, on a sphere of radius 6371.0088.
	GreatCircle Metric = "great-circle"
	// PseudoEuclidean is TSPLIB's ATT when used with RoundUp.
	PseudoEuclidean Metric = "att"
	// TSPLIBGeo is TSPLIB's GEO, which is whole by definition. X is the
	// latitude and Y the longitude, both written as degrees.minutes.
	TSPLIBGeo Metric = "geo"
)

// Rounding is a rule that makes the cost of a leg a whole number.
type Rounding string

// The rounding rules. The zero value means RoundNone.
const (
	RoundNone Rounding = "none"
	// RoundNearest rounds halves up, as TSPLIB does.
	RoundNearest Rounding = "nearest"
	RoundUp      Rounding = "up"
	RoundDown    Rounding = "down"
)

const earthRadiusKM = 6371.0088

// Distance is the cost of the leg between two nodes of a valid problem,
// rounding included.
func (p *Problem) Distance(from, to int) float64 {
	switch {
	case from == to:
		return 0
	case len(p.Matrix) > 0:
		return p.Rounding.apply(p.Matrix[from][to])
	}
	return p.Rounding.apply(p.Metric.between(p.Points[from], p.Points[to]))
}

func (r Rounding) apply(distance float64) float64 {
	switch r {
	case RoundNearest:
		return math.Floor(distance + 0.5)
	case RoundUp:
		return math.Ceil(distance)
	case RoundDown:
		return math.Floor(distance)
	}
	return distance
}

func (r Rounding) isWhole() bool { return r != "" && r != RoundNone }

func (m Metric) between(a, b Point) float64 {
	dx, dy, dz := math.Abs(a.X-b.X), math.Abs(a.Y-b.Y), math.Abs(a.Z-b.Z)
	// The conversions forbid fused multiply-add, which would round differently on arm64.
	square := float64(dx*dx) + float64(dy*dy) + float64(dz*dz)
	switch m {
	case Manhattan:
		return dx + dy + dz
	case Maximum:
		return max(dx, dy, dz)
	case PseudoEuclidean:
		return math.Sqrt(square / 10)
	case GreatCircle:
		return alongSphere(Euclidean.between(onUnitSphere(a), onUnitSphere(b)))
	case TSPLIBGeo:
		return tsplibGeoDistance(a, b)
	}
	return math.Sqrt(square)
}

// alongSphere turns a chord of the unit sphere into kilometres.
func alongSphere(chord float64) float64 { return 2 * earthRadiusKM * math.Asin(min(1, chord/2)) }

func onUnitSphere(degrees Point) Point {
	sinLon, cosLon := math.Sincos(degrees.X * math.Pi / 180)
	sinLat, cosLat := math.Sincos(degrees.Y * math.Pi / 180)
	return Point{cosLat * cosLon, cosLat * sinLon, sinLat}
}

// tsplibGeoDegrees reads degrees.minutes, truncating toward zero.
func tsplibGeoDegrees(value float64) float64 {
	degrees := math.Trunc(value)
	return degrees + 5*(value-degrees)/3
}

func tsplibGeoDistance(a, b Point) float64 {
	const pi, radius = 3.141592, 6378.388 // TSPLIB's own values
	radians := func(value float64) float64 { return pi * tsplibGeoDegrees(value) / 180 }
	q1 := math.Cos(radians(a.Y) - radians(b.Y))
	q2 := math.Cos(radians(a.X) - radians(b.X))
	q3 := math.Cos(radians(a.X) + radians(b.X))
	cosine := max(-1, min(1, 0.5*((1+q1)*q2-(1-q1)*q3)))
	return math.Floor(radius*math.Acos(cosine) + 1)
}
