package meili

import (
	"cmp"
	"context"
	"slices"

	"github.com/meilisearch/meilisearch-go"

	"readpath/internal/paper"
	"readpath/internal/search"
	"readpath/internal/text"
)

const (
	// A query scores so many candidates for each hit that it wants, within bounds.
	candidatesPerHit                 = 8
	fewestCandidates, mostCandidates = 600, 2500
	// maxProbes bounds the counts that look for a threshold.
	maxProbes = 5
)

// Match implements search.Searcher. Where few papers have any of the terms, all
// are scored. Otherwise the candidates are those that meet a plan's threshold.
func (x *Index) Match(ctx context.Context, query search.Query) ([]search.Hit, error) {
	return call(ctx, x.timeout, func(ctx context.Context) ([]search.Hit, error) {
		m := newMatch(x.live(), query)
		if m.Limit <= 0 || len(m.wanted) == 0 {
			return nil, nil
		}
		if err := m.gather(ctx); err != nil {
			return nil, err
		}
		return m.best(), nil
	})
}

// match is one query under way.
type match struct {
	search.Query
	index  meilisearch.IndexManager
	filter filter
	// wanted holds the terms that raise a score.
	wanted text.Vector
	// room is how many candidates to score.
	room   int
	scores map[paper.Key]float64
}

func newMatch(index meilisearch.IndexManager, query search.Query) *match {
	query.Limit = min(query.Limit, search.MaxHits)
	return &match{
		Query: query, index: index, filter: newFilter(query.Filter), scores: map[paper.Key]float64{},
		wanted: slices.DeleteFunc(slices.Clone(query.Terms), func(t text.Weighted) bool { return t.Weight <= 0 }),
		room:   min(max(candidatesPerHit*query.Limit, fewestCandidates), mostCandidates),
	}
}

func (m *match) gather(ctx context.Context) error {
	postings, tokens := 0, make([]string, len(m.wanted))
	for i, term := range m.wanted {
		postings += m.Vocabulary.Frequency(term.Term)
		tokens[i] = token(term.Term, 0)
	}
	anyTerm, documents := anyOf(termsAttribute, tokens), m.Vocabulary.Documents()
	if min(postings, documents) <= m.room {
		// The statistics may lag behind the index, so the server's count has the last word.
		total, err := m.score(ctx, anyTerm)
		if err != nil || total <= m.room {
			return err
		}
		documents = max(documents, total)
	}

	fitting, overflowing, err := m.bracket(ctx, newPlan(m.wanted, m.Vocabulary, documents), anyTerm)
	if err == nil && fitting.count > 0 {
		_, err = m.score(ctx, fitting.clause)
	}
	if err == nil && !m.enough(fitting) {
		_, err = m.score(ctx, overflowing.clause)
	}
	return err
}

func (m *match) best() []search.Hit {
	hits := make([]search.Hit, 0, len(m.scores))
	for key, score := range m.scores {
		hits = append(hits, search.Hit{Key: key, Score: score})
	}
	slices.SortFunc(hits, func(a, b search.Hit) int { return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.Key, b.Key)) })
	return hits[:min(len(hits), m.Limit)]
}

// probe is a threshold with its formula, and how many papers meet it.
type probe struct {
	threshold points
	clause    clause
	count     int
}

func (m *match) enough(p probe) bool { return p.count >= max(m.room/2, m.Limit) }

// bracket looks for a threshold whose papers nearly fill the room. It returns
// the lowest that it found to fit, and the highest that it did not.
func (m *match) bracket(ctx context.Context, p *plan, anyTerm clause) (fitting, overflowing probe, err error) {
	fitting, overflowing = probe{threshold: p.unreachable()}, probe{clause: anyTerm}
	aim := 0.75 * float64(m.room)
	next := p.threshold(aim / 2) // the terms of a query go together more often than chance
	for range maxProbes {
		if m.enough(fitting) || fitting.threshold-overflowing.threshold == 1 {
			break
		}
		if next <= overflowing.threshold || next >= fitting.threshold {
			next = (overflowing.threshold + fitting.threshold) / 2
		}
		tried := probe{threshold: next, clause: p.atLeast(next)}
		if tried.count, err = m.count(ctx, tried.clause); err != nil {
			break
		}
		if tried.count <= m.room {
			fitting = tried
		} else {
			overflowing = tried
		}
		next = p.threshold(p.expected(next) * aim / float64(tried.count+1))
	}
	return fitting, overflowing, err
}

func (m *match) count(ctx context.Context, c clause) (int, error) {
	if len(c) == 0 {
		return 0, nil
	}
	result, err := m.fetch(ctx, c, keyAttribute, 1)
	return int(result.Total), err
}

// score adds the papers for which a clause holds, as far as there is room, and returns how many there are in all.
func (m *match) score(ctx context.Context, c clause) (int, error) {
	result, err := m.fetch(ctx, c, textAttribute, m.room)
	if err != nil {
		return 0, err
	}
	var doc text.Document
	for _, hit := range result.Results {
		key, err := readText(hit, &doc)
		if err != nil {
			return 0, err
		}
		if score := doc.BM25(m.Terms, m.Vocabulary.AverageLength()); score > 0 {
			m.scores[key] = score
		}
	}
	return int(result.Total), nil
}

// fetch uses the documents route, which gives a paper for a third of what a search hit costs.
func (m *match) fetch(ctx context.Context, c clause, attribute string, limit int) (result meilisearch.DocumentsResult, err error) {
	query := meilisearch.DocumentsQuery{Filter: m.filter.and(c), Fields: []string{attribute}, Limit: int64(limit)}
	err = m.index.GetDocuments(ctx, &query, &result)
	return result, err
}
