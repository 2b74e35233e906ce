package bench

import (
	"fmt"
	"os"
	"strconv"
	"strings"
	"syscall"
)

// peakMemory is the most bytes that this process has had resident. getrusage
// will not do here: its figure starts from the parent's, across exec.
func peakMemory() int64 { return highWaterMark("self") }

// runningPeak is the peak so far of a live child, or 0.
func runningPeak(pid int) int64 { return highWaterMark(strconv.Itoa(pid)) }

// finalPeak is the peak of a child that has ended, or 0 if the figure may be
// the one that it inherited.
func finalPeak(state *os.ProcessState) int64 {
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		if peak := int64(usage.Maxrss) << 10; peak > peakMemory() { //nolint:unconvert // Maxrss has 32 bits on some processors.
			return peak
		}
	}
	return 0
}

func highWaterMark(process string) int64 {
	status, err := os.ReadFile("/proc/" + process + "/status")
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
