"""Runs ONNX's full check on each file, and saves it again as FILE.resaved."""
import sys

import onnx

for path in sys.argv[1:]:
    model = onnx.load(path)
    onnx.checker.check_model(model, full_check=True)
    assert (model.ir_version, model.opset_import[0].version) == (8, 17)
    model.doc_string = "Saved again."
    onnx.save(model, path + ".resaved")
