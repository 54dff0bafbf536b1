package ingest

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/agnivade/levenshtein"
)

// evidence is a reason to take two works for one, weakest first.
type evidence int

const (
	none evidence = iota
	// bySource is first author, year, venue and volume, where a page is missing.
	bySource
	byTitle
	// byPlace is first author, year, volume and page.
	byPlace
	// byIDAlone is a shared identifier under unlike titles.
	byIDAlone
	byID
)

// preprintYears is how long publishing a preprint may take.
const preprintYears = 3

// compare is symmetric, so that it does not matter which work came first.
func compare(a, b *work) evidence {
	shared := shareID(a, b)
	switch {
	case shared && !titlesDiffer(a, b):
		return byID
	case idsConflict(a, b):
		return none
	case shared:
		return byIDAlone
	case detailsConflict(a, b):
		return none
	case samePlace(a, b):
		return byPlace
	case sameTitle(a, b):
		return byTitle
	case sameSource(a, b):
		return bySource
	default:
		return none
	}
}

// detailsConflict reports whether the works appeared at different times or places.
func detailsConflict(a, b *work) bool {
	if a.Year != 0 && b.Year != 0 {
		gap := max(a.Year-b.Year, b.Year-a.Year)
		if gap > yearsApart(a, b) {
			return true
		}
	}
	// Reference lists get pages wrong more often than a long title recurs within a year.
	if (a.CitedOnly || b.CitedOnly) && a.Year == b.Year && a.title == b.title && len(a.title) >= distinctiveTitle {
		return false
	}
	return a.preprint == b.preprint && (differ(a.volume, b.volume) || differ(a.page, b.page))
}

// yearsApart is the most by which the years of one work's descriptions differ.
func yearsApart(a, b *work) int {
	switch {
	case hasPreprint(a) || hasPreprint(b):
		return preprintYears
	case recurs(a) && recurs(b):
		return 0
	default:
		return 1 // a paper can be online a year before its issue
	}
}

// recurs reports whether the work is of a kind that comes out each year under one title.
func recurs(w *work) bool { return w.Type == "report" || w.Type == "web page" }

func hasPreprint(w *work) bool { return w.preprint || slices.ContainsFunc(w.IDs, isPreprintID) }

func samePlace(a, b *work) bool {
	if a.page == "" || a.page != b.page || a.volume != b.volume || a.Year == 0 || b.Year == 0 {
		return false
	}
	if !sameFamily(a, b) || titlesDiffer(a, b) {
		return false
	}
	if sourcesAgree(a, b) || a.title != "" && b.title != "" {
		return true
	}
	// Venues have many names, so the rest may do. But every journal has a page 1.
	return a.Year == b.Year && !differ(a.initial, b.initial) && (a.page != "1" || a.Venue == "" || b.Venue == "")
}

func sameTitle(a, b *work) bool {
	sameYear := a.Year != 0 && a.Year == b.Year
	switch {
	case a.title == "" || b.title == "":
		return false
	case a.title != b.title:
		// One source may have dropped the subtitle.
		return (a.title == b.mainTitle || a.mainTitle == b.title) && sameYear && sameAuthor(a, b)
	case len(a.title) < distinctiveTitle:
		return sameAuthor(a, b) && (a.preprint != b.preprint || sameYear && !differ(a.Issue, b.Issue) && !venuesDiffer(a, b))
	case a.family == "" || b.family == "":
		return sameYear
	default:
		return sameFamily(a, b)
	}
}

func sameSource(a, b *work) bool {
	return (a.title == "" && a.CitedOnly || b.title == "" && b.CitedOnly) &&
		a.Year != 0 && a.Year == b.Year && a.volume == b.volume && sameAuthor(a, b) && sourcesAgree(a, b)
}

func sameAuthor(a, b *work) bool { return sameFamily(a, b) && !differ(a.initial, b.initial) }

// sameFamily allows for particles that one source takes for given names, and
// for one letter in a long name.
func sameFamily(a, b *work) bool {
	short, long := a.family, b.family
	if len(short) > len(long) {
		short, long = long, short
	}
	switch {
	case len(short) < 3:
		return short != "" && short == long
	case len(short) < 6:
		return short == long || len(long) > len(short)+1 && strings.HasSuffix(long, short)
	default:
		return strings.HasSuffix(long, short) || len(long) <= len(short)+1 && levenshtein.ComputeDistance(short, long) <= 1
	}
}

// titlesDiffer reports whether both works have a title, and under half of the
// words of the shorter are in the longer.
func titlesDiffer(a, b *work) bool {
	if !differ(a.title, b.title) {
		return false
	}
	x, y := distinct(contentWords(a.Title)), distinct(contentWords(b.Title))
	shared := len(x) + len(y) - len(distinct(slices.Concat(x, y)))
	return 2*shared < min(len(x), len(y))
}

// distinct sorts values in place, and drops repeats.
func distinct[T cmp.Ordered](values []T) []T {
	slices.Sort(values)
	return slices.Compact(values)
}

func venuesDiffer(a, b *work) bool {
	// A reference list names venues too freely to tell by.
	return a.Venue != "" && b.Venue != "" && !a.CitedOnly && !b.CitedOnly && a.page == "" && b.page == "" && !sourcesAgree(a, b)
}

func sourcesAgree(a, b *work) bool {
	return abbreviates(a.source, b.source) || abbreviates(b.source, a.source)
}

// abbreviates reports whether short could stand for long, as "P NATL ACAD SCI"
// does for "Proceedings of the National Academy of Sciences". Both start with
// the same word; after that, short may skip some.
func abbreviates(short, long []string) bool {
	if len(short) == 0 || len(long) == 0 || !shortens(short[0], long[0]) {
		return false
	}
	for _, word := range long {
		if len(short) > 0 && shortens(short[0], word) {
			short = short[1:]
		}
	}
	return len(short) == 0
}

// shortens reports whether short is word with some letters after the first left out.
func shortens(short, word string) bool {
	if short[0] != word[0] {
		return false
	}
	for _, letter := range short {
		at := strings.IndexRune(word, letter)
		if at < 0 {
			return false
		}
		word = word[at+utf8.RuneLen(letter):]
	}
	return true
}

// differ reports whether both values are known and unequal.
func differ(a, b string) bool { return a != "" && b != "" && a != b }
