package export

import (
	"encoding/json"
	"io"
	"regexp"
	"strings"

	"readpath/internal/paper"
)

type cslItem struct {
	ID       string    `json:"id"`
	Type     string    `json:"type"`
	Title    string    `json:"title"`
	Author   []cslName `json:"author,omitempty"`
	Issued   cslDate   `json:"issued,omitzero"`
	Venue    string    `json:"container-title,omitempty"`
	Volume   string    `json:"volume,omitempty"`
	Issue    string    `json:"issue,omitempty"`
	Page     string    `json:"page,omitempty"`
	DOI      string    `json:"DOI,omitempty"`
	PMID     string    `json:"PMID,omitempty"`
	URL      string    `json:"URL,omitempty"`
	Keyword  string    `json:"keyword,omitempty"`
	Abstract string    `json:"abstract,omitempty"`
	// Annote takes the reasons, because processors read "name: value" in a note as a field.
	Annote string `json:"annote,omitempty"`
}

type cslName struct {
	Family string `json:"family"`
	Given  string `json:"given,omitempty"`
}

type cslDate struct {
	Parts [1][1]int `json:"date-parts"`
}

func writeCSL(w io.Writer, items []Item) error {
	keys := citeKeys{}
	list := make([]cslItem, len(items))
	for i, item := range items {
		p := item.Paper
		list[i] = cslItem{
			ID: keys.next(p), Type: kindOf(p).csl, Title: cslText(p.DisplayTitle()), Issued: cslDate{[1][1]int{{p.Year}}},
			Venue: cslText(p.Venue), Volume: p.Volume, Issue: p.Issue, Page: p.Pages,
			DOI: p.IDOf(paper.DOI).Value(), PMID: p.IDOf(paper.PubMed).Value(), URL: link(p),
			Keyword: strings.Join(p.Keywords, ", "), Abstract: cslText(p.Abstract), Annote: cslText(item.note()),
		}
		for _, author := range p.Authors {
			given, family := author.Split()
			list[i].Author = append(list[i].Author, cslName{Family: family, Given: given})
		}
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(list)
}

var cslMarkup = regexp.MustCompile(`<(/?(?:i|b|sub|sup|sc|span)\b)`)

// cslText disarms the few tags that CSL takes for formatting. It has no escape
// for them, so an invisible word joiner goes after the bracket.
func cslText(s string) string { return cslMarkup.ReplaceAllString(oneLine(s), "<\u2060$1") }
