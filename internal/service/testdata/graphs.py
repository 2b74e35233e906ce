"""Writes the .onnx files of this folder: small policies that the service must refuse.

Usage: /usr/bin/python3 graphs.py ../../../models/shipped/turbo-tsp.onnx
"""
import json
import sys

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

shipped = {entry.key: entry.value for entry in onnx.load(sys.argv[1]).metadata_props}
metadata = {key: value for key, value in shipped.items() if key.split(".")[1] not in ("name", "training", "network")}
for key in ("node_features", "context_features", "actions"):
    metadata["l2gls." + key] = json.dumps(json.loads(metadata["l2gls." + key])[:1])


def value(name, kind, shape):
    return helper.make_tensor_value_info(name, kind, shape)


def save(name, nodes, constants):
    inputs = [value("nodes", TensorProto.FLOAT, ["n", 1]), value("context", TensorProto.FLOAT, [1])]
    graph = helper.make_graph(nodes, name, inputs, [value("logits", TensorProto.FLOAT, [1])], constants)
    model = helper.make_model(graph, ir_version=8, opset_imports=[helper.make_opsetid("", 17)])
    helper.set_model_props(model, metadata)
    with open(name + ".onnx", "wb") as file:
        file.write(model.SerializeToString())


step = helper.make_graph(
    [helper.make_node("Identity", ["go"], ["again"]), helper.make_node("Tanh", ["old"], ["new"])],
    "step",
    [value("i", TensorProto.INT64, []), value("go", TensorProto.BOOL, []), value("old", TensorProto.FLOAT, [1])],
    [value("again", TensorProto.BOOL, []), value("new", TensorProto.FLOAT, [1])],
)
save(
    "endless",
    [helper.make_node("Loop", ["trips", "yes", "context"], ["logits"], body=step)],
    [numpy_helper.from_array(np.array(2**60), "trips"), numpy_helper.from_array(np.array(True), "yes")],
)

outside = TensorProto(name="outside", data_type=TensorProto.FLOAT, dims=[1], data_location=TensorProto.EXTERNAL)
outside.external_data.add(key="location", value="weights.bin")
save("external", [helper.make_node("Add", ["context", "outside"], ["logits"])], [outside])
