package format

import (
	"bufio"
	"cmp"
	"io"
	"regexp"
	"strings"

	"readpath/internal/format/cite"
	"readpath/internal/format/clean"
	"readpath/internal/paper"
)

const scopusAdvice = `In Scopus, export CSV and tick "Include references" under "Other information".`

// openBibTeX holds the whole file, because a crossref may name a later entry.
func openBibTeX(text *bufio.Reader) *reader {
	r := &reader{name: "BibTeX"}
	r.records = func(yield func(paper.Record, error) bool) {
		var content strings.Builder
		if _, err := io.Copy(&content, text); err != nil {
			yield(paper.Record{}, err)
			return
		}
		entries := parseBibTeX(plainSpaces(content.String()))
		parents := map[string]fields{}
		for _, entry := range entries {
			parents[strings.ToLower(entry.key)] = entry.fields
		}
		delete(parents, "")
		for _, entry := range entries {
			if entry.fields.first("source") == "Scopus" {
				r.advice = scopusAdvice
			} else if entry.fields.first("unique-id") != "" {
				r.advice = wosAdvice
			}
			if !yield(entry.record(parents[strings.ToLower(entry.fields.first("crossref"))])) {
				return
			}
		}
	}
	return r
}

func (e bibtexEntry) record(parent fields) (paper.Record, error) {
	fs := e.fields
	switch {
	case e.err != nil:
		return paper.Record{}, skip(e.line, "@%s{%.60s}: %v", e.kind, e.key, e.err)
	case e.kind == "set":
		return paper.Record{}, skip(e.line, "@set{%.60s} is a group of other entries, not a work", e.key)
	}
	text := func(names ...string) string { return clean.Spaces(clean.LaTeX(fs.first(names...))) }
	inherited := func(names ...string) string { return clean.LaTeX(parent.first(names...)) }
	w := paper.Work{
		IDs: bibtexIDs(fs), Title: withSubtitle(text("title"), text("subtitle")), Abstract: text("abstract"),
		Year:   cmp.Or(cite.Year(text("year")), cite.Year(text("date", "earlyaccessdate")), cite.Year(inherited("year", "date"))),
		Venue:  cmp.Or(text("journal", "journaltitle", "booktitle"), inherited("booktitle", "title"), text("school", "institution", "howpublished", "publisher")),
		Type:   e.kind,
		Volume: cmp.Or(text("volume"), inherited("volume")), Issue: text("number", "issue"),
		Pages:   cmp.Or(cite.Pages(text("pages"), ""), text("article-number", "art_number", "articleno", "eid")),
		URL:     verbatim(fs.first("url")),
		Authors: bibtexNames(fs.first("author", "editor")), Keywords: splitKeywords(text("author_keywords", "keywords", "keywords-plus")),
		CitationCount: cmp.Or(number(text("times-cited")), citedBy(text("note"))), ReferenceCount: number(text("number-of-cited-references")),
	}
	if strings.HasPrefix(w.Venue, "http") {
		w.URL, w.Venue = cmp.Or(w.URL, w.Venue), ""
	}
	// Databases write @article for everything, and their own type in a field.
	if stated := text("document_type"); stated != "" || fs.first("unique-id", "source") != "" {
		w.Type = cmp.Or(stated, text("type"), w.Type)
	}
	if w.Venue == "" && len(w.IDs) > 0 && w.IDs[0].Scheme() == paper.ArXiv {
		w.Type = "preprint"
	}
	addORCIDs(w.Authors, strings.Split(clean.LaTeX(fs.first("orcid-numbers")), "\n"))
	return paper.Record{Work: w, References: bibtexReferences(fs), Line: e.line}, nil
}

func withSubtitle(title, subtitle string) string {
	if title == "" || subtitle == "" || strings.Contains(title, subtitle) {
		return title
	}
	return title + ": " + subtitle
}

// unescaper undoes the escapes that exporters put in fields where LaTeX needs none.
var unescaper = strings.NewReplacer(`\textless`, "<", `\textgreater`, ">", `\textunderscore`, "_", `\`, "", "{", "", "}", "")

func verbatim(s string) string { return strings.TrimSpace(unescaper.Replace(s)) }

func bibtexIDs(fs fields) []paper.ID {
	ids := []paper.ID{
		cite.DOI(verbatim(fs.first("doi"))), wosID(verbatim(fs.first("unique-id"))),
		numericID(paper.PubMed, fs.first("pmid", "pubmed_id")), numericID(pmcScheme, fs.first("pmcid")),
	}
	eprint := verbatim(fs.first("eprint", "arxivid"))
	if strings.EqualFold(fs.first("eprinttype", "archiveprefix"), "pubmed") {
		ids = append(ids, numericID(paper.PubMed, eprint))
	} else if id, _ := paper.ParseID(eprint); id.Scheme() == paper.ArXiv {
		ids = append(ids, id)
	}
	return cite.Distinct(ids)
}

func bibtexReferences(fs fields) []paper.Reference {
	if list := fs.first("references"); list != "" {
		return referencesTo(cite.ScopusList(strings.ReplaceAll(list, `\&`, "&")))
	}
	return parseEach(fs.lines("cited-references"), func(line string) paper.Work {
		return cite.WoS(strings.TrimSuffix(verbatim(line), "."))
	})
}

var (
	nameToken   = regexp.MustCompile(`\\.|[{}]|\s(?i:and)\s`)
	bracedWhole = regexp.MustCompile(`^\{(?:[^{}\\]|\\&)(?:[^{}]|\{[^{}]*\})*\}$`)
)

// bibtexNames splits at each "and" outside braces. A name in braces is an organisation's.
func bibtexNames(list string) []paper.Byline {
	var names []paper.Byline
	list += " and "
	depth, start := 0, 0
	for _, at := range nameToken.FindAllStringIndex(list, -1) {
		switch token := list[at[0]]; {
		case token == '{':
			depth++
		case token == '}':
			depth--
		case token != '\\' && depth <= 0:
			name := strings.TrimSpace(list[start:at[0]])
			if start = at[1]; bracedWhole.MatchString(name) {
				names = append(names, cite.Organisation(clean.LaTeX(name)))
			} else {
				names = append(names, cite.Name(clean.LaTeX(name)))
			}
		}
	}
	return names
}
