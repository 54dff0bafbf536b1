package neo4j_test

import (
	"os"
	"regexp"
	"slices"
	"testing"

	"readpath/internal/derive"
	"readpath/internal/paper"
	"readpath/internal/sample"
	"readpath/internal/store"
	"readpath/internal/store/neo4j/neo4jtest"
	"readpath/internal/store/storetest"
)

func described(key paper.Key, venue string, keywords []string, references ...paper.Citation) store.Entry {
	e := storetest.Entry(key, 2000)
	e.Paper.Venue, e.Paper.Keywords, e.Paper.References = venue, keywords, references
	return e
}

func TestGraphFollowsChanges(t *testing.T) {
	db := neo4jtest.New(t)
	s := openLocked(t, db.Config)
	const links = `RETURN COLLECT {
		MATCH (a:Paper|Author)-[r]->(b)
		WITH coalesce(a.name, a.key) + ' ' + type(r) + coalesce(' x' + r.mentions, '') + ' ' + coalesce(b.name, b.key) AS link
		RETURN link ORDER BY link
	}, COUNT { (:Keyword|Venue) }, COUNT { (:Handle) }, COUNT { (:Alias) }`

	check(t, put(t, s,
		described(1, "Sea Letters", []string{"Tides", "tides", "ice"}),
		described(2, "Sea Letters", []string{"TIDES"}, paper.Citation{To: 1}),
		described(3, "Ocean", nil, paper.Citation{To: 2, Mentions: 3}),
	))
	check(t, s.ReplaceAuthors(t.Context(), []paper.Author{
		{ID: "a:1", Name: "Ada", Papers: []paper.Key{1, 2}}, {ID: "a:2", Aliases: []paper.ID{"a:3"}, Name: "Bea", Papers: []paper.Key{2}},
	}))
	wantAnswer(t, db, links, []any{
		"1 HAS_KEYWORD ice", "1 HAS_KEYWORD tides", "1 PUBLISHED_IN Sea Letters",
		"2 CITES 1", "2 HAS_KEYWORD tides", "2 PUBLISHED_IN Sea Letters", "3 CITES x3 2", "3 PUBLISHED_IN Ocean",
		"Ada WROTE 1", "Ada WROTE 2", "Bea WROTE 2",
	}, int64(4), int64(3), int64(1))

	check(t, s.Write(t.Context(), store.Batch{
		Put: []store.Entry{described(1, "", []string{"tides"})}, Merge: []store.Merge{{From: 2, Into: 1}},
	}))
	check(t, s.ReplaceAuthors(t.Context(), []paper.Author{{ID: "a:1", Name: "Ada", Papers: []paper.Key{3}}}))
	wantAnswer(t, db, links, []any{"1 HAS_KEYWORD tides", "3 CITES x3 1", "3 PUBLISHED_IN Ocean", "Ada WROTE 3"},
		int64(2), int64(2), int64(0))
}

// fill stores a small derived library, in which each paper cites the three before it.
func fill(t *testing.T, s store.Store) {
	t.Helper()
	var entries []store.Entry
	for record := range sample.Papers(sample.Options{Papers: 120, Seed: 1}) {
		p := &paper.Paper{Key: paper.Key(len(entries) + 1), Work: record.Work}
		for _, earlier := range entries[max(len(entries)-3, 0):] {
			p.References = append(p.References, paper.Citation{To: earlier.Paper.Key, Mentions: 2})
		}
		entries = append(entries, store.Entry{Paper: p, Digest: store.NewDigest(p)})
	}
	check(t, put(t, s, entries...))
	check(t, derive.Run(t.Context(), s, derive.Options{}))
}

func TestDocumentedQueriesAnswer(t *testing.T) {
	db := neo4jtest.New(t)
	fill(t, openLocked(t, db.Config))
	page, err := os.ReadFile("../../../docs/neo4j.md")
	check(t, err)
	examples := regexp.MustCompile("(?s)```cypher\n(.*?)```").FindAllSubmatch(page, -1)
	if len(examples) == 0 {
		t.Fatal("the page has no examples")
	}
	params := db.Run(`MATCH (p:Paper {key: 60})-[:HAS_KEYWORD]->(k), (earlier:Paper {key: 52})
		RETURN p.id AS id, earlier.id AS earlier, k.name AS keyword`, nil).Records[0].AsMap()
	for _, example := range examples {
		records := db.Run(string(example[1]), params).Records
		if len(records) == 0 || slices.Contains(records[0].Values, nil) {
			t.Errorf("no full answer to:\n%s", example[1])
		}
	}
}
