package format

import (
	"regexp"
	"strconv"
	"strings"

	"readpath/internal/paper"
)

// Schemes of the sources' own identifiers. Like all ids, they are kept for ever.
const (
	wosScheme    = "wos"
	scopusScheme = "scopus"
	lensScheme   = "lens"
	pmcScheme    = "pmcid"
	magScheme    = "mag"
	s2Scheme     = "s2"
	aminerScheme = "aminer"
)

var wholeNumber = regexp.MustCompile(`^\s*(\d{1,3}(?:[,.' \x{a0}\x{202f}]\d{3})+\b|\d+)`)

// number reads a count as a spreadsheet shows it: "1234", "1,234" or "1234.0". It is 0 for anything else.
func number(s string) int {
	n, err := strconv.ParseInt(strings.Join(paper.Words(wholeNumber.FindString(s)), ""), 10, 32)
	if err != nil {
		return 0
	}
	return int(n)
}

var numericValue = regexp.MustCompile(`(?i)^(?:\S*/|pmid:? ?|pmc)?(\d+)(?:\.0|/)?$`)

// numericID refuses what a spreadsheet has rounded, such as 3.38E+07: it would name another work.
func numericID(scheme, written string) paper.ID {
	m := numericValue.FindStringSubmatch(strings.TrimSpace(written))
	if m == nil {
		return ""
	}
	if scheme == pmcScheme {
		return paper.NewID(scheme, "pmc"+m[1])
	}
	return paper.NewID(scheme, m[1])
}

var orcidInText = regexp.MustCompile(`(\d{4})-?(\d{4})-?(\d{4})-?(\d{3}[\dXx])`)

func findORCID(s string) string {
	m := orcidInText.FindStringSubmatch(s)
	if m == nil {
		return ""
	}
	return strings.ToUpper(strings.Join(m[1:], "-"))
}

// splitKeywords parts a list at semicolons, bars or line ends or, if it has none, at commas.
func splitKeywords(list string) []string {
	separators := ";|\n"
	if !strings.ContainsAny(list, separators) {
		separators = ","
	}
	return strings.FieldsFunc(list, func(r rune) bool { return strings.ContainsRune(separators, r) })
}
