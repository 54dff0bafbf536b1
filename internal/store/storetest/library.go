package storetest

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"

	"readpath/internal/paper"
	"readpath/internal/store"
)

type keys = []paper.Key

var allParts = store.Parts{Text: true, Context: true, References: true, Citers: store.MaxCiters}

// library is one test and its locked store. Its methods end the test at any error.
type library struct {
	*testing.T
	open   func() (store.Store, error)
	store  store.Store
	unlock func()
}

func (l *library) connect() {
	l.Helper()
	var err error
	l.store, err = l.open()
	l.check(err)
	l.unlock, err = l.store.Lock(l.Context())
	l.check(err)
}

func (l *library) disconnect() {
	l.Helper()
	l.unlock()
	l.check(l.store.Close())
}

func (l *library) check(err error) {
	l.Helper()
	Check(l.T, err)
}

// equal takes a nil list and an empty one as the same.
func (l *library) equal(what string, got, want any) {
	l.Helper()
	if diff := gocmp.Diff(want, got, cmpopts.EquateEmpty()); diff != "" {
		l.Errorf("%s (-want +got):\n%s", what, diff)
	}
}

// Entry returns a small paper that cites some others.
func Entry(key paper.Key, year int, references ...paper.Key) store.Entry {
	p := &paper.Paper{Key: key, Work: paper.Work{
		IDs: []paper.ID{idOf(key)}, Title: fmt.Sprintf("Tide tables, part %d", key), Year: year,
	}}
	for _, to := range references {
		p.References = append(p.References, paper.Citation{To: to})
	}
	return entryOf(p)
}

// idOf falls as keys rise, so that an order by one is never taken for an order by the other.
func idOf(key paper.Key) paper.ID { return paper.ID(fmt.Sprintf("test:%07d", 9_999_999-key)) }

func entryOf(p *paper.Paper, fingerprints ...string) store.Entry {
	return store.Entry{Paper: p, Digest: store.NewDigest(p), Fingerprints: fingerprints}
}

func citing(key paper.Key, references ...paper.Citation) store.Entry {
	e := Entry(key, 2000)
	e.Paper.References = references
	return e
}

func (l *library) write(batch store.Batch) {
	l.Helper()
	l.check(l.store.Write(l.Context(), batch))
}

func (l *library) put(entries ...store.Entry) {
	l.Helper()
	l.write(store.Batch{Put: entries})
}

func (l *library) writeDerived(derived ...store.Derived) {
	l.Helper()
	l.check(l.store.WriteDerived(l.Context(), derived))
}

// deriveCiters gives each paper its citers, as a derivation would.
func (l *library) deriveCiters() {
	l.Helper()
	nodes := collect(l, l.store.ScanNodes(l.Context(), store.Parts{References: true}))
	slices.SortFunc(nodes, func(a, b *store.Node) int { return cmp.Or(b.Year-a.Year, cmp.Compare(a.ID, b.ID)) })
	citers := map[paper.Key]keys{}
	for _, n := range nodes {
		for _, c := range n.References {
			citers[c.To] = append(citers[c.To], n.Key)
		}
	}
	derived := make([]store.Derived, len(nodes))
	for i, n := range nodes {
		derived[i] = store.Derived{Key: n.Key, Citers: citers[n.Key], Scores: store.Scores{InDegree: len(citers[n.Key])}}
	}
	l.writeDerived(derived...)
}

func (l *library) state() store.State {
	l.Helper()
	state, err := l.store.State(l.Context())
	l.check(err)
	return state
}

func (l *library) statistics() *store.Statistics {
	l.Helper()
	statistics, err := l.store.Statistics(l.Context())
	l.check(err)
	return statistics
}

func (l *library) papers(of ...paper.Key) []*paper.Paper {
	l.Helper()
	papers, err := l.store.Papers(l.Context(), of)
	l.check(err)
	return papers
}

func (l *library) nodes(parts store.Parts, of ...paper.Key) []*store.Node {
	l.Helper()
	nodes, err := l.store.Nodes(l.Context(), of, parts)
	l.check(err)
	return nodes
}

func (l *library) lookup(handles ...string) []keys {
	l.Helper()
	holders, err := l.store.Lookup(l.Context(), handles)
	l.check(err)
	return holders
}

func (l *library) citers(pages ...store.Page) []keys {
	l.Helper()
	citers, err := l.store.Citers(l.Context(), pages)
	l.check(err)
	return citers
}

func (l *library) neighbourhood(t store.Traversal) []*store.Node {
	l.Helper()
	nodes, err := l.store.Neighbourhood(l.Context(), t)
	l.check(err)
	return nodes
}

func (l *library) coCited(citers keys, atLeast, limit int) []store.Count {
	l.Helper()
	counts, err := l.store.CoCited(l.Context(), citers, atLeast, limit)
	l.check(err)
	return counts
}

func (l *library) replaceAuthors(authors ...paper.Author) {
	l.Helper()
	l.check(l.store.ReplaceAuthors(l.Context(), authors))
}

func (l *library) authors(ids ...paper.ID) []*paper.Author {
	l.Helper()
	authors, err := l.store.Authors(l.Context(), ids)
	l.check(err)
	return authors
}

func (l *library) searchAuthors(name string, limit int) []*paper.Author {
	l.Helper()
	authors, err := l.store.SearchAuthors(l.Context(), name, limit)
	l.check(err)
	return authors
}

// hasReferences checks a paper's references by every way that there is to read them.
func (l *library) hasReferences(key paper.Key, want ...paper.Citation) {
	l.Helper()
	got := map[string][]paper.Citation{
		"Papers":        l.papers(key)[0].References,
		"Nodes":         l.nodes(allParts, key)[0].References,
		"Neighbourhood": l.neighbourhood(store.Traversal{From: keys{key}, Hops: 1, Budget: 1})[0].References,
	}
	for _, p := range collect(l, l.store.ScanPapers(l.Context())) {
		if p.Key == key {
			got["ScanPapers"] = p.References
		}
	}
	for _, n := range collect(l, l.store.ScanNodes(l.Context(), allParts)) {
		if n.Key == key {
			got["ScanNodes"] = n.References
		}
	}
	for call, references := range got {
		l.equal(fmt.Sprintf("references of %d from %s", key, call), references, want)
	}
}

// lacks checks that nothing is left of a paper.
func (l *library) lacks(key paper.Key) {
	l.Helper()
	l.equal("removed paper", l.papers(key), []*paper.Paper{nil})
	l.equal("removed node", l.nodes(allParts, key), []*store.Node{nil})
	l.equal("citers of a removed paper", l.citers(store.Page{Of: key, Limit: 10}), []keys{nil})
	if slices.Contains(keysOf(collect(l, l.store.ScanNodes(l.Context(), store.Parts{}))), key) {
		l.Errorf("a scan still finds paper %d", key)
	}
}

func collect[T any](l *library, scan iter.Seq2[T, error]) []T {
	l.Helper()
	var values []T
	for value, err := range scan {
		l.check(err)
		values = append(values, value)
	}
	return values
}

func keysOf(nodes []*store.Node) keys {
	found := make(keys, len(nodes))
	for i, n := range nodes {
		found[i] = n.Key
	}
	return found
}
