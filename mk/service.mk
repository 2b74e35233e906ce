.PHONY: service-figures

# service-figures runs the scenarios of docs/service.md on real processes, and
# prints their figures. SCENARIOS picks some.
SCENARIOS ?= SurvivesKills|Throughput|Overhead|MemoryOverSwaps
service-figures: runtime
	$(GO) test ./cmd/l2gls -count=1 -v -timeout 20m -run '^TestService($(SCENARIOS))$$' -service.binary "$(CURDIR)/bin/l2gls"
