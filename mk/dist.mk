VERSION ?= $(shell git describe --tags --always --dirty 2>/dev/null || echo unversioned)
# -trimpath keeps the builder's folders out of the program, and recompiles every package.
DIST_FLAGS ?= -trimpath

.PHONY: dist check-release

# dist packs the program, onnxruntime and the licences.
dist: runtime
	GO="$(GO)" bash mk/dist.sh "$(VERSION)" $(DIST_FLAGS)

# check-release tries the archive, go install and the library, away from this folder.
check-release: dist
	GO="$(GO)" bash .ci/check-release "dist/l2gls-$(VERSION)-$$($(GO) env GOOS)-$$($(GO) env GOARCH).tar.gz"
