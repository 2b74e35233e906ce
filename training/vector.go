package training

import (
	"encoding/base64"
	"encoding/binary"
	"errors"
	"slices"
)

// vector is stored as base64 of little-endian IEEE 754, which keeps every bit.
type vector []float32

func (v vector) isFinite() bool {
	return !slices.ContainsFunc(v, func(value float32) bool { return !isFinite(float64(value)) })
}

func (v vector) MarshalText() ([]byte, error) {
	raw, err := binary.Append(nil, binary.LittleEndian, []float32(v))
	return base64.StdEncoding.AppendEncode(nil, raw), err
}

func (v *vector) UnmarshalText(text []byte) error {
	raw, err := base64.StdEncoding.AppendDecode(nil, text)
	if err != nil || len(raw)%4 != 0 {
		return errors.New("a list of weights is not base64 of 4-byte numbers")
	}
	*v = make(vector, len(raw)/4)
	_, err = binary.Decode(raw, binary.LittleEndian, []float32(*v))
	return err
}
