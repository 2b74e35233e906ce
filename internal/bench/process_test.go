package bench

import (
	"os"
	"runtime"
	"runtime/debug"
	"testing"
	"time"

	"github.com/l2gls/l2gls/engine"
)

func TestPolicyShareLeavesOutSetUp(t *testing.T) {
	result := engine.Result{Elapsed: 3 * time.Second, Threads: 2, Trace: []engine.Progress{{Elapsed: time.Second}},
		Policy: engine.PolicyReport{Time: time.Second}}
	if share := policyShare(result); share != 0.25 {
		t.Errorf("got %v, want 0.25", share)
	}
}

func TestPeakMemoryRemembersWhatWasFreed(t *testing.T) {
	if peakMemory() == 0 && runtime.GOOS != "linux" {
		t.Skip("peak memory is not measured on this system")
	}
	size := peakMemory() + 32<<20
	block := make([]byte, size)
	for i := 0; i < len(block); i += os.Getpagesize() {
		block[i] = 1
	}
	runtime.KeepAlive(block)
	debug.FreeOSMemory()
	if peak := peakMemory(); peak < size {
		t.Errorf("peak %d after using %d bytes", peak, size)
	}
}
