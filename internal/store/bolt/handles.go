package bolt

import (
	"bytes"
	"cmp"
	"context"
	"encoding/binary"
	"slices"

	"go.etcd.io/bbolt"

	"readpath/internal/paper"
	"readpath/internal/store/canon"
)

const handleSize = 8

func appendHandle(b []byte, h canon.Handle) []byte {
	return binary.BigEndian.AppendUint64(b, uint64(h))
}

func encodeHandles(handles []canon.Handle) []byte {
	b := make([]byte, 0, handleSize*len(handles))
	for _, h := range handles {
		b = appendHandle(b, h)
	}
	return b
}

func decodeHandles(b []byte) []canon.Handle {
	handles := make([]canon.Handle, len(b)/handleSize)
	for i := range handles {
		handles[i] = canon.Handle(binary.BigEndian.Uint64(b[handleSize*i:]))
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
			prefix = appendHandle(prefix[:0], canon.NewHandle(written))
			for k, _ := cursor.Seek(prefix); bytes.HasPrefix(k, prefix); k, _ = cursor.Next() {
				holders[i] = append(holders[i], decodeKey(k[handleSize:]))
			}
		}
		return holders, nil
	})
}

// handleChange gives a handle to a paper, or takes it away.
type handleChange struct {
	handle canon.Handle
	key    paper.Key
	remove bool
}

// handleChanges gathers a batch's changes, so that they reach the tree in its own order.
type handleChanges []handleChange

func (c *handleChanges) replace(key paper.Key, before, after []canon.Handle) {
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
		k := binary.BigEndian.AppendUint32(appendHandle(nil, change.handle), uint32(change.key))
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
