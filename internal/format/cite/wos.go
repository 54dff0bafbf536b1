package cite

import (
	"regexp"
	"slices"
	"strings"

	"readpath/internal/format/clean"
	"readpath/internal/paper"
)

var (
	wosYear   = regexp.MustCompile(`^` + yearPattern + `$`)
	wosVolume = regexp.MustCompile(`^(?:V0*(\w*\d[\w-]*)|V([IVXLC]+))$`)
	wosPage   = regexp.MustCompile(`^(?:P0*(\d\S*)|p(\S*\d\S*|[IVXLivxl]+)|(?:ARTN|UNSP) (\S+))$`)
	// Web of Science drops the dot of an arXiv id, as in "ARXIV10041632".
	wosArXiv = regexp.MustCompile(`^ARXIV(\d{4})(\d{4,5})(?:V\d+)?$`)
)

// WoS reads a cited reference of Web of Science:
//
//	Okafor JL, 1997, J TEST RES, V34, P347, DOI 10.1000/a1
//
// Any part may be missing. There is no title: a book's is cut short and stands as the venue.
func WoS(written string) paper.Work {
	w := paper.Work{Citation: clean.Spaces(written)}
	described, dois, _ := strings.Cut(", "+w.Citation, ", DOI ")
	for doi := range strings.SplitSeq(dois, ", ") {
		w.IDs = append(w.IDs, DOI(doi))
	}
	parts := takeLocation(&w, strings.Split(described, ", ")[1:])
	author, source := parts[:min(1, len(parts))], parts[min(1, len(parts)):]
	if at := slices.IndexFunc(parts, wosYear.MatchString); at >= 0 {
		w.Year, author, source = Year(parts[at]), parts[:at], parts[at+1:]
	} else if len(parts) == 1 {
		author, source = nil, parts
	}
	w.Authors = EachName([]string{strings.Join(author, ", ")})
	w.Venue = strings.Join(source, ", ")
	if m := wosArXiv.FindStringSubmatch(w.Venue); m != nil {
		w.IDs = append(w.IDs, paper.NewID(paper.ArXiv, m[1]+"."+m[2]))
	}
	w.IDs = Distinct(append(w.IDs, IDs(w.Citation)...))
	return w
}

// takeLocation moves the volume and page from the end of parts to w.
func takeLocation(w *paper.Work, parts []string) []string {
	for ; len(parts) > 1; parts = parts[:len(parts)-1] {
		last := parts[len(parts)-1]
		if m := wosPage.FindStringSubmatch(last); m != nil {
			w.Pages = strings.Join(m[1:], "")
		} else if m := wosVolume.FindStringSubmatch(last); m != nil {
			w.Volume = strings.Join(m[1:], "")
		} else if !strings.HasPrefix(last, "PII ") && !strings.HasPrefix(last, "PMID ") {
			break
		}
	}
	return parts
}
