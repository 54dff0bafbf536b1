package format

import (
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"readpath/internal/paper"
)

func fullWork() paper.Work {
	return paper.Work{
		IDs:   []paper.ID{"doi:10.1000/a<1>", "pmid:7"},
		Title: `When a < b in $\mathcal{N}=4$ <i>theory</i>`, Abstract: "Two\nlines, \"quoted\".",
		Year: 2020, Venue: "J. Test Res.", Type: "review", Volume: "3", Issue: "2", Pages: "10-19",
		URL:      "https://example.com/a?b=1&c=2",
		Authors:  []paper.Byline{{Name: "Müller, B.", ID: "acm:1", ORCID: "0000-0002-1825-009X"}, {Name: "Jo Okafor"}},
		Keywords: []string{"Tests", "P@20"}, CitationCount: 12, ReferenceCount: 40, Citation: "Muller B, 2020",
	}
}

func writeLibrary(t testing.TB, records ...paper.Record) string {
	t.Helper()
	var out strings.Builder
	w := NewLibraryWriter(&out)
	for _, record := range records {
		if err := w.Write(record); err != nil {
			t.Fatal(err)
		}
	}
	if err := w.Flush(); err != nil {
		t.Fatal(err)
	}
	return out.String()
}

func TestLibraryFormatIsLossless(t *testing.T) {
	want := []paper.Record{
		{Line: 1, Work: fullWork(), References: []paper.Reference{
			{Work: paper.Work{IDs: []paper.ID{"doi:10.1000/b"}}},
			{Work: paper.Work{IDs: []paper.ID{"arxiv:hep-th/9711200"}}, Mentions: 3},
			{Work: fullWork()},
		}},
		{Line: 2, Work: paper.Work{Title: "Only a title"}},
		{Line: 3, Work: paper.Work{IDs: []paper.ID{"doi:10.1000/b"}}, CitedOnly: true},
	}
	out := writeLibrary(t, want...)
	if diff := cmp.Diff(want, readWhole(t, out).records); diff != "" {
		t.Error(diff)
	}
	if want := `"references":["doi:10.1000/b",{"id":"arxiv:hep-th/9711200","mentions":3},`; !strings.Contains(out, want) {
		t.Errorf("the output lacks %s:\n%s", want, out)
	}
}

func TestBadLibraryLineIsSkippedWithItsCause(t *testing.T) {
	for line, want := range map[string]string{
		`{"title":"Cut`:                           "cut short",
		`{"title":"A" "year":1}`:                  "not valid JSON at byte 14",
		`hello`:                                   "not valid JSON at byte 1",
		`[1]`:                                     "must be a JSON object",
		`{"id":"doi:10.1000/a"}`:                  "doi:10.1000/a has no title",
		`{"title":" "}`:                           "has no title",
		`{"title":["A"]}`:                         `"title" must be text`,
		`{"title":"A","year":"soon"}`:             `"year" must be a whole number`,
		`{"title":"A","year":{}}`:                 `"year" must be a whole number`,
		`{"title":"A","citationCount":-1}`:        `"citationCount" must be a whole number`,
		`{"title":"A","year":20200}`:              "more than four digits",
		`{"title":"A","keywords":"a, b"}`:         `"keywords" must be a list`,
		`{"title":"A","authors":[1]}`:             `"authors/0" must be an object`,
		`{"title":"A","id":17}`:                   `"17" is not an id`,
		`{"title":"A","references":["a:1","b2"]}`: `reference 2: "b2" is not an id`,
		`{"citedOnly":true}`:                      "needs an id",
	} {
		got := read(t, "{\"title\":\"Before\"}\n\n"+line+"\n{\"title\":\"After\"}\n")
		if len(got.records) != 2 || len(got.skips) != 1 || got.skips[0].Line != 3 || !strings.Contains(got.skips[0].Cause, want) {
			t.Errorf("%s: %d records and skips %v, want 2 and %q at line 3", line, len(got.records), got.skips, want)
		}
	}
}

func TestLibraryLineAsPeopleWriteIt(t *testing.T) {
	got := readWhole(t, `{"id":"https://doi.org/10.1000/A","title":"T","year":"2020","volume":3,"venue":null,"type":"Review",`+
		`"authors":["Jo Okafor",{"name":"B Muller","orcid":"https://orcid.org/0000-0002-1825-009x"}],"mine":{}}`)
	want := paper.Work{
		IDs: []paper.ID{"doi:10.1000/a"}, Title: "T", Year: 2020, Volume: "3", Type: "review",
		Authors: []paper.Byline{{Name: "Jo Okafor"}, {Name: "B Muller", ORCID: "0000-0002-1825-009X"}},
	}
	if diff := cmp.Diff(want, got.records[0].Work); diff != "" {
		t.Error(diff)
	}
}

func BenchmarkLibraryFormat(b *testing.B) {
	record := paper.Record{Work: fullWork()}
	record.Abstract = strings.Repeat("Some words of an abstract. ", 45)
	for range 15 {
		record.References = append(record.References, paper.Reference{Work: paper.Work{IDs: []paper.ID{"doi:10.1145/2858036.2858233"}}})
	}
	const lines = 1000
	out := writeLibrary(b, slices.Repeat([]paper.Record{record}, lines)...)
	b.SetBytes(int64(len(out)))
	for b.Loop() {
		file, err := Open(strings.NewReader(out))
		if err != nil {
			b.Fatal(err)
		}
		for _, err := range file.Records() {
			if err != nil {
				b.Fatal(err)
			}
		}
	}
	b.ReportMetric(float64(b.N*lines)/b.Elapsed().Seconds(), "lines/s")
}
