package bolt

import (
	"bytes"
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"slices"

	"go.etcd.io/bbolt"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// handle stands for an identifier or a fingerprint of any length. Among five
// million of them, the chance that any two are confused is under one in a million.
type handle uint64

const handleSize = 8

func newHandle[S ~string](s S) handle {
	sum := sha256.Sum256([]byte(s))
	return handle(binary.BigEndian.Uint64(sum[:]))
}

func (h handle) encode(b []byte) []byte { return binary.BigEndian.AppendUint64(b, uint64(h)) }

// handlesOf returns an entry's handles, sorted and distinct.
func handlesOf(e *store.Entry) []handle {
	handles := make([]handle, 0, len(e.Paper.IDs)+len(e.Fingerprints))
	for _, id := range e.Paper.IDs {
		handles = append(handles, newHandle(id))
	}
	for _, fingerprint := range e.Fingerprints {
		handles = append(handles, newHandle(fingerprint))
	}
	slices.Sort(handles)
	return slices.Compact(handles)
}

func encodeHandles(handles []handle) []byte {
	b := make([]byte, 0, handleSize*len(handles))
	for _, h := range handles {
		b = h.encode(b)
	}
	return b
}

func decodeHandles(b []byte) []handle {
	handles := make([]handle, len(b)/handleSize)
	for i := range handles {
		handles[i] = handle(binary.BigEndian.Uint64(b[handleSize*i:]))
	}
	return handles
}

// Lookup implements store.Reader.
func (s *Store) Lookup(ctx context.Context, handles []string) ([][]paper.Key, error) {
	return read(ctx, s, func(snap *snapshot) ([][]paper.Key, error) {
		holders := make([][]paper.Key, len(handles))
		cursor := snap.tx.Bucket(handlesBucket).Cursor()
		var prefix []byte
		for i, written := range handles {
			prefix = newHandle(written).encode(prefix[:0])
			for k, _ := cursor.Seek(prefix); bytes.HasPrefix(k, prefix); k, _ = cursor.Next() {
				holders[i] = append(holders[i], decodeKey(k[handleSize:]))
			}
		}
		return holders, nil
	})
}

// handleChange gives a handle to a paper, or takes it away.
type handleChange struct {
	handle handle
	key    paper.Key
	remove bool
}

// handleChanges gathers a batch's changes, so that they reach the tree in its own order.
type handleChanges []handleChange

func (c *handleChanges) replace(key paper.Key, before, after []handle) {
	for _, h := range before {
		if !slices.Contains(after, h) {
			*c = append(*c, handleChange{handle: h, key: key, remove: true})
		}
	}
	for _, h := range after {
		if !slices.Contains(before, h) {
			*c = append(*c, handleChange{handle: h, key: key})
		}
	}
}

func (c handleChanges) apply(tx *bbolt.Tx) error {
	slices.SortStableFunc(c, func(a, b handleChange) int { return cmp.Compare(a.handle, b.handle) })
	bucket := tx.Bucket(handlesBucket)
	for _, change := range c {
		k := binary.BigEndian.AppendUint32(change.handle.encode(nil), uint32(change.key))
		var err error
		if change.remove {
			err = bucket.Delete(k)
		} else {
			err = bucket.Put(k, nil)
		}
		if err != nil {
			return err
		}
	}
	return nil
}
