// Package subgraph gives one request its view of a library: the part of the
// citation graph that it has fetched so far, and the means to fetch more.
package subgraph

import (
	"context"
	"sync/atomic"

	"readpath/internal/search"
	"readpath/internal/store"
)

// Source opens views of one library. It is safe for concurrent use.
type Source struct {
	store  store.Reader
	index  search.Searcher
	latest atomic.Pointer[edition]
	// loading admits one loader of statistics, and lets the others give up with their contexts.
	loading chan struct{}
}

// edition is the statistics of one derivation.
type edition struct {
	number     int
	statistics *store.Statistics
}

// NewSource returns a source over a store and its index.
func NewSource(s store.Reader, index search.Searcher) *Source {
	return &Source{store: s, index: index, loading: make(chan struct{}, 1)}
}

// View starts a request. It notices an import by any process.
func (s *Source) View(ctx context.Context) (*View, error) {
	state, err := s.store.State(ctx)
	if err != nil {
		return nil, err
	}
	statistics, err := s.statistics(ctx, state.Edition)
	if err != nil {
		return nil, err
	}
	return &View{Summary: state.Summary, Statistics: statistics, store: s.store, index: s.index, held: nodeSet{}}, nil
}

func (s *Source) statistics(ctx context.Context, number int) (*store.Statistics, error) {
	if e := s.latest.Load(); e != nil && e.number == number {
		return e.statistics, nil
	}
	select {
	case s.loading <- struct{}{}:
		defer func() { <-s.loading }()
	case <-ctx.Done():
		return nil, ctx.Err()
	}
	if e := s.latest.Load(); e != nil && e.number == number {
		return e.statistics, nil
	}
	statistics, err := s.store.Statistics(ctx)
	if err != nil {
		return nil, err
	}
	s.latest.Store(&edition{number, statistics})
	return statistics, nil
}
