package jobs

import (
	"crypto/rand"
	"slices"
	"strings"
	"sync"

	"github.com/rs/zerolog"

	"readpath/internal/catalog"
	"readpath/internal/harvest"
	"readpath/internal/paper"
)

const (
	maxWaiting = 100
	// remembered is how many jobs a queue keeps, those that have ended included.
	remembered = 2 * maxWaiting
)

// Queue is safe for concurrent use. Nothing happens until Run is called.
type Queue struct {
	catalog  *catalog.Catalog
	openAlex *harvest.Client
	log      zerolog.Logger
	// maxFileBytes limits an upload after decompression.
	maxFileBytes int64
	wake         chan struct{}

	mu sync.Mutex
	// tasks is oldest first.
	tasks []*task
}

// New returns an empty queue for the user's library.
func New(c *catalog.Catalog, openAlex *harvest.Client, maxFileBytes int64, log zerolog.Logger) *Queue {
	return &Queue{catalog: c, openAlex: openAlex, maxFileBytes: maxFileBytes, log: log, wake: make(chan struct{}, 1)}
}

// Get returns a job, or nil for one that the queue does not know.
func (q *Queue) Get(id string) *Job {
	q.mu.Lock()
	defer q.mu.Unlock()
	if t := q.find(id); t != nil {
		return new(t.Job)
	}
	return nil
}

// List returns the recent jobs, newest first.
func (q *Queue) List() []*Job {
	q.mu.Lock()
	defer q.mu.Unlock()
	var list []*Job
	for _, t := range slices.Backward(q.tasks) {
		list = append(list, new(t.Job))
	}
	return list
}

// Cancel stops a job. One that is running ends shortly after, and one that has ended stays as it is.
func (q *Queue) Cancel(id string) (*Job, error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	t := q.find(id)
	switch {
	case t == nil:
		return nil, paper.Errorf(paper.NotFound, "this server process has no job %.40q", id)
	case t.State == Queued:
		t.end(Canceled)
	case t.State == Running:
		t.cancel()
	}
	return new(t.Job), nil
}

func (q *Queue) submit(t *task) (*Job, error) {
	q.mu.Lock()
	defer q.mu.Unlock()
	waiting := 0
	for _, other := range q.tasks {
		if other.State == Queued {
			waiting++
		}
	}
	if waiting >= maxWaiting {
		t.end(Canceled)
		return nil, paper.Errorf(paper.LimitExceeded, "the limit of %d waiting jobs is reached; try again when some have ended", maxWaiting)
	}
	if len(q.tasks) >= remembered {
		oldest := slices.IndexFunc(q.tasks, (*task).ended)
		q.tasks = slices.Delete(q.tasks, oldest, oldest+1)
	}
	t.ID, t.State = strings.ToLower(rand.Text()[:12]), Queued
	q.tasks = append(q.tasks, t)
	select {
	case q.wake <- struct{}{}:
	default:
	}
	return new(t.Job), nil
}

func (q *Queue) find(id string) *task {
	if i := slices.IndexFunc(q.tasks, func(t *task) bool { return t.ID == id }); i >= 0 {
		return q.tasks[i]
	}
	return nil
}
