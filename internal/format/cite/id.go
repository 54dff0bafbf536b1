// Package cite reads references as bibliographies and databases write them,
// and the names and identifiers in them.
package cite

import (
	"html"
	"net/url"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"readpath/internal/paper"
)

var (
	doiInText    = regexp.MustCompile(`\b10\.\d{4,9}(?:\.\d+)*(?:/|%2[fF])[^\s"“”]+`)
	arxivInText  = regexp.MustCompile(`(?i)(?:arxiv(?:\.org/(?:abs|pdf)/|[: ]+)|\babs/)(\d{4}\.\d{4,5}|[a-z-]+/\d{7})`)
	pubmedInText = regexp.MustCompile(`(?i)(?:\bpmid:? ?|pubmed\.ncbi\.nlm\.nih\.gov/|nih\.gov/pubmed/)(\d{1,9})\b`)
	// afterDOI is what publishers' addresses and careless exports append.
	afterDOI = regexp.MustCompile(`(?i)(?:;epub|/(?:full|abstract|pdf|epdf|meta)|\.pdf|[?&][a-z_]+=.*)$`)
)

// DOI returns the first DOI in s, or "".
func DOI(s string) paper.ID {
	if strings.Contains(s, "&lt;") || strings.Contains(s, "&amp;") {
		s = html.UnescapeString(s)
	}
	doi := doiInText.FindString(s)
	if unescaped, err := url.PathUnescape(doi); err == nil {
		doi = unescaped
	}
	return paper.NewID(paper.DOI, afterDOI.ReplaceAllString(trimPunctuation(doi), ""))
}

// trimPunctuation drops the end of the sentence or bracket around a DOI.
func trimPunctuation(s string) string {
	for range len(".)].") {
		s = strings.TrimRight(s, ".,;")
		for _, pair := range []string{"()", "[]", "<>", "{}"} {
			if strings.Count(s, pair[1:]) > strings.Count(s, pair[:1]) {
				s = strings.TrimSuffix(s, pair[1:])
			}
		}
	}
	return s
}

// IDs returns the DOI, arXiv id and PubMed id that a text or an address holds.
func IDs(s string) []paper.ID {
	ids := []paper.ID{DOI(s)}
	if m := arxivInText.FindStringSubmatch(s); m != nil {
		ids = append(ids, paper.NewID(paper.ArXiv, m[1]))
	}
	if m := pubmedInText.FindStringSubmatch(s); m != nil {
		ids = append(ids, paper.NewID(paper.PubMed, m[1]))
	}
	return Distinct(ids)
}

// Distinct drops blanks and repeats from a list, in place. It is nil if nothing is left.
func Distinct[S comparable](list []S) []S {
	var blank S
	seen := map[S]bool{blank: true}
	list = slices.DeleteFunc(list, func(s S) bool {
		drop := seen[s]
		seen[s] = true
		return drop
	})
	if len(list) == 0 {
		return nil
	}
	return list
}

const yearPattern = `(?:1[4-9]|20)\d\d`

var yearInText = regexp.MustCompile(`(?:^|\D)(` + yearPattern + `)(?:\D|$|[01]\d[0-3]\d$)`)

// Year returns the first year in a date of any spelling, or 0.
func Year(date string) int {
	m := yearInText.FindStringSubmatch(date)
	if m == nil {
		return 0
	}
	year, _ := strconv.Atoi(m[1]) // four digits
	return year
}

var dashes = regexp.MustCompile(`\s*[\p{Pd}−]+\s*`)

// Pages spells a range as "347-360". Either end may be blank, and first may hold both.
func Pages(first, last string) string {
	first, last = dashes.ReplaceAllString(strings.TrimSpace(first), "-"), strings.TrimSpace(last)
	if !strings.ContainsAny(first, "0123456789ivxIVX") || strings.HasPrefix(strings.ToLower(first), "no pag") {
		return ""
	}
	if !strings.ContainsAny(last, "0123456789ivxIVX") || last == first || strings.Contains(first, "-") {
		return strings.TrimSuffix(first, "-")
	}
	return first + "-" + last
}
