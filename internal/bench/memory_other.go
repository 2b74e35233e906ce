//go:build !linux && !darwin

package bench

import "os"

// peakMemory is not measured on this system.
func peakMemory() int64 { return 0 }

func runningPeak(int) int64 { return 0 }

func finalPeak(*os.ProcessState) int64 { return 0 }
