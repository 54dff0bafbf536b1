package searchtest

import (
	"cmp"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"readpath/internal/format"
	"readpath/internal/paper"
	"readpath/internal/sample"
	"readpath/internal/search"
	"readpath/internal/text"
)

const (
	// sharedCorpora is relative to a back end's package.
	sharedCorpora  = "../../../../shared/corpora"
	queriesPerKind = 40
	benchmarkLimit = 200
)

// Benchmark measures an implementation's speed, and its recall of the exact
// best hits, on the shared libraries and on a generated one of
// READPATH_BENCH_PAPERS papers (100,000 unless set).
func Benchmark(b *testing.B, open func(b *testing.B) search.Index) {
	for _, name := range []string{"vis", "chi", "hepth"} {
		b.Run(name, func(b *testing.B) { benchmark(b, readShared(b, name), open(b)) })
	}
	b.Run("sample", func(b *testing.B) {
		size, err := strconv.Atoi(cmp.Or(os.Getenv("READPATH_BENCH_PAPERS"), "100000"))
		must(b, err)
		var c Corpus
		for record := range sample.Papers(sample.Options{Papers: size, Seed: 1}) {
			c = append(c, Document(paper.Key(len(c)+1), record.Work))
		}
		benchmark(b, c, open(b))
	})
}

func readShared(b *testing.B, name string) Corpus {
	file, err := os.Open(filepath.Join(sharedCorpora, name, "library.jsonl.gz"))
	if err != nil {
		b.Skip(err)
	}
	defer file.Close()
	library, err := format.Open(file)
	must(b, err)
	var c Corpus
	for record, err := range library.Records() {
		must(b, err)
		c = append(c, Document(paper.Key(len(c)+1), record.Work))
	}
	return c
}

func benchmark(b *testing.B, c Corpus, x search.Index) {
	defer x.Close()
	built := false
	b.Run("rebuild", func(b *testing.B) {
		for b.Loop() {
			must(b, x.Rebuild(b.Context(), c.All(), "benchmark"))
		}
		built = true
	})
	if !built { // -bench left it out
		must(b, x.Rebuild(b.Context(), c.All(), "benchmark"))
	}

	vocabulary := c.Vocabulary()
	for _, kind := range []struct {
		name  string
		terms func(doc *search.Document) text.Vector
	}{
		{"keywords", func(doc *search.Document) text.Vector { return keywords(doc, vocabulary) }},
		{"title", func(doc *search.Document) text.Vector { return vocabulary.Query(doc.Title) }},
		{"seeds", func(doc *search.Document) text.Vector { return c.joinedText(doc, vocabulary) }},
	} {
		b.Run(kind.name, func(b *testing.B) {
			queries := make([]search.Query, queriesPerKind)
			for i := range queries {
				queries[i] = search.Query{Terms: kind.terms(c.pick(i)), Vocabulary: vocabulary, Limit: benchmarkLimit}
			}
			benchmarkMatch(b, c, x, queries)
		})
	}

	b.Run("find", func(b *testing.B) {
		for i := 0; b.Loop(); i++ {
			words := paper.Words(c.pick(i).Title)
			_, err := x.Find(b.Context(), strings.Join(words[:min(4, len(words))], " "), search.Filter{}, 20)
			must(b, err)
		}
	})
	b.Run("update100", func(b *testing.B) {
		for b.Loop() {
			must(b, x.Update(b.Context(), c[:100], nil))
		}
	})
}

func benchmarkMatch(b *testing.B, c Corpus, x search.Index, queries []search.Query) {
	depths := []int{30, 100, benchmarkLimit}
	recalls := make([]float64, len(depths))
	for _, query := range queries {
		got, err := x.Match(b.Context(), query)
		must(b, err)
		want := c.Match(query)
		for i, depth := range depths {
			recalls[i] += recall(got, want[:min(depth, len(want))]) / float64(len(queries))
		}
	}

	var times []time.Duration
	for i := 0; b.Loop(); i++ {
		start := time.Now()
		_, err := x.Match(b.Context(), queries[i%len(queries)])
		must(b, err)
		times = append(times, time.Since(start))
	}
	slices.Sort(times)
	b.ReportMetric(times[len(times)*95/100].Seconds()*1000, "p95-ms")
	for i, depth := range depths {
		b.ReportMetric(recalls[i], fmt.Sprint("recall@", depth))
	}
}

func recall(got, want []search.Hit) float64 {
	missed := 0
	for _, hit := range want {
		if !slices.ContainsFunc(got, func(h search.Hit) bool { return h.Key == hit.Key }) {
			missed++
		}
	}
	return 1 - float64(missed)/float64(max(len(want), 1))
}

// pick spreads a few choices over the corpus.
func (c Corpus) pick(i int) *search.Document { return &c[i*7919%len(c)] }

// keywords stands for a short topic: the end of a title.
func keywords(doc *search.Document, vocabulary *text.Vocabulary) text.Vector {
	title, sum := doc.Text.Title(), text.Sum{}
	for _, term := range title[max(0, len(title)-2):] {
		sum[term] = vocabulary.IDF(term)
	}
	return sum.Vector()
}

// joinedText stands for a query from seeds: the heaviest terms of five papers on a subject.
func (c Corpus) joinedText(doc *search.Document, vocabulary *text.Vocabulary) text.Vector {
	sum := text.Sum{}
	for i, hit := range c.Match(search.Query{Terms: vocabulary.Query(doc.Title), Vocabulary: vocabulary, Limit: 25}) {
		if i%5 == 0 {
			sum.Add(c[hit.Key-1].Text.TFIDF(vocabulary), 1)
		}
	}
	return sum.Vector().Top(60)
}
