package onnx

import (
	"errors"

	"google.golang.org/protobuf/encoding/protowire"
)

// Field numbers of onnx.proto, each named after its message and field.
const (
	modelIRVersion, modelProducer, modelGraph, modelOpsets = 1, 2, 7, 8
	modelMetadata, modelTrainingInfo, modelFunctions       = 14, 20, 25

	opsetDomain, opsetVersion                 = 1, 2
	entryKey, entryValue                      = 1, 2
	trainingInitialization, trainingAlgorithm = 1, 2
	functionNodes, functionAttributes         = 7, 11

	graphNodes, graphName, graphInitializers           = 1, 2, 5
	graphInputs, graphOutputs, graphSparseInitializers = 11, 12, 15

	nodeInputs, nodeOutputs, nodeOperator, nodeAttributes = 1, 2, 4, 5

	attributeName, attributeFloat, attributeInt, attributeTensor     = 1, 2, 3, 5
	attributeGraph, attributeInts, attributeTensors, attributeGraphs = 6, 8, 10, 11
	attributeType, attributeSparseTensor, attributeSparseTensors     = 20, 22, 23

	tensorDims, tensorDataType, tensorName, tensorRawData = 1, 2, 8, 9
	tensorExternalData, tensorDataLocation                = 13, 14
	sparseValues, sparseIndices                           = 1, 2

	valueName, valueType, typeTensor, typeElement, typeShape = 1, 2, 1, 1, 2
	shapeDims, dimValue, dimParam                            = 1, 1, 2
)

// Values of onnx.proto's enumerations.
const (
	dataFloat, dataInt64                                       = 1, 7
	attributeTypeFloat, attributeTypeInt, attributeTypeIntList = 1, 2, 7
)

var errCorrupt = errors.New("this is not an ONNX model, or it is damaged or cut short; export or copy it again")

// message is an encoded protocol buffer message.
type message []byte

func (m message) withInt(number protowire.Number, value int) message {
	return protowire.AppendVarint(protowire.AppendTag(m, number, protowire.VarintType), uint64(value))
}

func (m message) with(number protowire.Number, value []byte) message {
	return protowire.AppendBytes(protowire.AppendTag(m, number, protowire.BytesType), value)
}

func (m message) withText(number protowire.Number, value string) message {
	return m.with(number, []byte(value))
}

// field is one field of a message. It has an integer or a body, as its type says.
type field struct {
	number  protowire.Number
	kind    protowire.Type
	integer int64
	body    message
}

// each visits the fields in order, up to the first error.
func (m message) each(visit func(field) error) error {
	for len(m) > 0 {
		number, kind, tagLength := protowire.ConsumeTag(m)
		if tagLength < 0 || kind == protowire.StartGroupType {
			return errCorrupt
		}
		m = m[tagLength:]
		length := protowire.ConsumeFieldValue(number, kind, m)
		if length < 0 {
			return errCorrupt
		}
		f := field{number: number, kind: kind}
		switch kind {
		case protowire.BytesType:
			f.body, _ = protowire.ConsumeBytes(m)
		case protowire.VarintType:
			value, _ := protowire.ConsumeVarint(m)
			f.integer = int64(value)
		}
		if err := visit(f); err != nil {
			return err
		}
		m = m[length:]
	}
	return nil
}

// The getters below are for messages that checkEncoding has accepted.

// all returns the bodies of a repeated field.
func (m message) all(number protowire.Number) []message {
	var bodies []message
	_ = m.each(func(f field) error {
		if f.number == number && f.kind == protowire.BytesType {
			bodies = append(bodies, f.body)
		}
		return nil
	})
	return bodies
}

// last returns a single field, which is zero if absent.
func (m message) last(number protowire.Number) field {
	var found field
	_ = m.each(func(f field) error {
		if f.number == number {
			found = f
		}
		return nil
	})
	return found
}

func (m message) child(number protowire.Number) message { return m.last(number).body }

func (m message) text(number protowire.Number) string { return string(m.child(number)) }

// byName indexes messages by one of their text fields.
func byName(messages []message, nameField protowire.Number) map[string]message {
	index := make(map[string]message, len(messages))
	for _, m := range messages {
		index[m.text(nameField)] = m
	}
	return index
}
