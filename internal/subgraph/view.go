package subgraph

import (
	"cmp"
	"context"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/search"
	"readpath/internal/store"
	"readpath/internal/text"
)

// View serves one request, from one goroutine. It holds one *store.Node for
// each paper, and fills that in as more parts are asked for. Papers that were
// deleted under it are left out of every result.
type View struct {
	Summary store.Summary
	*store.Statistics

	store store.Reader
	index search.Searcher
	held  nodeSet
}

// Scored is a paper with its score in some ranking.
type Scored struct {
	*store.Node
	Score float64
}

// Sort puts a ranking best first. Ties break by id, so that the order of import does not show.
func Sort(ranking []Scored) {
	slices.SortFunc(ranking, func(a, b Scored) int {
		if a.Score != b.Score {
			return cmp.Compare(b.Score, a.Score)
		}
		return cmp.Compare(a.ID, b.ID)
	})
}

// Node returns a paper that was fetched earlier, or nil.
func (v *View) Node(key paper.Key) *store.Node { return v.held[key].node }

// Resolve returns the key for each identifier as a user wrote it, or 0 for an unknown one.
func (v *View) Resolve(ctx context.Context, written []string) ([]paper.Key, error) {
	return store.Resolve(ctx, v.store, written)
}

// Fetch returns the nodes of some papers, in order, in at most one round trip.
func (v *View) Fetch(ctx context.Context, keys []paper.Key, parts store.Parts) ([]*store.Node, error) {
	if missing := v.held.lacking(keys, parts); len(missing) > 0 {
		fetched, err := v.store.Nodes(ctx, missing, parts)
		if err != nil {
			return nil, err
		}
		v.held.add(fetched, parts)
	}
	nodes := make([]*store.Node, 0, len(keys))
	for _, key := range keys {
		if node := v.Node(key); node != nil {
			nodes = append(nodes, node)
		}
	}
	return nodes, nil
}

// Expand returns the papers that a traversal reaches, with their references.
func (v *View) Expand(ctx context.Context, t store.Traversal) ([]*store.Node, error) {
	nodes, err := v.store.Neighbourhood(ctx, t)
	if err != nil {
		return nil, err
	}
	v.held.add(nodes, store.Parts{References: true})
	for i, node := range nodes {
		nodes[i] = v.Node(node.Key)
	}
	return nodes, nil
}

// Papers is store.Reader.Papers.
func (v *View) Papers(ctx context.Context, keys []paper.Key) ([]*paper.Paper, error) {
	return v.store.Papers(ctx, keys)
}

// CoCited is store.Reader.CoCited.
func (v *View) CoCited(ctx context.Context, citers []paper.Key, atLeast, limit int) ([]store.Count, error) {
	return v.store.CoCited(ctx, citers, atLeast, limit)
}

// Match returns the best BM25 matches of a query, best first, with the given parts.
func (v *View) Match(ctx context.Context, query text.Vector, filter search.Filter, limit int, parts store.Parts) ([]Scored, error) {
	if len(query) == 0 {
		return nil, nil
	}
	hits, err := v.index.Match(ctx, search.Query{
		Terms: query, Vocabulary: v.Vocabulary, Filter: filter, Limit: min(limit, search.MaxHits),
	})
	if err != nil {
		return nil, err
	}
	keys := make([]paper.Key, len(hits))
	for i, hit := range hits {
		keys[i] = hit.Key
	}
	if _, err := v.Fetch(ctx, keys, parts); err != nil {
		return nil, err
	}
	matches := make([]Scored, 0, len(hits))
	for _, hit := range hits {
		if node := v.Node(hit.Key); node != nil {
			matches = append(matches, Scored{node, hit.Score})
		}
	}
	Sort(matches)
	return matches, nil
}
