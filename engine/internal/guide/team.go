package guide

import (
	"sync"
	"sync/atomic"
	"time"

	"github.com/l2gls/l2gls/engine/internal/space"
)

const (
	// Burst is the work of one iteration, in nominal nanoseconds. It is long
	// enough that asking the policy takes a few percent.
	Burst int64 = 2_000_000
	// Slice is the most work that an action should do before it returns.
	Slice = Burst / 4
)

// Budget measures a search in nanoseconds: counted ones if Work is set, and
// otherwise those of the clock.
type Budget struct {
	// Work is the counted work for each worker, or 0.
	Work int64
	// Begin and Deadline are read only if Work is 0.
	Begin, Deadline time.Time
	halted          atomic.Bool
}

// End is the value of Pilot.Now at which the budget is used up.
func (b *Budget) End() int64 {
	if b.Work > 0 {
		return b.Work
	}
	return max(1, int64(b.Deadline.Sub(b.Begin)))
}

// Halt makes every worker stop soon. Any goroutine may call it.
func (b *Budget) Halt() { b.halted.Store(true) }

// Halted reports whether Halt was called.
func (b *Budget) Halted() bool { return b.halted.Load() }

// alwaysStarted is the size up to which a first solution takes a few milliseconds.
const alwaysStarted = 2000

// HaltsStartOf returns the stop signal for building a first solution. A small
// one is built whatever the budget, as it is far better than the fallback.
func (b *Budget) HaltsStartOf(nodes int) func() bool {
	return func() bool { return nodes > alwaysStarted && b.Halted() }
}

// Team is a set of workers that meet after each task. Its first pilot works on
// the caller's goroutine and stands for the team between tasks.
type Team struct {
	Pilots []*Pilot
	// Report, if set, is told the best feasible cost between tasks.
	Report func(space.Cost)

	tasks []chan func(worker int)
	busy  sync.WaitGroup
}

// NewTeam starts a goroutine for each pilot but the first. Close ends them.
func NewTeam(pilots ...*Pilot) *Team {
	t := &Team{Pilots: pilots}
	for worker := 1; worker < len(pilots); worker++ {
		tasks := make(chan func(int), 1)
		t.tasks = append(t.tasks, tasks)
		go func() {
			for task := range tasks {
				task(worker)
				t.busy.Done()
			}
		}()
	}
	return t
}

// Lead is the pilot that stands for the team.
func (t *Team) Lead() *Pilot { return t.Pilots[0] }

// Run calls task once on each worker and waits for all. Waiting counts as
// work, so that every pilot reads the same counted time afterwards.
func (t *Team) Run(task func(worker int)) {
	t.level()
	t.busy.Add(len(t.tasks))
	for _, tasks := range t.tasks {
		tasks <- task
	}
	task(0)
	t.busy.Wait()
	t.level()
}

func (t *Team) level() {
	var most int64
	for _, p := range t.Pilots {
		most = max(most, p.work)
	}
	for _, p := range t.Pilots {
		p.work = most
	}
}

// Announce passes the best feasible cost to Report.
func (t *Team) Announce(best space.Cost) {
	if t.Report != nil {
		t.Report(best)
	}
}

// Close ends the team's goroutines.
func (t *Team) Close() {
	for _, tasks := range t.tasks {
		close(tasks)
	}
}
