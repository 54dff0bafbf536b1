package recommend

import (
	"context"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/search"
	"readpath/internal/store"
	"readpath/internal/subgraph"
	"readpath/internal/text"
)

const (
	// topicSize is how many text matches stand for a topic, in Raamkumar et al. and Ekstrand et al. alike.
	topicSize = 200
	// maxQueryTerms bounds the work of the index.
	maxQueryTerms = 60
)

// seedParts is what a question holds of each of its seeds.
var seedParts = store.Parts{Text: true, References: true}

// question is one request, with its identifiers resolved, and its view of the library.
type question struct {
	*subgraph.View
	size int
	// topic is as the user wrote it, and query is its terms. Both may be empty.
	topic string
	query text.Vector
	// seeds are the user's papers, each once, with seedParts. Those of a profile
	// are newest first, and a draft among them has no Key.
	seeds       []*store.Node
	notRelevant []paper.Key

	filter search.Filter
	// hidden holds the papers that are never entries, whatever the filter says.
	hidden map[paper.Key]bool
	// narrowed says that the user ruled some papers out.
	narrowed bool
	warnings []Warning
}

// ask starts a question from the parts that all requests share.
func (e *Engine) ask(ctx context.Context, size int, filter *Filter, notRelevant []string) (*question, error) {
	if filter == nil {
		filter = &Filter{IncludeCitedOnly: true}
	}
	if err := firstOf(checkSize(size), filter.check(), checkCount("notRelevant", len(notRelevant), MaxExcluded)); err != nil {
		return nil, err
	}
	view, err := e.source.View(ctx)
	if err != nil {
		return nil, err
	}
	keys, err := view.Resolve(ctx, slices.Concat(notRelevant, filter.Exclude))
	if err != nil {
		return nil, err
	}
	q := &question{
		View: view, size: size, notRelevant: distinct(keys[:len(notRelevant)]),
		filter: filter.forIndex(), hidden: map[paper.Key]bool{},
	}
	q.hide(distinct(keys)...)
	q.narrowed = len(q.hidden) > 0 || !q.filter.IsZero()
	q.warnOfLibrary()
	return q, nil
}

func (f *Filter) forIndex() search.Filter {
	filter := search.Filter{YearFrom: valueOr(f.YearFrom, 0), YearTo: valueOr(f.YearTo, 0), RecordsOnly: !f.IncludeCitedOnly}
	for _, venue := range f.Venues {
		filter.Venues = append(filter.Venues, text.Phrase(venue))
	}
	return filter
}

func (q *question) setTopic(topic string) {
	q.topic, q.query = topic, q.Vocabulary.Query(topic).Top(maxQueryTerms)
}

// setSeeds fails if the library has none of the papers.
func (q *question) setSeeds(ctx context.Context, written []string) error {
	keys, err := q.Resolve(ctx, written)
	if err != nil {
		return err
	}
	if q.seeds, err = q.Fetch(ctx, distinct(keys), seedParts); err != nil {
		return err
	}
	return q.checkSeeds(unresolved(written, keys))
}

// unresolved returns the identifiers for which there is no key.
func unresolved(written []string, keys []paper.Key) []string {
	var unknown []string
	for i, key := range keys {
		if key == 0 {
			unknown = append(unknown, written[i])
		}
	}
	return unknown
}

func (q *question) checkSeeds(unknown []string) error {
	if len(q.seeds) == 0 {
		return paper.Errorf(paper.NotFound, "the library does not have %s", quoteSome(unknown))
	}
	for _, seed := range q.seeds {
		if slices.Contains(q.notRelevant, seed.Key) {
			return invalid("%s is both a paper to start from and in notRelevant", seed.ID)
		}
	}
	if len(unknown) > 0 {
		q.warn(WarnUnknownSeed, "Not in the library, and so left out: %s.", quoteSome(unknown))
	}
	return nil
}

func (q *question) hide(keys ...paper.Key) {
	for _, key := range keys {
		q.hidden[key] = true
	}
}

// admits reports whether a paper may be an entry.
func (q *question) admits(node *store.Node) bool {
	return !q.hidden[node.Key] && q.filter.Admits(&node.Facts)
}

// admitted returns those of a ranking that may be entries, in the same order and storage.
func (q *question) admitted(papers []subgraph.Scored) []subgraph.Scored {
	return slices.DeleteFunc(papers, func(p subgraph.Scored) bool { return !q.admits(p.Node) })
}

// match returns the best text matches that may be entries, with the given parts.
func (q *question) match(ctx context.Context, query text.Vector, limit int, parts store.Parts) ([]subgraph.Scored, error) {
	matches, err := q.Match(ctx, query, q.filter, limit+len(q.hidden), parts)
	return first(q.admitted(matches), limit), err
}
