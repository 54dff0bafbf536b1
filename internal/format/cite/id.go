// Package cite reads references as bibliographies and databases write them,
// and the names and identifiers in them.
package cite

import (
	"html"
	"net/url"
	"regexp"
	"slices"
	"strings"

	"readpath/internal/paper"
)

var (
	doiInText    = regexp.MustCompile(`\b10\.\d{4,9}(?:\.\d+)*(?:/|%2[fF])[^\s"“”]+`)
	arxivInText  = regexp.MustCompile(`(?i)(?:arxiv(?:\.org/(?:abs|pdf)/|[: ]+)|\babs/)(\d{4}\.\d{4,5}|[a-z-]+/\d{7})`)
	pubmedInText = regexp.MustCompile(`(?i)(?:\bpmid:? ?|pubmed\.ncbi\.nlm\.nih\.gov/|nih\.gov/pubmed/)(\d{1,9})\b`)
	// afterDOI is what publishers' addresses and careless exports append.
	afterDOI = regexp.MustCompile(`(?i)(?:;epub|/(?:full|abstract|pdf|epdf|meta)|\.pdf)?(?:[?&][a-z_]+=.*)?$`)
)

// DOI returns the first DOI in s, or "".
func DOI(s string) paper.ID {
	start := strings.Index(s, "10.")
	if start < 0 {
		return ""
	}
	if s = s[max(start-1, 0):]; strings.Contains(s, "&lt;") || strings.Contains(s, "&amp;") {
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
	// Few references have these, and a plain search rules them out far sooner than a pattern.
	s = strings.ToLower(s)
	if strings.Contains(s, "arxiv") || strings.Contains(s, "abs/") {
		ids = append(ids, captured(paper.ArXiv, arxivInText, s))
	}
	if strings.Contains(s, "pmid") || strings.Contains(s, "pubmed") {
		ids = append(ids, captured(paper.PubMed, pubmedInText, s))
	}
	return Distinct(ids)
}

func captured(scheme string, pattern *regexp.Regexp, s string) paper.ID {
	m := pattern.FindStringSubmatch(s)
	if m == nil {
		return ""
	}
	return paper.NewID(scheme, m[1])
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
