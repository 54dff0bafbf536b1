package bolt

import (
	"bytes"
	"encoding/binary"

	"go.etcd.io/bbolt"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// snapshot is the library as one read transaction sees it.
type snapshot struct {
	tx                                  *bbolt.Tx
	papers, digests, derived, redirects table
	removed                             keySet
}

func newSnapshot(tx *bbolt.Tx) *snapshot {
	return &snapshot{
		tx:        tx,
		papers:    table{tx: tx, name: papersBucket},
		digests:   table{tx: tx, name: digestsBucket},
		derived:   table{tx: tx, name: derivedBucket},
		redirects: table{tx: tx, name: redirectsBucket},
		removed:   tx.Bucket(metaBucket).Get(removedField),
	}
}

func (s *snapshot) paper(key paper.Key, record []byte) (*paper.Paper, error) {
	p, err := decodeRecord(key, record)
	if err != nil {
		return nil, err
	}
	p.References = s.redirect(key, p.References)
	return p, nil
}

func (s *snapshot) node(key paper.Key, digest []byte, parts store.Parts) (*store.Node, error) {
	n := &store.Node{Key: key}
	if err := decodeDigest(n, digest, parts); err != nil {
		return nil, err
	}
	n.References = s.redirect(key, n.References)
	if derived := s.derived.get(key); derived != nil {
		return n, decodeDerived(n, derived, parts)
	}
	return n, nil
}

// table reads a bucket of paper keys through one cursor, where Bucket.Get would allocate one a call.
type table struct {
	tx     *bbolt.Tx
	name   []byte
	cursor *bbolt.Cursor
	at     paper.Key
	sought [4]byte
}

// get returns a key's value or nil. It lasts as long as the transaction.
func (t *table) get(key paper.Key) []byte {
	binary.BigEndian.PutUint32(t.sought[:], uint32(key))
	var k, v []byte
	switch {
	case t.cursor == nil:
		t.cursor = t.tx.Bucket(t.name).Cursor()
		k, v = t.cursor.Seek(t.sought[:])
	case t.at != 0 && key == t.at+1:
		k, v = t.cursor.Next()
	default:
		k, v = t.cursor.Seek(t.sought[:])
	}
	if !bytes.Equal(k, t.sought[:]) {
		t.at = 0
		return nil
	}
	t.at = key
	return v
}
