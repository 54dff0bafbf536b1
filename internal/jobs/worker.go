package jobs

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"readpath/internal/ingest"
	"readpath/internal/paper"
)

// repairEvery is how often an idle worker looks for an import that was left
// unfinished, by a service that went away or by another process.
const repairEvery = 15 * time.Second

// Run works through the jobs until ctx ends, and then cancels those that are left.
// Whenever it has none, it finishes any interrupted import.
func (q *Queue) Run(ctx context.Context) {
	defer q.cancelWaiting()
	for ctx.Err() == nil {
		if q.runNext(ctx) {
			continue
		}
		// With no library there is nothing to finish, and with one in use its writer will.
		if err := q.repair(ctx); err != nil && ctx.Err() == nil && paper.CodeOf(err) != paper.NotFound && paper.CodeOf(err) != paper.InUse {
			q.log.Warn().Err(err).Msg("could not check for or finish an interrupted import; will try again")
		}
		select {
		case <-q.wake:
		case <-time.After(repairEvery):
		case <-ctx.Done():
		}
	}
}

// runNext reports whether a job was waiting.
func (q *Queue) runNext(ctx context.Context) bool {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	t := q.start(cancel)
	if t == nil {
		return false
	}
	started := time.Now()
	report, err := q.perform(ctx, t)
	job := q.finish(t, report, err, ctx.Err() != nil)

	line := q.log.Info()
	if job.State == Failed {
		line = q.log.Error().Err(err).AnErr("cause", errors.Unwrap(err))
	}
	line.Str("job", job.ID).Str("kind", string(job.Kind)).Str("state", string(job.State)).
		Dur("duration_ms", time.Since(started).Round(time.Millisecond)).Msg("job ended")
	return true
}

func (q *Queue) start(cancel context.CancelFunc) *task {
	q.mu.Lock()
	defer q.mu.Unlock()
	i := slices.IndexFunc(q.tasks, func(t *task) bool { return t.State == Queued })
	if i < 0 {
		return nil
	}
	q.tasks[i].State, q.tasks[i].cancel = Running, cancel
	return q.tasks[i]
}

// survive, deferred, turns a panic into an error, so that one odd file cannot stop the server.
func survive(err *error) {
	if value := recover(); value != nil {
		*err = fmt.Errorf("panic: %v\n%s", value, debug.Stack())
	}
}

func (q *Queue) perform(ctx context.Context, t *task) (_ *ingest.Report, err error) {
	defer survive(&err)
	return t.work(ctx, func(stage string, done, total int) {
		q.mu.Lock()
		defer q.mu.Unlock()
		t.Stage, t.Done, t.Total = stage, done, total
	})
}

func (q *Queue) finish(t *task, report *ingest.Report, err error, canceled bool) Job {
	q.mu.Lock()
	defer q.mu.Unlock()
	switch {
	case err == nil:
		t.end(Succeeded)
	case canceled:
		t.end(Canceled)
	default:
		t.end(Failed)
		t.Error = &Failure{Code: string(paper.CodeOf(err)), Message: "the job failed; the server's log has the cause under the job's id"}
		if _, safe := errors.AsType[*paper.Error](err); safe {
			t.Error.Message = err.Error()
		}
	}
	t.Report = report
	return t.Job
}

func (q *Queue) cancelWaiting() {
	q.mu.Lock()
	defer q.mu.Unlock()
	for _, t := range q.tasks {
		if t.State == Queued {
			t.end(Canceled)
		}
	}
}

func (q *Queue) repair(ctx context.Context) (err error) {
	defer survive(&err)
	own, err := q.catalog.Existing(ctx)
	if err != nil {
		return err
	}
	if needed, err := own.NeedsRepair(ctx); !needed {
		return err
	}
	if err := own.Repair(ctx, nil); err != nil {
		return err
	}
	q.log.Info().Msg("finished an interrupted import")
	return nil
}
