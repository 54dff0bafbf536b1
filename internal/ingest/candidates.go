package ingest

import (
	"context"
	"maps"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
)

const (
	// fetchSize is the most handles or keys in one call of the store.
	fetchSize = 10_000
	// maxHolders is the most papers that can share a fingerprint before it says nothing.
	maxHolders = 100
)

// candidates is the part of a library that some incoming works could match. It
// is fetched at once, so that matching them costs no further round trip.
type candidates struct {
	holders map[string][]paper.Key
	papers  map[paper.Key]*work
	// mergedInto forwards the keys of papers that have become part of others.
	mergedInto map[paper.Key]paper.Key
}

// fetchCandidates looks up the works' probes and some bare ids. The paper that
// a bare id names is not fetched, for its key is all that a citation needs.
func fetchCandidates(ctx context.Context, r store.Reader, works []*work, bare []paper.ID) (*candidates, error) {
	c := &candidates{
		holders:    make(map[string][]paper.Key, 4*len(works)+len(bare)/2),
		papers:     make(map[paper.Key]*work, len(works)),
		mergedInto: map[paper.Key]paper.Key{},
	}
	for _, w := range works {
		for _, probe := range w.probes {
			c.holders[probe] = nil
		}
	}
	for _, id := range bare {
		c.holders[string(id)] = nil
	}
	if err := c.lookUp(ctx, r); err != nil {
		return nil, err
	}

	var keys []paper.Key
	for _, w := range works {
		keys = append(keys, c.holdersOf(w.probes...)...)
	}
	for _, id := range bare {
		if holders := c.holders[string(id)]; len(holders) > 1 {
			keys = append(keys, holders...)
		}
	}
	return c, c.load(ctx, r, keys)
}

func (c *candidates) lookUp(ctx context.Context, r store.Reader) error {
	for handles := range slices.Chunk(slices.Collect(maps.Keys(c.holders)), fetchSize) {
		found, err := r.Lookup(ctx, handles)
		if err != nil {
			return err
		}
		for i, keys := range found {
			if len(keys) > 0 {
				c.holders[handles[i]] = slices.Clip(keys)
			}
		}
	}
	return nil
}

func (c *candidates) load(ctx context.Context, r store.Reader, keys []paper.Key) error {
	for chunk := range slices.Chunk(distinct(keys), fetchSize) {
		papers, err := r.Papers(ctx, chunk)
		if err != nil {
			return err
		}
		for _, p := range papers {
			if p != nil {
				c.papers[p.Key] = newWork(p)
			}
		}
	}
	return nil
}

// holdersOf returns the distinct papers that have any of the handles.
func (c *candidates) holdersOf(handles ...string) []paper.Key {
	var keys []paper.Key
	for _, handle := range handles {
		holders := c.holders[handle]
		if len(holders) > maxHolders && isFingerprint(handle) {
			continue
		}
		for _, key := range holders {
			if key = c.current(key); !slices.Contains(keys, key) {
				keys = append(keys, key)
			}
		}
	}
	return keys
}

// holderOf returns the paper that an id names, or 0. Of several that have the
// id, as chapters can have their book's DOI, it prefers one that goes by it.
func (c *candidates) holderOf(id paper.ID) paper.Key {
	holders := c.holders[string(id)]
	if len(holders) == 0 {
		return 0
	}
	if len(holders) > 1 {
		for _, key := range holders {
			if p := c.papers[c.current(key)]; p != nil && p.ID() == id {
				return p.Key
			}
		}
	}
	return c.current(holders[0])
}

func (c *candidates) current(key paper.Key) paper.Key {
	for {
		into, ok := c.mergedInto[key]
		if !ok {
			return key
		}
		key = into
	}
}

// file makes a new or changed paper a candidate for the works still to come.
func (c *candidates) file(p *work) {
	c.papers[p.Key] = p
	for _, handle := range append(idHandles(p.IDs), p.fingerprints()...) {
		if holders, sought := c.holders[handle]; sought && !slices.Contains(holders, p.Key) {
			c.holders[handle] = append(holders, p.Key)
		}
	}
}
