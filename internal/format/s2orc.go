package format

import (
	"cmp"
	"encoding/hex"
	"maps"
	"slices"
	"strings"

	"github.com/go-json-experiment/json"
	"github.com/go-json-experiment/json/jsontext"

	"readpath/internal/format/cite"
	"readpath/internal/paper"
)

// s2orcPaper covers S2ORC's releases of 2019 and 2020, its doc2json tool, and SurveyBank.
type s2orcPaper struct {
	ID scalar `json:"paper_id"`
	s2orcWork
	Metadata *s2orcWork `json:"metadata"`
	Outbound []scalar   `json:"outbound_citations"`

	Body    []s2orcParagraph      `json:"body_text"`
	Entries map[string]s2orcEntry `json:"bib_entries"`
	PDF     *s2orcPaper           `json:"pdf_parse"`
	Grobid  *s2orcPaper           `json:"grobid_parse"`
	LaTeX   *s2orcPaper           `json:"latex_parse"`
}

type s2orcWork struct {
	Title    string        `json:"title"`
	Abstract s2orcAbstract `json:"abstract"`
	Authors  []struct {
		First  string   `json:"first"`
		Middle []string `json:"middle"`
		Last   string   `json:"last"`
	} `json:"authors"`
	Year     scalar `json:"year"`
	Venue    string `json:"venue"`
	Journal  string `json:"journal"`
	Volume   scalar `json:"volume"`
	Issue    scalar `json:"issue"`
	Pages    scalar `json:"pages"`
	Keywords texts  `json:"keywords"`
	CitedBy  scalar `json:"cited_by"`
	URL      string `json:"pdf_link"`
	DOI      string `json:"doi"`
	ArXiv    scalar `json:"arxiv_id"`
	PubMed   scalar `json:"pubmed_id"`
	PMC      scalar `json:"pmc_id"`
	MAG      scalar `json:"mag_id"`
	// UniqueID is SurveyBank's own, for papers that S2ORC lacks.
	UniqueID scalar `json:"unique_id"`
}

type s2orcEntry struct {
	s2orcWork
	Link     texts            `json:"link"`
	Links    texts            `json:"links"`
	OtherIDs map[string]texts `json:"other_ids"`
	Raw      string           `json:"raw_text"`
}

// s2orcParagraph is a section too, in SurveyBank.
type s2orcParagraph struct {
	Citations []struct {
		Entry string `json:"ref_id"`
	} `json:"cite_spans"`
	Paragraphs []s2orcParagraph `json:"paragraphs"`
}

// s2orcAbstract is text, or a list of paragraphs.
type s2orcAbstract string

func (a *s2orcAbstract) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	if dec.PeekKind() != '[' {
		return json.UnmarshalDecode(dec, (*string)(a))
	}
	var paragraphs []label
	err := json.UnmarshalDecode(dec, &paragraphs)
	*a = s2orcAbstract(strings.Join(stringsOf(paragraphs), " "))
	return err
}

func readS2ORC(data []byte) (paper.Record, error) {
	var p s2orcPaper
	if err := unmarshal(data, &p); err != nil {
		return paper.Record{}, err
	}
	// doc2json's paper_id is a file's name, which says nothing of the paper.
	r := paper.Record{Work: cmp.Or(p.Metadata, &p.s2orcWork).work(numericID(s2Scheme, string(p.ID)))}
	r.References = referencesByID(s2Scheme, p.Outbound)
	for _, parse := range []*s2orcPaper{&p, p.PDF, p.Grobid, p.LaTeX} {
		if parse != nil && len(parse.Entries) > 0 {
			r.Abstract = cmp.Or(r.Abstract, string(parse.Abstract))
			r.References = append(parse.references(), r.References...)
			// The 2020 release keeps a paper's title in another file than its text.
			r.CitedOnly = r.Title == "" && r.IDOf(s2Scheme) != ""
			break
		}
	}
	return r, nil
}

func (s *s2orcWork) work(corpusID paper.ID) paper.Work {
	w := paper.Work{
		IDs: []paper.ID{
			cite.DOI(s.DOI), cmp.Or(corpusID, surveyBankID(s.UniqueID)), paper.NewID(paper.ArXiv, string(s.ArXiv)),
			numericID(paper.PubMed, string(s.PubMed)), numericID(pmcScheme, string(s.PMC)), numericID(magScheme, string(s.MAG)),
		},
		Title: s.Title, Abstract: string(s.Abstract), Year: cite.Year(string(s.Year)), Venue: cmp.Or(s.Journal, s.Venue),
		Volume: string(s.Volume), Issue: string(s.Issue), Pages: cite.Pages(string(s.Pages), ""), URL: s.URL, CitationCount: number(string(s.CitedBy)),
	}
	for _, list := range s.Keywords {
		w.Keywords = append(w.Keywords, splitKeywords(string(list))...)
	}
	for _, a := range s.Authors {
		w.Authors = append(w.Authors, cite.Parts(a.Last, a.First+" "+strings.Join(a.Middle, " ")))
	}
	return w
}

// surveyBankID spells the id in hexadecimal, because its letter case matters and an ID has none.
func surveyBankID(unique scalar) paper.ID {
	return paper.NewID("surveybank", hex.EncodeToString([]byte(unique)))
}

func (p *s2orcPaper) references() []paper.Reference {
	mentions := map[string]int{}
	countMentions(p.Body, mentions)
	// By length first, so that BIBREF2 comes before BIBREF10.
	keys := slices.SortedFunc(maps.Keys(p.Entries), func(a, b string) int { return cmp.Or(len(a)-len(b), strings.Compare(a, b)) })
	var references []paper.Reference
	for _, key := range keys {
		entry := p.Entries[key]
		entry.DOI = cmp.Or(entry.DOI, entry.OtherIDs["DOI"].first(), entry.OtherIDs["doi"].first())
		w := entry.work(numericID(s2Scheme, cmp.Or(entry.Link.first(), entry.Links.first())))
		w.IDs = withIDs(w.IDs, cite.IDs(entry.OtherIDs["arXiv"].first()+" "+entry.Raw))
		if w.Citation = entry.Raw; w.Citation == "" && w.Title == "" {
			w.Citation = describe(&w)
		}
		references = append(references, paper.Reference{Work: w, Mentions: mentions[key]})
	}
	return references
}

func countMentions(paragraphs []s2orcParagraph, mentions map[string]int) {
	for _, paragraph := range paragraphs {
		for _, citation := range paragraph.Citations {
			mentions[citation.Entry]++
		}
		countMentions(paragraph.Paragraphs, mentions)
	}
}
