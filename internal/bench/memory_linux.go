package bench

import (
	"fmt"
	"os"
	"strings"
)

// peakMemory is the most bytes that this process has had resident. getrusage
// will not do here: its figure starts from the parent's, across exec.
func peakMemory() int64 {
	status, err := os.ReadFile("/proc/self/status")
	if err != nil {
		return 0
	}
	_, rest, _ := strings.Cut(string(status), "VmHWM:")
	var kibibytes int64
	if _, err := fmt.Sscan(rest, &kibibytes); err != nil {
		return 0
	}
	return kibibytes << 10
}
