# Retrains the shipped turbo models. models/README.md has their cards.

TURBO_OUT := out/turbo
TURBO_TRAINING := --seed 1 --smoothing 0.08 --decisions 6 --batch 2 --rollouts 4 --entropy 0.003 --validation 24
TURBO_TRAINING_tsp := --size 400-2500 --iterations 32-256 --warm-start 40 --updates 100 --validate-every 50
TURBO_TRAINING_cvrp := --size 60-500 --iterations 32-256 --warm-start 10 --updates 80 --validate-every 40

.PHONY: models model-tsp model-cvrp

models: model-tsp model-cvrp

# The last weights are shipped: so small a validation would pick the best by luck.
model-tsp model-cvrp: model-%: build
	@mkdir -p $(TURBO_OUT)
	bin/l2gls train --problem $* $(TURBO_TRAINING) $(TURBO_TRAINING_$*) $(TRAIN_FLAGS) --out $(TURBO_OUT)/$*.ckpt --overwrite
	bin/l2gls export $(TURBO_OUT)/$*.ckpt --last --name turbo-$* --out models/shipped/turbo-$*.onnx
