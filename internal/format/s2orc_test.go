package format

import (
	"fmt"
	"slices"
	"testing"
)

const (
	s2orcEntries = `"bib_entries":{"BIBREF10":{"title":"Once","link":""},"BIBREF2":{"title":"Twice","link":"7"}}`
	s2orcText    = `{"cite_spans":[{"ref_id":"BIBREF2"},{"ref_id":"BIBREF10"},{"ref_id":null},{"ref_id":"BIBREF2"}]}`
)

var s2orcShapes = map[string]string{
	"2019":       `{"paper_id":"1","metadata":{"title":"Über"},"latex_parse":null,"grobid_parse":{"body_text":[` + s2orcText + `],` + s2orcEntries + `}}`,
	"doc2json":   `{"paper_id":"1","title":"Über","year":"","pdf_parse":{"body_text":[` + s2orcText + `],` + s2orcEntries + `}}`,
	"SurveyBank": `{"title":"Über","paper_id":"1","unique_id":"8YY3MFr","keywords":null,"body_text":[{"n":"1","paragraphs":[` + s2orcText + `]}],` + s2orcEntries + `}`,
	"2023": `{"corpusid":1,"content":{"text":"Über\nTwice.\nOnce.","annotations":{"abstract":null,"title":"[{\"start\":0,\"end\":\"4\"}]",` +
		`"bibentry":"[{\"start\":5,\"end\":11,\"attributes\":{\"id\":\"b0\",\"matched_paper_id\":7}},{\"start\":12,\"end\":99,\"attributes\":{\"id\":\"b1\"}}]",` +
		`"bibtitle":"[{\"start\":5,\"end\":11},{\"start\":12,\"end\":17}]",` +
		`"bibref":"[{\"attributes\":{\"ref_id\":\"b0\"}},{\"attributes\":{\"ref_id\":\"b1\"}},{},{\"attributes\":{\"ref_id\":\"b0\"}}]"}}}`,
}

func TestS2ORCCountsMentions(t *testing.T) {
	for name, content := range s2orcShapes {
		r := readWhole(t, content).records[0]
		got := []string{fmt.Sprintf("%s %v", r.Title, r.IDs)}
		for _, reference := range r.References {
			got = append(got, fmt.Sprintf("%s %v %d", reference.Title, reference.IDs, reference.Mentions))
		}
		if want := []string{"Über [s2:1]", "Twice [s2:7] 2", "Once [] 1"}; !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", name, got, want)
		}
	}
}

func TestS2ORCSpansThatHaveDrifted(t *testing.T) {
	const entries = `"[{\"start\":8,\"end\":11},{\"start\":12,\"end\":17},{\"start\":18,\"end\":21}]"`
	r := readWhole(t, `{"corpusid":1,"content":{"text":"A\nJo \nOne\nThree\nSix","annotations":{"title":"[{\"start\":0,\"end\":1}]",`+
		`"author":"[{\"start\":2,\"end\":7}]","bibentry":`+entries+`,"bibtitle":`+entries+`}}}`).records[0]
	if r.Title != "A" || r.References[0].Title != "One" || r.References[2].Title != "Six" {
		t.Errorf("got %+v", r)
	}
}
