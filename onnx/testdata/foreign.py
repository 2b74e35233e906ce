"""Writes policies that l2gls did not export, good and bad, into a folder.

Usage: foreign.py TEMPLATE.onnx FOLDER. The template gives the metadata.
Logit i of good.onnx is (i + 1) * tanh(sum of column maxima + sum of context) / 2.
"""
import json
import os
import sys

import numpy as np
import onnx
from onnx import TensorProto, helper, numpy_helper

template, folder = sys.argv[1:]
metadata = {entry.key: entry.value for entry in onnx.load(template).metadata_props}
for optional in ("name", "training", "network"):
    del metadata["l2gls." + optional]
features, context, actions = (
    len(json.loads(metadata["l2gls." + key])) for key in ("node_features", "context_features", "actions")
)


def build(activation="Tanh", nodes="n", outputs=actions, declared=actions, scale=0.5):
    weights = numpy_helper.from_array(scale * np.arange(1, outputs + 1, dtype=np.float32), "weights")
    graph = helper.make_graph(
        [
            helper.make_node("ReduceMax", ["nodes"], ["pooled"], axes=[0], keepdims=0),
            helper.make_node("Concat", ["pooled", "context"], ["joined"], axis=0),
            helper.make_node("ReduceSum", ["joined"], ["total"]),
            helper.make_node(activation, ["total"], ["active"]),
            helper.make_node("Mul", ["active", "weights"], ["logits"]),
        ],
        "foreign",
        [
            helper.make_tensor_value_info("nodes", TensorProto.FLOAT, [nodes, features]),
            helper.make_tensor_value_info("context", TensorProto.FLOAT, [context]),
        ],
        [helper.make_tensor_value_info("logits", TensorProto.FLOAT, [declared])],
        [weights],
    )
    model = helper.make_model(graph, ir_version=8, opset_imports=[helper.make_opsetid("", 17)])
    helper.set_model_props(model, metadata)
    return model


def save(name, model):
    with open(os.path.join(folder, name + ".onnx"), "wb") as file:
        file.write(model.SerializeToString())


def edited(name, edit):
    model = build()
    edit(model)
    save(name, model)


save("good", build())
save("nan", build(scale=np.nan))
save("log", build(activation="Log"))
save("unknown-operator", build(activation="Wobble"))
save("fixed-nodes", build(nodes=32))
save("more-logits", build(outputs=actions + 1, declared=actions + 1))
save("hidden-more-logits", build(outputs=actions + 1, declared="actions"))
edited("double", lambda m: setattr(m.graph.input[0].type.tensor_type, "elem_type", TensorProto.DOUBLE))
edited("extra-input", lambda m: m.graph.input.append(helper.make_tensor_value_info("mask", TensorProto.FLOAT, [1])))
edited("no-output", lambda m: m.graph.ClearField("output"))
edited("no-metadata", lambda m: m.ClearField("metadata_props"))

outside = TensorProto(name="outside", data_type=TensorProto.FLOAT, dims=[1], data_location=TensorProto.EXTERNAL)
outside.external_data.add(key="location", value="weights.bin")
sparse = onnx.SparseTensorProto(values=outside)
subgraph = onnx.GraphProto(initializer=[outside])
for field, value in dict(
    t=outside, tensors=[outside], g=subgraph, graphs=[subgraph], sparse_tensor=sparse, sparse_tensors=[sparse]
).items():
    edited("external-attribute-" + field, lambda m: m.graph.node[0].attribute.add(**{field: value}))
edited("external-initializer", lambda m: m.graph.initializer.append(outside))
edited("external-sparse-indices", lambda m: m.graph.sparse_initializer.add(indices=outside))
edited("external-function", lambda m: m.functions.add().node.add().attribute.add(t=outside))
edited("external-training", lambda m: m.training_info.add(algorithm=subgraph))
edited("external-training-start", lambda m: m.training_info.add(initialization=subgraph))
