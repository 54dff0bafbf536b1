package recommend

import (
	"context"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/search"
	"readpath/internal/store"
)

// Search looks papers up. An identifier gives its paper or none. Otherwise the
// papers whose title and authors have all the words come first, and then the
// BM25 matches, up to search.MaxHits in all.
func (e *Engine) Search(ctx context.Context, words string, filter *Filter) ([]paper.Key, error) {
	if err := checkWords("query", words); err != nil {
		return nil, err
	}
	q, err := e.ask(ctx, MaxSize, filter, nil)
	if err != nil {
		return nil, err
	}
	named, err := q.Resolve(ctx, []string{words})
	if err != nil {
		return nil, err
	}
	if named[0] != 0 || isRegisteredID(words) {
		nodes, err := q.Fetch(ctx, named, store.Parts{})
		return store.Keys(slices.DeleteFunc(nodes, func(node *store.Node) bool { return !q.admits(node) })), err
	}

	keys, err := e.index.Find(ctx, words, q.filter, search.MaxHits)
	if err != nil {
		return nil, err
	}
	if q.setTopic(words); len(q.query) > 0 {
		hits, err := e.index.Match(ctx, search.Query{Terms: q.query, Vocabulary: q.Vocabulary, Filter: q.filter, Limit: search.MaxHits})
		if err != nil {
			return nil, err
		}
		for _, hit := range hits {
			keys = append(keys, hit.Key)
		}
	}
	return first(slices.DeleteFunc(distinct(keys), func(key paper.Key) bool { return q.hidden[key] }), search.MaxHits), nil
}

// isRegisteredID reports whether words can only be an identifier, unlike "1984" or "Vega: a grammar".
func isRegisteredID(words string) bool {
	id, _ := paper.ParseID(words)
	return id.Scheme() == paper.DOI || id.Scheme() == paper.ArXiv
}
