// Package bolt is the embedded store: one bbolt file, and no service.
//
// Nothing in it is written per citation. A paper's references are stored with
// the paper, its citers come whole from WriteDerived, and a merge or a delete
// leaves a redirect that readers follow. So a write costs what its batch holds,
// however large the library or famous the paper.
package bolt

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"go.etcd.io/bbolt"

	"readpath/internal/disk"
	"readpath/internal/paper"
	"readpath/internal/store"
)

// growthStep is how far the file grows ahead of its content. bbolt's own 16 MiB
// would be most of a small library.
const growthStep = 256 << 10

// Options says how to open a store.
type Options struct {
	// ReadOnly lets several processes share the file, and none change it.
	ReadOnly bool
}

// Store is a store.Store in one file.
type Store struct {
	db   *bbolt.DB
	path string
	// writing is all that Lock needs, since bbolt's file lock keeps other processes out.
	writing atomic.Bool
	// unreleased counts the records that bulk work has touched since pages were last released.
	unreleased atomic.Int64
}

var _ store.Store = (*Store)(nil)

// Open opens the file at path, and creates it unless the options say ReadOnly.
// It fails at once with paper.InUse if another process is in the way.
func Open(path string, o Options) (*Store, error) {
	info, err := os.Stat(path)
	absent := errors.Is(err, fs.ErrNotExist) || (err == nil && info.Size() == 0)
	if absent && o.ReadOnly {
		return nil, noLibrary(path)
	}
	db, err := bbolt.Open(path, 0o600, &bbolt.Options{
		ReadOnly:        o.ReadOnly,
		Timeout:         time.Millisecond,
		InitialMmapSize: initialMapSize,
		FreelistType:    bbolt.FreelistMapType,
		NoStatistics:    true,
	})
	if err != nil {
		if absent && disk.IsFull(err) {
			// Half a header would stop every later attempt.
			_ = os.Remove(path)
		}
		return nil, translate(path, err)
	}
	db.AllocSize = growthStep
	s := &Store{db: db, path: path}
	if err := s.prepare(); err != nil {
		return nil, errors.Join(translate(path, err), db.Close())
	}
	return s, nil
}

// Close waits for calls in progress, and releases the file.
func (s *Store) Close() error { return translate(s.path, s.db.Close()) }

// Lock implements store.Writer.
func (s *Store) Lock(ctx context.Context) (func(), error) {
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	if s.db.IsReadOnly() {
		return nil, readOnly(s.path)
	}
	if !s.writing.CompareAndSwap(false, true) {
		return nil, paper.Errorf(paper.InUse, "another import is changing the library; wait for it to finish and try again")
	}
	return sync.OnceFunc(func() { s.writing.Store(false) }), nil
}

// read answers from one snapshot of the library.
func read[T any](ctx context.Context, s *Store, answer func(*snapshot) (T, error)) (T, error) {
	var result, none T
	if err := ctx.Err(); err != nil {
		return none, err
	}
	err := s.db.View(func(tx *bbolt.Tx) (err error) {
		result, err = answer(newSnapshot(tx))
		return err
	})
	if err != nil {
		return none, translate(s.path, err)
	}
	return result, nil
}

// update makes a change durably, whole or not at all.
func (s *Store) update(ctx context.Context, change func(*bbolt.Tx) error) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	return translate(s.path, s.db.Update(change))
}
