// Package rng is the search's random source. Unlike math/rand it inlines,
// which matters where a whole move takes a microsecond.
package rng

import "math/bits"

// Source is a wyrand generator.
type Source struct{ state uint64 }

// New returns one of the seed's independent streams.
func New(seed, stream uint64) Source {
	s := Source{seed}
	s.state = s.Uint64() ^ stream*0xd1342543de82ef95
	s.state = s.Uint64()
	return s
}

// Uint64 returns 64 random bits.
func (s *Source) Uint64() uint64 {
	s.state += 0xa0761d6478bd642f
	hi, lo := bits.Mul64(s.state, s.state^0xe7037ed1a0b428db)
	return hi ^ lo
}

// Below returns a number from 0 to n-1.
func (s *Source) Below(n int) int {
	hi, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(hi)
}

// Float returns a number in [0, 1).
func (s *Source) Float() float64 { return float64(int64(s.Uint64()>>11)) / (1 << 53) }

// Shuffle puts items in a random order.
func Shuffle[T any](s *Source, items []T) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.Below(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
