package library_test

import (
	"bytes"
	"cmp"
	"slices"
	"strings"
	"testing"

	gocmp "github.com/google/go-cmp/cmp"

	"readpath/internal/format"
	"readpath/internal/ingest"
	"readpath/internal/library"
	"readpath/internal/library/librarytest"
	"readpath/internal/paper"
	"readpath/internal/sample"
	"readpath/internal/search"
	"readpath/internal/store"
	"readpath/internal/text"
)

var fictional = sample.Options{Papers: 360, Seed: 7}

// workload returns a library's first papers, and the rest newest first, so that
// importing them makes cited-only papers and then fills them in.
func workload() (base, rest []library.Input) {
	all := slices.Collect(sample.Papers(fictional))
	first, later := all[:60], all[60:]
	slices.Reverse(later)
	return []library.Input{library.FromRecords("base", slices.Values(first))},
		[]library.Input{library.FromRecords("rest", slices.Values(later))}
}

// uninterrupted returns the contents after the workload's first part, and after both.
func uninterrupted(t *testing.T) (before, after contents) {
	t.Helper()
	lib := librarytest.New(t)
	base, rest := workload()
	mustImport(t, lib, base...)
	before = contentsOf(t, lib)
	mustImport(t, lib, rest...)
	return before, contentsOf(t, lib)
}

func lines(t *testing.T, content string) library.Input {
	t.Helper()
	return library.FromSource("lines", must(format.Open(strings.NewReader(content)))(t))
}

func mustImport(t *testing.T, lib *library.Library, inputs ...library.Input) *ingest.Report {
	t.Helper()
	report, err := lib.Import(t.Context(), inputs, nil)
	if err != nil || len(report.Problems) > 0 {
		t.Fatalf("import: %v, %+v", err, report)
	}
	return report
}

// must is used as must(f())(t).
func must[T any](value T, err error) func(*testing.T) T {
	return func(t *testing.T) T {
		t.Helper()
		check(t, err)
		return value
	}
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func expectCode(t *testing.T, err error, want paper.Code) {
	t.Helper()
	if paper.CodeOf(err) != want {
		t.Fatalf("got %v with the code %q, want %s", err, paper.CodeOf(err), want)
	}
}

func expectEqual[T any](t *testing.T, want, got T) {
	t.Helper()
	if diff := gocmp.Diff(want, got); diff != "" {
		t.Fatalf("(-want +got):\n%s", diff)
	}
}

// contents is a library as users can see it, without keys.
type contents struct {
	Records map[paper.ID]paper.Record
	Summary store.Summary
	Citers  map[paper.ID]int
}

// contentsOf also checks that the library is at rest, and its index in step.
func contentsOf(t *testing.T, lib *library.Library) contents {
	t.Helper()
	if must(lib.NeedsRepair(t.Context()))(t) {
		t.Fatal("the library needs repair")
	}
	c := contents{Records: recordsOf(t, lib), Summary: stateOf(t, lib).Summary, Citers: map[paper.ID]int{}}
	c.Summary.DerivedRevision = 0
	var terms []text.Term
	var withText []paper.Key
	for node, err := range lib.Store().ScanNodes(t.Context(), store.Parts{Text: true}) {
		check(t, err)
		c.Citers[node.ID] = node.InDegree
		if node.Text.Length() > 0 {
			terms, withText = append(terms, node.Text.Title()[0]), append(withText, node.Key)
		}
	}
	expectEqual(t, withText, keysWithAny(t, lib, terms))
	return c
}

func keysWithAny(t *testing.T, lib *library.Library, terms []text.Term) []paper.Key {
	t.Helper()
	vocabulary := must(lib.Store().Statistics(t.Context()))(t).Vocabulary
	var keys []paper.Key
	slices.Sort(terms)
	for _, term := range slices.Compact(terms) {
		query := search.Query{Terms: text.Vector{{Term: term, Weight: 1}}, Vocabulary: vocabulary, Limit: search.MaxHits}
		for _, hit := range must(lib.Index().Match(t.Context(), query))(t) {
			keys = append(keys, hit.Key)
		}
	}
	slices.Sort(keys)
	return slices.Compact(keys)
}

func recordsOf(t *testing.T, lib *library.Library) map[paper.ID]paper.Record {
	t.Helper()
	records := map[paper.ID]paper.Record{}
	for record, err := range lib.Records(t.Context()) {
		check(t, err)
		if _, twice := records[record.IDs[0]]; twice {
			t.Fatalf("two papers have the id %s", record.IDs[0])
		}
		slices.SortFunc(record.References, func(a, b paper.Reference) int { return cmp.Compare(a.IDs[0], b.IDs[0]) })
		records[record.IDs[0]] = record
	}
	return records
}

// expectKept checks that a library still has every record of an earlier state.
func expectKept(t *testing.T, earlier contents, lib *library.Library) {
	t.Helper()
	now := recordsOf(t, lib)
	for id, record := range earlier.Records {
		expectEqual(t, record, now[id])
	}
}

func stateOf(t *testing.T, lib *library.Library) store.State {
	t.Helper()
	return must(lib.Store().State(t.Context()))(t)
}

func find(t *testing.T, lib *library.Library, words string) []paper.Key {
	t.Helper()
	return must(lib.Index().Find(t.Context(), words, search.Filter{}, 10))(t)
}

// move exports one library and imports that into another.
func move(t *testing.T, from, to *library.Library) {
	t.Helper()
	var exported bytes.Buffer
	check(t, from.Export(t.Context(), &exported))
	mustImport(t, to, lines(t, exported.String()))
}

// tangle has every field of the library format, and each kind of link: aliases,
// mentions, cited-only papers with and without an id, and a merged preprint.
const tangle = `
{"id":"doi:10.1000/tides","aliases":["wos:1"],"title":"Modelling tides in shallow estuaries","abstract":"Tides rise and fall.","year":1997,"venue":"Journal of Test Research","type":"review","volume":"34","issue":"2","pages":"347-360","url":"https://example.org/tides","authors":[{"name":"Okafor, Jide","id":"x:a1","orcid":"0000-0002-1825-0097"}],"keywords":["tides"],"citationCount":12,"referenceCount":40,"references":[{"id":"doi:10.1000/mud","mentions":3},{"authors":["Berg, A"],"year":1992,"venue":"STRUCT TIDAL FLATS","citation":"Berg A, 1992, STRUCT TIDAL FLATS"}]}
{"id":"x:birds","title":"Salt marsh birds","year":2001,"references":["arxiv:9501.00001",{"id":"doi:10.1000/mud","title":"Mud in motion"},"pmid:77"]}
{"title":"Notes on eelgrass","references":["wos:1","x:birds"]}
{"id":"arxiv:9501.00001","title":"Modeling tides in shallow estuaries","year":1995,"authors":["Jide Okafor"]}
`
