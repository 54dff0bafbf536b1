// Package jobs changes a served library in the background, one job at a time, while queries go on.
package jobs

import (
	"context"

	"readpath/internal/ingest"
)

// Job is a change to the library, as it stood when it was asked for.
type Job struct {
	ID    string
	Kind  Kind
	State State
	// Stage, Done and Total are the progress of a running job. Total is 0 when unknown.
	Stage       string
	Done, Total int
	Report      *ingest.Report
	Error       *Failure
}

// Failure says why a job failed, in words that are safe to show. Its code is a paper.Code.
type Failure struct{ Code, Message string }

// Kind says what a job does.
type Kind string

// The kinds of job.
const (
	Import  Kind = "IMPORT"
	Delete  Kind = "DELETE"
	Harvest Kind = "HARVEST"
)

// State says how far a job has come.
type State string

// The states of a job.
const (
	Queued    State = "QUEUED"
	Running   State = "RUNNING"
	Succeeded State = "SUCCEEDED"
	Failed    State = "FAILED"
	Canceled  State = "CANCELED"
)

type progress = func(stage string, done, total int)

// task is a job and the means to run it.
type task struct {
	Job
	work func(context.Context, progress) (*ingest.Report, error)
	// release frees what work would read. It may be nil.
	release func()
	// cancel is set while the job runs.
	cancel context.CancelFunc
}

func (t *task) ended() bool { return t.State != Queued && t.State != Running }

// end lets go of the job's input, which may be large.
func (t *task) end(state State) {
	if t.release != nil {
		t.release()
	}
	*t = task{Job: Job{ID: t.ID, Kind: t.Kind, State: state}}
}
