package onnx

import (
	"errors"

	"google.golang.org/protobuf/encoding/protowire"
)

// maxNesting is protobuf's own limit on messages within messages.
const maxNesting = 100

var errExternalData = errors.New("the model keeps weights in other files (ONNX external data), which is refused; save it as one file")

// part is a type of message in onnx.proto.
type part int

const (
	modelPart part = iota
	trainingPart
	functionPart
	graphPart
	nodePart
	attributePart
	sparsePart
	tensorPart
	valuePart
	typePart
	tensorTypePart
	shapePart
	leafPart
)

// nested lists every path from a model to a tensor, and to each message that
// this package reads.
var nested = map[part]map[protowire.Number]part{
	modelPart: {
		modelGraph: graphPart, modelTrainingInfo: trainingPart, modelFunctions: functionPart,
		modelOpsets: leafPart, modelMetadata: leafPart,
	},
	trainingPart: {trainingInitialization: graphPart, trainingAlgorithm: graphPart},
	functionPart: {functionNodes: nodePart, functionAttributes: attributePart},
	graphPart: {
		graphNodes: nodePart, graphInitializers: tensorPart, graphSparseInitializers: sparsePart,
		graphInputs: valuePart, graphOutputs: valuePart,
	},
	nodePart: {nodeAttributes: attributePart},
	attributePart: {
		attributeTensor: tensorPart, attributeTensors: tensorPart,
		attributeGraph: graphPart, attributeGraphs: graphPart,
		attributeSparseTensor: sparsePart, attributeSparseTensors: sparsePart,
	},
	sparsePart:     {sparseValues: tensorPart, sparseIndices: tensorPart},
	valuePart:      {valueType: typePart},
	typePart:       {typeTensor: tensorTypePart},
	tensorTypePart: {typeShape: shapePart},
	shapePart:      {shapeDims: leafPart},
}

// checkEncoding refuses a malformed message, and a tensor anywhere in it that
// would make onnxruntime open a file.
func checkEncoding(m message, kind part, depth int) error {
	if depth > maxNesting {
		return errCorrupt
	}
	return m.each(func(f field) error {
		if kind == tensorPart && (f.number == tensorExternalData || f.number == tensorDataLocation && f.integer != 0) {
			return errExternalData
		}
		inner, isMessage := nested[kind][f.number]
		if !isMessage {
			return nil
		}
		if f.kind != protowire.BytesType {
			return errCorrupt
		}
		return checkEncoding(f.body, inner, depth+1)
	})
}
