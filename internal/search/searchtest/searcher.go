package searchtest

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"readpath/internal/paper"
	"readpath/internal/search"
	"readpath/internal/text"
)

func testEmpty(t *testing.T, x search.Index) {
	wantStamp(t, x, "")
	wantMatch(t, x, nil, Corpus{}.Query("anything", 10))
	wantFind(t, x, "anything", 10)
}

// A library this small is within any index's budget, so answers are exact.
func testMatch(t *testing.T, x search.Index) {
	c := Generate(120)
	must(t, x.Rebuild(t.Context(), c.All(), "stamp"))

	var joined strings.Builder
	for i := range 60 {
		joined.WriteString(strings.Repeat(fmt.Sprintf("w%d ", 2*i), 1+i%3))
	}
	for _, words := range []string{"w0", "w40", "w1 w2 w30", "unheard w25", "unheard", "the of", joined.String()} {
		wantMatch(t, x, c, c.Query(words, 20))
	}
	for _, limit := range []int{0, 1, search.MaxHits} {
		wantMatch(t, x, c, c.Query("w3 w9 w27", limit))
	}

	// The library's statistics may lag behind its index.
	wantMatch(t, x, c, c[:5].Query("w2 w35 w50", 20))
	wantMatch(t, x, c, Corpus{}.Query("w2 w35 w50", 20))
}

func testMatchTies(t *testing.T, x search.Index) {
	var c Corpus
	for _, key := range []paper.Key{100, 9, 10, math.MaxUint32, 2, 1000, 11} {
		c = append(c, Document(key, paper.Work{Title: "Tidal mills"}))
	}
	must(t, x.Update(t.Context(), c[:3], nil))
	must(t, x.Update(t.Context(), c[3:], nil))
	for _, limit := range []int{1, 3, 10} {
		wantMatch(t, x, c, c.Query("tidal mill", limit))
	}
	wantFind(t, x, "tidal mills", 3, 2, 9, 10)
}

func testMatchExtremes(t *testing.T, x search.Index) {
	var endless strings.Builder
	for i := range 2500 {
		fmt.Fprintf(&endless, "w%d ", i)
	}
	c := Corpus{
		Document(1, paper.Work{Title: "Echo", Abstract: strings.Repeat("echo ", 400)}),
		Document(2, paper.Work{Title: "An echo of a full text", Abstract: endless.String()}),
		Document(3, paper.Work{}),
		Document(4, paper.Work{Title: "Echo chambers"}),
	}
	must(t, x.Update(t.Context(), c, nil))
	for _, words := range []string{"echo", "w1990", "w2400", endless.String()} {
		wantMatch(t, x, c, c.Query(words, 10))
	}
}

func testFilter(t *testing.T, x search.Index) {
	c := Generate(60)
	must(t, x.Update(t.Context(), c, nil))
	venues := []text.Term{text.Phrase("v1"), text.Phrase("v3")}
	for _, filter := range []search.Filter{
		{YearFrom: 2005},
		{YearTo: 2005},
		{YearFrom: 2003, YearTo: 2003},
		{YearFrom: 2010, YearTo: 2000},
		{YearFrom: -1},
		{YearTo: -1},
		{Venues: venues},
		{Venues: []text.Term{text.Phrase("nowhere")}},
		{RecordsOnly: true},
		{YearFrom: 1998, YearTo: 2012, Venues: venues, RecordsOnly: true},
	} {
		query := c.Query("paper w1 w5", 10)
		query.Filter = filter
		wantMatch(t, x, c, query)

		var want []paper.Key
		for i := range c {
			if filter.Admits(&c[i].Facts) {
				want = append(want, c[i].Key)
			}
		}
		if got, err := x.Find(t.Context(), "paper", filter, len(c)); err != nil || !slices.Equal(got, want) {
			t.Errorf("Find with %+v = %v, %v; want %v", filter, got, err, want)
		}
	}
}

func testFind(t *testing.T, x search.Index) {
	const long = "One two three four five six seven eight nine ten eleven twelve"
	must(t, x.Update(t.Context(), Corpus{
		Document(1, paper.Work{Title: "Lantern design for deep harbours", Authors: []paper.Byline{{Name: "Inès Øvrebø"}}}),
		Document(2, paper.Work{Title: "Lantern design", Authors: []paper.Byline{{Name: "Tam Quill"}, {Name: "Inès Øvrebø"}}}),
		Document(3, paper.Work{Title: "Lanterns design"}),
		Document(4, paper.Work{Title: "Fog", Abstract: "Lantern design in fog."}),
		Document(5, paper.Work{Title: "To be or not to be"}),
		Document(6, paper.Work{Title: long + " thirteen"}),
		Document(7, paper.Work{Title: long}),
		Document(8, paper.Work{Title: "Маяки Балтики"}),
		Document(9, paper.Work{Title: "灯台の設計"}),
	}, nil))

	wantFind(t, x, "lantern design", 10, 2, 1, 3) // no typo first, then the shorter title
	wantFind(t, x, "DESIGN, lantern!", 2, 2, 1)
	wantFind(t, x, "lantern design", 0)
	wantFind(t, x, "deep harbuors", 10, 1)
	wantFind(t, x, "deep harbour", 10, 1)
	wantFind(t, x, "fig", 10)
	wantFind(t, x, "lant", 10)
	wantFind(t, x, "lantern fog", 10)
	wantFind(t, x, "ines ovrebo", 10, 2, 1)
	wantFind(t, x, "Quill lantern", 10, 2)
	wantFind(t, x, "to be or not to be", 10, 5)
	wantFind(t, x, long, 10, 7, 6)
	wantFind(t, x, long+" thirteen", 10, 6)
	wantFind(t, x, long+" x", 10)
	wantFind(t, x, "маяки", 10, 8)
	wantFind(t, x, "灯台の設計", 10, 9)
	wantFind(t, x, "", 10)
}

func testTextStaysText(t *testing.T, x search.Index) {
	titles := []string{
		`"quoted" -minus +plus`,
		`title:field^2 wild* fuzzy~1 /regex.*/`,
		`year > 0 OR key EXISTS AND NOT (venue IN [1])`,
		`back\slash \" '; DROP INDEX; --`,
		"<script>alert(1)</script> {\"json\": null}\n\x00 nul \xff byte",
		strings.Repeat("verylongword", 50),
	}
	var c Corpus
	for i, title := range titles {
		c = append(c, Document(paper.Key(i+1), paper.Work{Title: title, Venue: title, Authors: []paper.Byline{{Name: title}}}))
	}
	must(t, x.Update(t.Context(), c, nil))
	for i, title := range titles {
		wantFind(t, x, title, 10, c[i].Key)
		query := c.Query(title, 10)
		query.Filter.Venues = []text.Term{text.Phrase(title)}
		wantMatch(t, x, c, query)
	}

	wantFind(t, x, "quoted -minus", 10, 1)
	wantFind(t, x, `"plus quoted"`, 10, 1)
	wantFind(t, x, "quoted OR wild", 10)
	wantFind(t, x, "wi*", 10)
	wantFind(t, x, `* - "" \`, 10)
}
