package cite

import (
	"regexp"
	"strconv"
	"strings"
)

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

var yearOnItsOwn = regexp.MustCompile(`\(` + yearPattern + `[a-z]?\)|[.,] ` + yearPattern + `[a-z]?(?:[.,;] |\.?$)`)

// YearAmongNumbers returns the year of a reference that also has pages and ids, or 0.
func YearAmongNumbers(reference string) int { return Year(yearOnItsOwn.FindString(reference)) }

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
