// Package export writes a list of papers for a reference manager, a
// spreadsheet or a document. Whatever a title holds, it stays text.
package export

import (
	"bytes"
	"io"
	"strings"
	"unicode"

	"readpath/internal/paper"
)

// Format is a value of the schema's ExportFormat.
type Format string

// The formats.
const (
	BibTeX   Format = "BIBTEX"
	RIS      Format = "RIS"
	CSLJSON  Format = "CSL_JSON"
	CSV      Format = "CSV"
	Markdown Format = "MARKDOWN"
)

// Item is a paper and why it is in the list.
type Item struct {
	Paper   *paper.Paper
	Reasons []string
}

// Write writes the items in their order. Only Markdown has a place for the heading.
func Write(w io.Writer, format Format, heading string, items []Item) error {
	var out bytes.Buffer
	var err error
	switch format {
	case BibTeX:
		writeBibTeX(&out, items)
	case RIS:
		writeRIS(&out, items)
	case CSLJSON:
		err = writeCSL(&out, items)
	case CSV:
		err = writeCSV(&out, items)
	case Markdown:
		writeMarkdown(&out, heading, items)
	default:
		err = paper.Errorf(paper.Invalid, "unknown export format %q: use BIBTEX, RIS, CSL_JSON, CSV or MARKDOWN", format)
	}
	if err != nil {
		return err
	}
	// One stray byte would make a reader doubt the encoding of the whole file.
	_, err = w.Write(bytes.ToValidUTF8(out.Bytes(), []byte("\ufffd")))
	return err
}

// oneLine keeps text from starting a tag, a row or a block of its own.
func oneLine(s string) string {
	return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return unicode.IsSpace(r) || unicode.IsControl(r) }), " ")
}

func (i Item) note() string { return strings.Join(i.Reasons, "; ") }

func displayNames(authors []paper.Byline) []string {
	names := make([]string, len(authors))
	for i, author := range authors {
		names[i] = author.DisplayName()
	}
	return names
}

// percentEncoder hides the characters that would end an address early.
var percentEncoder = strings.NewReplacer(
	" ", "%20", `"`, "%22", "(", "%28", ")", "%29", "<", "%3C", ">", "%3E", `\`, "%5C", "`", "%60", "{", "%7B", "}", "%7D",
)

func link(p *paper.Paper) string { return percentEncoder.Replace(oneLine(p.Link())) }

// kind is what each format calls a type of work.
type kind struct{ bibtex, venueField, ris, csl string }

func kindOf(p *paper.Paper) kind {
	is := func(word string) bool { return strings.Contains(p.Type, word) }
	switch {
	case is("conference"), is("proceedings"), is("poster"):
		return kind{"inproceedings", "booktitle", "CONF", "paper-conference"}
	case is("chapter"):
		return kind{"incollection", "booktitle", "CHAP", "chapter"}
	case p.Type == "book":
		return kind{"book", "publisher", "BOOK", "book"}
	case is("thesis"):
		return kind{"phdthesis", "school", "THES", "thesis"}
	case is("report"):
		return kind{"techreport", "institution", "RPRT", "report"}
	case is("preprint"), p.Venue == "" && p.Type == "":
		return kind{"misc", "howpublished", "GEN", "article"}
	default:
		return kind{"article", "journal", "JOUR", "article-journal"}
	}
}
