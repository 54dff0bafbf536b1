package jobs

import (
	"bytes"
	"compress/gzip"
	"context"
	"errors"
	"io"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/rs/zerolog"

	"readpath/internal/catalog"
	"readpath/internal/ingest"
	"readpath/internal/library"
	"readpath/internal/paper"
	"readpath/internal/store"
)

const maxFileBytes = 1 << 20

func newQueue(t *testing.T) *Queue {
	t.Helper()
	c, err := catalog.Open(t.Context(), library.Config{DataDir: t.TempDir()})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = c.Close() })
	return New(c, nil, maxFileBytes, zerolog.Nop())
}

// work runs the queue until the function that it returns is called, or the test ends.
func work(t *testing.T, q *Queue) (stop func()) {
	ctx, cancel := context.WithCancel(t.Context())
	var running sync.WaitGroup
	running.Go(func() { q.Run(ctx) })
	t.Cleanup(running.Wait)
	return func() {
		cancel()
		running.Wait()
	}
}

func eventually(t *testing.T, what string, holds func() bool) {
	t.Helper()
	for deadline := time.Now().Add(time.Minute); !holds(); time.Sleep(2 * time.Millisecond) {
		if time.Now().After(deadline) {
			t.Fatalf("it never happened that %s", what)
		}
	}
}

func await(t *testing.T, q *Queue, job *Job, state State) *Job {
	t.Helper()
	eventually(t, "the job was "+string(state), func() bool {
		job = q.Get(job.ID)
		return job.State == state || (&task{Job: *job}).ended()
	})
	if job.State != state {
		t.Fatalf("the job is %s (%v), want %s", job.State, job.Error, state)
	}
	return job
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// endless reports some progress, and then waits to be canceled.
func endless() *task {
	return &task{work: func(ctx context.Context, report progress) (*ingest.Report, error) {
		report("waiting", 1, 2)
		<-ctx.Done()
		return nil, ctx.Err()
	}}
}

func TestJobsRunInOrderAndLeaveNoFiles(t *testing.T) {
	q, spools := newQueue(t), t.TempDir()
	t.Setenv("TMPDIR", spools)
	imported := must(q.ImportFile("mine.jsonl", strings.NewReader(`{"id":"test:1","title":"One"}`+"\nnot JSON\n"+`{"id":"test:2","title":"Two"}`)))
	dropped := must(q.ImportFile("dropped.jsonl", strings.NewReader(`{"title":"Three"}`)))
	deleted := must(q.DeletePapers([]string{"test:1"}))
	must(q.Cancel(dropped.ID))
	work(t, q)

	if r := await(t, q, imported, Succeeded).Report; r.Added != 2 || r.Skipped != 1 || !strings.HasPrefix(r.Problems[0].String(), "mine.jsonl:2: ") {
		t.Errorf("the import reported %+v", r)
	}
	await(t, q, dropped, Canceled)
	if r := await(t, q, deleted, Succeeded).Report; r.Deleted != 1 {
		t.Errorf("the deletion reported %+v", r)
	}
	if papers := must(must(q.catalog.Current(t.Context())).Store.State(t.Context())).Papers; papers != 1 {
		t.Errorf("the library has %d papers, want 1", papers)
	}
	if list := q.List(); len(list) != 3 || list[0].ID != deleted.ID {
		t.Errorf("List = %v, want three, newest first", list)
	}
	if left := must(os.ReadDir(spools)); len(left) > 0 {
		t.Errorf("uploads were left behind: %v", left)
	}
}

func TestFailuresSayWhatIsSafe(t *testing.T) {
	var inflating bytes.Buffer
	zip := gzip.NewWriter(&inflating)
	must(io.WriteString(zip, `{"title":"One"}`+strings.Repeat("\n", 2*maxFileBytes)))
	must(0, zip.Close())

	q := newQueue(t)
	failing := func(fail func() error) *Job {
		return must(q.submit(&task{work: func(context.Context, progress) (*ingest.Report, error) { return nil, fail() }}))
	}
	cases := map[*Job]paper.Code{
		must(q.DeletePapers([]string{"sample:1"})):                     paper.NotFound,
		must(q.ImportFile("notes", strings.NewReader("\x00\x01\x02"))): paper.Invalid,
		must(q.ImportFile("large", &inflating)):                        paper.LimitExceeded,
		failing(func() error { return errors.New("private") }):         paper.Internal,
		failing(func() error { panic("private") }):                     paper.Internal,
	}
	work(t, q)
	for job, code := range cases {
		if got := await(t, q, job, Failed).Error; got.Code != string(code) || got.Message == "" || strings.Contains(got.Message, "private") {
			t.Errorf("got %+v, want %s", got, code)
		}
	}
}

func TestCancelAndShutdown(t *testing.T) {
	q := newQueue(t)
	first, second, third := must(q.submit(endless())), must(q.submit(endless())), must(q.submit(endless()))
	stop := work(t, q)
	eventually(t, "progress showed", func() bool {
		job := q.Get(first.ID)
		return job.State == Running && job.Stage == "waiting" && job.Done == 1 && job.Total == 2
	})
	must(q.Cancel(first.ID))
	await(t, q, first, Canceled)
	await(t, q, second, Running)
	stop()
	await(t, q, second, Canceled)
	await(t, q, third, Canceled)
	if _, err := q.Cancel("unknown"); paper.CodeOf(err) != paper.NotFound {
		t.Errorf("canceling an unknown job gave %v", err)
	}
}

func TestQueueIsBounded(t *testing.T) {
	q := newQueue(t)
	oldest := must(q.submit(endless()))
	for range remembered {
		must(q.Cancel(must(q.submit(endless())).ID))
	}
	for range maxWaiting - 1 {
		must(q.submit(endless()))
	}
	if _, err := q.submit(endless()); paper.CodeOf(err) != paper.LimitExceeded {
		t.Errorf("one job too many gave %v", err)
	}
	if len(q.List()) != remembered || q.Get(oldest.ID) == nil {
		t.Errorf("the queue holds %d jobs, want %d with all that wait", len(q.List()), remembered)
	}
}

func TestAnInterruptedImportIsFinished(t *testing.T) {
	q := newQueue(t)
	must(q.catalog.Import(t.Context(), nil, nil))
	own := must(q.catalog.Existing(t.Context()))
	// A batch that was stored, but neither indexed nor derived.
	stored := ingest.NewEntry(&paper.Paper{Key: 1, Work: paper.Work{IDs: []paper.ID{"test:1"}, Title: "One"}})
	must(0, own.Store().Write(t.Context(), store.Batch{Put: []store.Entry{stored}}))
	if !must(own.NeedsRepair(t.Context())) {
		t.Fatal("the library needs no repair")
	}
	work(t, q)
	eventually(t, "the library was repaired", func() bool { return !must(own.NeedsRepair(t.Context())) })
}
