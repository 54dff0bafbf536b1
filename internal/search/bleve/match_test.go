package bleve

import (
	"slices"
	"testing"

	"readpath/internal/search"
	"readpath/internal/search/searchtest"
)

func TestMatchBeyondItsBudget(t *testing.T) {
	c := searchtest.Generate(3 * shortlistSize)
	x := open(t, t.TempDir(), Options{})
	for part := range slices.Chunk(c, 500) { // enough segments for scorch to merge some
		must(t, x.Update(t.Context(), part, nil))
	}
	must(t, x.Update(t.Context(), c[:100], nil))

	for name, filter := range map[string]search.Filter{"all": {}, "narrow filter": {YearFrom: 2001, YearTo: 2001}} {
		t.Run(name, func(t *testing.T) {
			query := c.Query("paper w0 w1 w2 w8 w30 w200", 100)
			query.Filter = filter
			got, err := read(t.Context(), x, func(s *snapshot) ([]search.Hit, error) {
				return s.match(t.Context(), query, len(c)) // under half of the query's postings
			})
			must(t, err)
			if want := c.Match(query); !searchtest.SameHits(got, want) {
				t.Errorf("got %v\nwant %v", got, want)
			}
		})
	}
}
