package searchtest

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
	"strings"

	"readpath/internal/paper"
	"readpath/internal/search"
	"readpath/internal/store"
	"readpath/internal/text"
)

// Corpus is some documents, and the oracle for an index that holds them.
type Corpus []search.Document

// Document returns the document of a work.
func Document(key paper.Key, work paper.Work) search.Document {
	work.IDs = []paper.ID{paper.ID(fmt.Sprint("test:", key))}
	p := &paper.Paper{Key: key, Work: work}
	return search.NewDocument(p, store.NewDigest(p))
}

// Generate returns documents with keys from 1, the same on every call. Their
// words are "w0", "w1" and so on, each rarer than the last, and every title
// ends in "paper". Their venues are "v0" to "v3". A few have no year or are cited only.
func Generate(size int) Corpus {
	random := rand.New(rand.NewPCG(1, 2))
	ranks := rand.NewZipf(random, 1.1, 3, uint64(2*size))
	words := func(n int) string {
		var b strings.Builder
		for range n {
			fmt.Fprintf(&b, "w%d ", ranks.Uint64())
		}
		return b.String()
	}
	c := make(Corpus, size)
	for i := range c {
		work := paper.Work{Title: words(3) + "paper", Abstract: words(random.IntN(30)), Venue: fmt.Sprint("v", random.IntN(4))}
		if i%10 != 0 {
			work.Year = 1995 + random.IntN(20)
		}
		c[i] = Document(paper.Key(i+1), work)
		c[i].Facts.CitedOnly = i%7 == 0
	}
	return c
}

// All returns the documents as Rebuild takes them.
func (c Corpus) All() iter.Seq2[search.Document, error] {
	return func(yield func(search.Document, error) bool) {
		for _, doc := range c {
			if !yield(doc, nil) {
				return
			}
		}
	}
}

// Vocabulary returns the documents' term statistics.
func (c Corpus) Vocabulary() *text.Vocabulary {
	var tally text.Tally
	for i := range c {
		tally.Add(&c[i].Text)
	}
	return tally.Vocabulary()
}

// Query returns the query for some words.
func (c Corpus) Query(words string, limit int) search.Query {
	vocabulary := c.Vocabulary()
	return search.Query{Terms: vocabulary.Query(words), Vocabulary: vocabulary, Limit: limit}
}

// Match answers a query by scoring every document.
func (c Corpus) Match(query search.Query) []search.Hit {
	var hits []search.Hit
	for i := range c {
		score := c[i].Text.BM25(query.Terms, query.Vocabulary.AverageLength())
		if score > 0 && query.Filter.Admits(&c[i].Facts) {
			hits = append(hits, search.Hit{Key: c[i].Key, Score: score})
		}
	}
	slices.SortFunc(hits, func(a, b search.Hit) int { return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.Key, b.Key)) })
	return hits[:min(len(hits), query.Limit)]
}

// SameHits reports whether two answers differ by no more than rounding.
func SameHits(a, b []search.Hit) bool {
	return slices.EqualFunc(a, b, func(a, b search.Hit) bool { return a.Key == b.Key && math.Abs(a.Score-b.Score) <= 1e-9*a.Score })
}
