package bench

import (
	"os"
	"syscall"
)

// peakMemory is the most bytes that this process has had resident.
func peakMemory() int64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		return 0
	}
	return usage.Maxrss
}

func runningPeak(int) int64 { return 0 }

// finalPeak is the peak of a child that has ended.
func finalPeak(state *os.ProcessState) int64 {
	if usage, ok := state.SysUsage().(*syscall.Rusage); ok {
		return usage.Maxrss
	}
	return 0
}
