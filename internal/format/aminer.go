package format

import (
	"cmp"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"readpath/internal/format/cite"
	"readpath/internal/paper"
)

// aminerPaper covers versions 10 to 14 of AMiner's citation network.
type aminerPaper struct {
	aminerEntity
	DOI             string `json:"doi"`
	Title           string `json:"title"`
	Abstract        string `json:"abstract"`
	IndexedAbstract struct {
		Index invertedIndex `json:"InvertedIndex"`
	} `json:"indexed_abstract"`
	Year       scalar         `json:"year"`
	Venue      label          `json:"venue"`
	Type       string         `json:"doc_type"`
	Volume     scalar         `json:"volume"`
	Issue      scalar         `json:"issue"`
	FirstPage  scalar         `json:"page_start"`
	LastPage   scalar         `json:"page_end"`
	Authors    []aminerAuthor `json:"authors"`
	Keywords   []label        `json:"keywords"`
	Fields     []label        `json:"fos"`
	CitedBy    scalar         `json:"n_citation"`
	References []scalar       `json:"references"`
}

type aminerEntity struct {
	ID      scalar `json:"id"`
	MongoID scalar `json:"_id"`
}

// aminerAuthor is an object or, in version 10, a name alone.
type aminerAuthor struct {
	aminerEntity
	Name  string `json:"name"`
	ORCID string `json:"orcid"`
}

func (a *aminerAuthor) UnmarshalJSONFrom(dec *jsontext.Decoder) error {
	type object aminerAuthor
	return nameOrObject(dec, &a.Name, (*object)(a))
}

func (e aminerEntity) id() paper.ID { return aminerID(cmp.Or(e.ID, e.MongoID)) }

// aminerID knows that the numbers of versions 11 and 12 are Microsoft Academic's, which other sources give too.
func aminerID(written scalar) paper.ID {
	const longestMAG = 12
	if id := numericID(magScheme, string(written)); id != "" && len(written) <= longestMAG {
		return id
	}
	return paper.NewID(aminerScheme, string(written))
}

func readAMiner(data []byte) (paper.Record, error) {
	var a aminerPaper
	if err := unmarshal(data, &a); err != nil {
		return paper.Record{}, err
	}
	if len(a.Keywords) == 0 {
		a.Keywords = a.Fields
	}
	r := paper.Record{Work: paper.Work{
		IDs:   []paper.ID{cite.DOI(a.DOI), a.id()},
		Title: strings.TrimSuffix(a.Title, "."), Abstract: cmp.Or(a.Abstract, a.IndexedAbstract.Index.text()), Year: cite.Year(string(a.Year)),
		Venue: string(a.Venue), Type: a.Type, Volume: string(a.Volume), Issue: string(a.Issue),
		Pages: cite.Pages(string(a.FirstPage), string(a.LastPage)), Keywords: stringsOf(a.Keywords), CitationCount: number(string(a.CitedBy)),
	}}
	for _, author := range a.Authors {
		r.Authors = append(r.Authors, paper.Byline{Name: author.Name, ID: author.id(), ORCID: findORCID(author.ORCID)})
	}
	for _, cited := range a.References {
		r.References = append(r.References, paper.Reference{Work: paper.Work{IDs: []paper.ID{aminerID(cited)}}})
	}
	return r, nil
}
