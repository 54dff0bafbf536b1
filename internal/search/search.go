// Package search is the contract between readpath and its text index. An
// index holds nothing that cannot be rebuilt from the store.
package search

import (
	"context"
	"iter"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/text"
)

// MaxHits is the most that one query returns.
const MaxHits = 1000

// Index is safe for concurrent use. A server that cannot be reached gives
// paper.Unavailable with its name; driver errors never pass untranslated.
type Index interface {
	Searcher
	Writer
	Close() error
}

// Searcher is what a request may ask.
type Searcher interface {
	// Match returns the best papers that have any of the query's terms, best
	// first and then by key. An index works within a budget, so it may miss a
	// weak match, but each Score is the paper's text.Document.BM25.
	Match(ctx context.Context, query Query) ([]Hit, error)
	// Find looks a paper up as a person types it: it returns those whose title
	// and authors' names have all the words, forgiving a typo in a long one,
	// closest first. The words are never read as operators.
	Find(ctx context.Context, words string, filter Filter, limit int) ([]paper.Key, error)
}

// Writer changes an index. Changes are searchable when a call returns.
type Writer interface {
	// Update adds or replaces documents by key, then removes others.
	Update(ctx context.Context, put []Document, remove []paper.Key) error
	// Rebuild builds a new index beside this one and swaps it in with the
	// stamp, so that searches never see a part. On failure the old one stays.
	Rebuild(ctx context.Context, documents iter.Seq2[Document, error], stamp string) error
	// Stamp returns what was last set, or "". It says which state of which store
	// the index reflects. It is cheap, and doubles as the health check.
	Stamp(ctx context.Context) (string, error)
	// SetStamp is durable, along with every change before it.
	SetStamp(ctx context.Context, stamp string) error
}

// Document is a paper as an index holds it.
type Document struct {
	Key     paper.Key
	Title   string
	Authors []string
	store.Digest
}

// NewDocument returns the document for a paper and its digest.
func NewDocument(p *paper.Paper, digest store.Digest) Document {
	doc := Document{Key: p.Key, Title: p.DisplayTitle(), Digest: digest}
	for _, author := range p.Authors {
		doc.Authors = append(doc.Authors, author.Name)
	}
	return doc
}

// Query is a BM25 query.
type Query struct {
	// Terms has each term's IDF in its weight.
	Terms text.Vector
	// Vocabulary gives the average length, and tells an index what each term will cost.
	Vocabulary *text.Vocabulary
	Filter     Filter
	// Limit is at most MaxHits.
	Limit int
}

// Hit is a paper that matches a query.
type Hit struct {
	Key   paper.Key
	Score float64
}

// Filter narrows a search. Its zero value admits every paper.
type Filter struct {
	// YearFrom and YearTo are inclusive, and 0 for no bound. A paper without a
	// year passes no bound.
	YearFrom, YearTo int
	// Venues holds text.Phrase of each venue's name.
	Venues []text.Term
	// RecordsOnly leaves out cited-only papers.
	RecordsOnly bool
}

// IsZero reports whether the filter admits every paper.
func (f Filter) IsZero() bool {
	return f.YearFrom == 0 && f.YearTo == 0 && len(f.Venues) == 0 && !f.RecordsOnly
}

// Admits reports whether a paper passes the filter.
func (f Filter) Admits(facts *store.Facts) bool {
	switch {
	case f.RecordsOnly && facts.CitedOnly:
		return false
	case f.YearFrom != 0 && facts.Year < f.YearFrom:
		return false
	case f.YearTo != 0 && (facts.Year == 0 || facts.Year > f.YearTo):
		return false
	default:
		return len(f.Venues) == 0 || slices.Contains(f.Venues, facts.Venue)
	}
}
