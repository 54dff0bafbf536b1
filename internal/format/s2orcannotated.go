package format

import (
	"cmp"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"readpath/internal/format/cite"
	"readpath/internal/paper"
)

// annotatedPaper is S2ORC since 2023: one text, and the spans of its parts.
type annotatedPaper struct {
	ID       scalar            `json:"corpusid"`
	External map[string]scalar `json:"externalids"`
	Content  struct {
		Text  string           `json:"text"`
		Spans map[string]spans `json:"annotations"`
	} `json:"content"`
}

// span counts characters, not bytes.
type span struct {
	Start      count `json:"start"`
	End        count `json:"end"`
	Attributes struct {
		ID      string `json:"id"`
		Entry   string `json:"ref_id"`
		Matched scalar `json:"matched_paper_id"`
		DOI     string `json:"doi"`
	} `json:"attributes"`
}

// spans is written as JSON inside a string. Here it is in the text's order.
type spans []span

func (s *spans) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	var inner string
	if err := json.UnmarshalDecode(dec, &inner); err != nil || inner == "" {
		return err
	}
	err := unmarshal([]byte(inner), (*[]span)(s))
	slices.SortStableFunc(*s, func(a, b span) int { return cmp.Compare(a.Start, b.Start) })
	return err
}

func (s spans) within(outer span) spans {
	from := func(at count) int {
		i, _ := slices.BinarySearchFunc(s, at, func(s span, at count) int { return cmp.Compare(s.Start, at) })
		return i
	}
	return s[from(outer.Start):from(max(outer.Start, outer.End))]
}

// annotatedText hands out the text of spans.
type annotatedText struct {
	runes []rune
	spans map[string]spans
	// drift is how far the text after the byline has moved from its spans.
	drift, driftFrom int
	// budget keeps overlapping spans from multiplying the text.
	budget int
}

// findDrift copes with copies whose authors' e-mail addresses were masked
// after the spans were counted. Paragraphs and entries start just after a line end.
func (t *annotatedText) findDrift() {
	const mostDrift = 100
	if authors := t.spans["author"]; len(authors) > 0 {
		t.driftFrom = int(authors[len(authors)-1].End)
	}
	blocks := slices.Concat(t.spans["paragraph"], t.spans["bibentry"])
	fits := func(drift int) (n int) {
		for _, block := range blocks {
			if at := int(block.Start) + drift; 0 < at && at < len(t.runes) && t.runes[at-1] == '\n' && t.runes[at] != '\n' {
				n++
			}
		}
		return n
	}
	best := max(fits(0), len(blocks)/2, 2)
	for drift := -mostDrift; drift <= mostDrift; drift++ {
		if n := fits(drift); n > best {
			t.drift, best = drift, n
		}
	}
}

func (t *annotatedText) of(s span) string {
	start, end := int(s.Start), int(s.End)
	if start >= t.driftFrom {
		start, end = max(start+t.drift, 0), max(end+t.drift, 0)
	}
	end = min(end, len(t.runes))
	part := t.runes[min(start, end):end]
	if t.budget -= len(part); t.budget < 0 {
		return ""
	}
	return string(part)
}

func (t *annotatedText) first(kind string, outer span) string {
	inside := t.spans[kind].within(outer)
	if len(inside) == 0 {
		return ""
	}
	return t.of(inside[0])
}

// names reads the spans of kind "author" or "bibauthor".
func (t *annotatedText) names(kind string, outer span) []paper.Byline {
	var names []paper.Byline
	for _, author := range t.spans[kind].within(outer) {
		if t.budget--; t.budget < 0 {
			break
		}
		names = append(names, cite.Parts(t.first(kind+"lastname", author), t.first(kind+"firstname", author)))
	}
	return names
}

func readS2ORCAnnotated(data []byte) (paper.Record, error) {
	var p annotatedPaper
	if err := unmarshal(data, &p); err != nil {
		return paper.Record{}, err
	}
	const mostOverlaps = 4
	text := &annotatedText{runes: []rune(p.Content.Text), spans: p.Content.Spans, budget: mostOverlaps * len(p.Content.Text)}
	text.findDrift()
	whole := span{End: count(len(text.runes))}
	external := func(name string) string { return string(p.External[name]) }
	return paper.Record{
		Work: paper.Work{
			IDs: []paper.ID{
				cite.DOI(external("doi")), numericID(s2Scheme, string(p.ID)), paper.NewID(paper.ArXiv, external("arxiv")),
				numericID(paper.PubMed, external("pubmed")), numericID(pmcScheme, external("pubmedcentral")), numericID(magScheme, external("mag")),
			},
			Title: text.first("title", whole), Abstract: text.first("abstract", whole), Venue: text.first("venue", whole),
			// A PDF that prints its authors twice is annotated twice.
			Authors: cite.Distinct(text.names("author", whole)),
		},
		References: text.references(),
	}, nil
}

func (t *annotatedText) references() []paper.Reference {
	mentions := map[string]int{}
	for _, mention := range t.spans["bibref"] {
		mentions[mention.Attributes.Entry]++
	}
	delete(mentions, "")
	var references []paper.Reference
	for _, entry := range t.spans["bibentry"] {
		written := t.of(entry)
		stated := []paper.ID{cite.DOI(entry.Attributes.DOI), numericID(s2Scheme, string(entry.Attributes.Matched))}
		references = append(references, paper.Reference{Mentions: mentions[entry.Attributes.ID], Work: paper.Work{
			IDs: withIDs(stated, cite.IDs(written)), Year: cite.YearAmongNumbers(written), Citation: written,
			Authors: t.names("bibauthor", entry), Title: strings.TrimRight(t.first("bibtitle", entry), ". "), Venue: strings.TrimRight(t.first("bibvenue", entry), ". "),
		}})
	}
	return references
}
