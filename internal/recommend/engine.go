// Package recommend answers what to read. Each method is written once, against
// the store and index contracts, and computes on the subgraph that it fetched.
package recommend

import (
	"readpath/internal/search"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

// Engine answers questions about one library. It is safe for concurrent use.
type Engine struct {
	store  store.Reader
	index  search.Searcher
	source *subgraph.Source
}

// New returns an engine over a store and its index.
func New(s store.Reader, index search.Searcher) *Engine {
	return &Engine{store: s, index: index, source: subgraph.NewSource(s, index)}
}
