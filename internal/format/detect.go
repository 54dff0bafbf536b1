package format

import (
	"bufio"
	"regexp"
	"slices"
	"strings"

	"readpath/internal/paper"
)

// reader is a file in a known format.
type reader struct {
	name    string
	records records
	// advice tells the owner of a file without references how to get them.
	advice string
	// verbatim is set where the text needs no tidying.
	verbatim bool
	// untitled is why no record can have a title, if the header shows so.
	untitled error
	// remarks is what reading found worth telling.
	remarks []string
}

func (r *reader) remark(note string) {
	if !slices.Contains(r.remarks, note) {
		r.remarks = append(r.remarks, note)
	}
}

const noReferencesHere = "To get them, export these papers from Web of Science, Scopus or OpenAlex with their references, or harvest them by DOI."

var errUnknownFormat = paper.Errorf(paper.Invalid, "the format is not recognised: use Web of Science, Scopus, BibTeX, RIS, CSL-JSON, "+
	"OpenAlex, Crossref, PubMed, S2ORC, AMiner, the library format, or a table with a header row and a Title column")

// signatures find the first record of the formats that allow text before it.
var signatures = []struct {
	pattern *regexp.Regexp
	open    func(*bufio.Reader) *reader
}{
	{regexp.MustCompile(`(?m)^[ \t]*TY {1,2}- `), openRIS},
	{regexp.MustCompile(`(?m)^[ \t]*PMID- `), openMEDLINE},
	{regexp.MustCompile(`(?m)^[ \t]*(?:PT [A-Z][ \t]*$|VR 1\.0)`), openWoS},
	{bibtexEntryStart, openBibTeX},
	{regexp.MustCompile(`(?m)^[ \t]*<(?:PubmedArticle|PubmedBookArticle|!DOCTYPE PubmedArticleSet|\?xml[^>]*>[ \t]*<(?:!DOCTYPE )?PubmedArticle)`), openPubMed},
}

var (
	jsonStart = regexp.MustCompile(`^\s*(?:\{\s*["}]|\[\s*[\]{])`)
	jsonLine  = regexp.MustCompile(`(?m)^\{\s*"`)
	xmlStart  = regexp.MustCompile(`^\s*<[?!a-zA-Z][\w:-]*[\s>]`)
)

// detect picks the format whose first sign comes earliest, so that a title
// above the data, or another format quoted inside it, does not mislead.
func detect(text *bufio.Reader) (*reader, error) {
	start, err := peek(text, bufferSize)
	head := string(start)
	switch {
	case err != nil:
		return nil, err
	case strings.TrimSpace(head) == "":
		return nil, paper.Errorf(paper.Invalid, "the file is empty")
	case jsonStart.MatchString(head):
		return openJSON(text, head)
	}
	var open func(*bufio.Reader) *reader
	before := head
	for _, signature := range signatures {
		if at := signature.pattern.FindStringIndex(before); at != nil {
			open, before = signature.open, before[:at[0]]
		}
	}
	header := findHeader(before)
	switch {
	case open != nil && header.known() < leastSureColumns:
		return open(text), nil
	case xmlStart.MatchString(head):
		return nil, paper.Errorf(paper.Invalid, "the file is a web page, or XML that is not PubMed's: export RIS or BibTeX instead")
	case header.columns != nil:
		return openTable(text, header), nil
	case jsonLine.MatchString(head):
		return openJSON(text, head)
	default:
		return nil, errUnknownFormat
	}
}
