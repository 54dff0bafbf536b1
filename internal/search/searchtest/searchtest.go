// Package searchtest is the conformance suite of search.Index. Its calls are
// sequential and the same on every run, so that a server's answers can be replayed.
package searchtest

import (
	"slices"
	"testing"

	"readpath/internal/paper"
	"readpath/internal/search"
)

// Run checks an implementation. Each call of open returns a new, empty index, which Run closes.
func Run(t *testing.T, open func(t *testing.T) search.Index) {
	for _, test := range []struct {
		name string
		run  func(*testing.T, search.Index)
	}{
		{"Empty", testEmpty},
		{"Match", testMatch},
		{"MatchTies", testMatchTies},
		{"MatchExtremes", testMatchExtremes},
		{"Filter", testFilter},
		{"Find", testFind},
		{"TextStaysText", testTextStaysText},
		{"Update", testUpdate},
		{"Stamp", testStamp},
		{"Rebuild", testRebuild},
		{"RebuildFails", testRebuildFails},
		{"Canceled", testCanceled},
	} {
		t.Run(test.name, func(t *testing.T) {
			x := open(t)
			t.Cleanup(func() { must(t, x.Close()) })
			test.run(t, x)
		})
	}
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// wantMatch compares an index with the oracle, hit by hit.
func wantMatch(t *testing.T, x search.Index, c Corpus, query search.Query) {
	t.Helper()
	got, err := x.Match(t.Context(), query)
	must(t, err)
	if want := c.Match(query); !SameHits(got, want) {
		t.Errorf("Match(%d terms, %+v, limit %d)\n got %v\nwant %v", len(query.Terms), query.Filter, query.Limit, got, want)
	}
}

func wantFind(t *testing.T, x search.Index, words string, limit int, want ...paper.Key) {
	t.Helper()
	got, err := x.Find(t.Context(), words, search.Filter{}, limit)
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("Find(%.80q) = %v, %v; want %v", words, got, err, want)
	}
}

func wantStamp(t *testing.T, x search.Index, want string) {
	t.Helper()
	if got, err := x.Stamp(t.Context()); err != nil || got != want {
		t.Errorf("Stamp() = %q, %v; want %q", got, err, want)
	}
}
