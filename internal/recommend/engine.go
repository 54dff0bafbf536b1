// Package recommend answers what to read. Each method is written once, against
// the store and index contracts, and computes on the subgraph that it fetched.
//
// A request takes three steps. An Engine method validates it and resolves it
// into a question. A method of the question, a file for each paper's, makes a
// ranking. The question then turns that into a List or a Path.
package recommend

import (
	"sync/atomic"

	"readpath/internal/search"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

// Engine answers questions about one library. It is safe for concurrent use.
type Engine struct {
	store  store.Reader
	index  search.Searcher
	source *subgraph.Source
	// baseSets is of the latest statistics that were asked for it.
	baseSets atomic.Pointer[BaseSets]
}

// New returns an engine over a store and its index.
func New(s store.Reader, index search.Searcher) *Engine {
	return &Engine{store: s, index: index, source: subgraph.NewSource(s, index)}
}
