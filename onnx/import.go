package onnx

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"slices"

	"github.com/l2gls/l2gls/models"
)

var errForeignGraph = errors.New("the graph is not one that l2gls exported, or it was edited, so only onnxruntime can run it")

// Import reads back the network of a file that [Export] wrote. It refuses any
// other graph, an edited one too; changed weights and metadata are fine.
func Import(file []byte) (*models.Network, error) {
	_, network, err := parse(file)
	if err == nil && network == nil {
		return nil, errForeignGraph
	}
	return network, err
}

// recognise returns the network whose export has exactly the model's graph, or
// nil if there is none.
func recognise(model message, info Info) *models.Network {
	if info.Network == nil || !hasOnlyOurOpset(model) {
		return nil
	}
	network, err := models.New(info.Layout, *info.Network, 0)
	if err != nil {
		return nil
	}
	graph := model.child(modelGraph)
	stored := byName(graph.all(graphInitializers), tensorName)
	for _, tensor := range network.Tensors() {
		if _, err := binary.Decode(stored[tensor.Name].child(tensorRawData), binary.LittleEndian, tensor.Values); err != nil {
			return nil
		}
	}
	if !bytes.Equal(graph, encodeGraph(network)) {
		return nil
	}
	return network
}

// hasOnlyOurOpset reports whether the operators mean what they do in our exports.
func hasOnlyOurOpset(model message) bool {
	opsets := model.all(modelOpsets)
	return len(opsets) == 1 && opsets[0].text(opsetDomain) == "" && opsets[0].last(opsetVersion).integer == opset &&
		len(model.all(modelFunctions)) == 0
}

func checkWeights(network *models.Network) error {
	for _, tensor := range network.Tensors() {
		if at := slices.IndexFunc(tensor.Values, isNotFinite); at >= 0 {
			return fmt.Errorf("the weights %q hold %v; the training diverged or the file is damaged", tensor.Name, tensor.Values[at])
		}
	}
	return nil
}

func isNotFinite(value float32) bool { return !(math.Abs(float64(value)) <= math.MaxFloat32) }
