package cite

import (
	"regexp"
	"strings"

	"readpath/internal/paper"
)

// spelledName is "van der Berg, Kim J.". Its family name is one word after any
// particles, so that a title and its source seldom pass for it.
const spelledName = particles + nameWord + `, \p{Lu}[\pL.'’-]*(?: \p{Lu}[\pL.'’-]*){0,2}`

var (
	onlySpelledName = regexp.MustCompile(`^` + spelledName + `$`)
	// A title must follow: "Introduction, Nature, 34" has no author.
	leadingSpelledNames = regexp.MustCompile(`^((?:` + spelledName + `; )*` + spelledName + `), [^\d(p]`)
)

// spellsNamesOut reports whether a list's authors have given names more often than initials.
func spellsNamesOut(fragments []string) bool {
	const enoughToTell = 20
	spelled, abbreviated := 0, 0
	for _, fragment := range fragments[:min(len(fragments), enoughToTell)] {
		switch {
		case startsWithName(fragment) || onlyNames.MatchString(fragment):
			abbreviated++
		case leadingSpelledNames.MatchString(fragment):
			spelled++
		}
	}
	return spelled > abbreviated && yearLast(fragments)
}

func spelledOutList(fragments []string) []paper.Work {
	return splitList(fragments, continuesSpelledOut, func(written string) paper.Work {
		names := leadingNames.FindString(written)
		w := paper.Work{Citation: written, IDs: IDs(written), Authors: Names(names)}
		if m := leadingSpelledNames.FindStringSubmatch(written); m != nil && len(m[1]) > len(names) {
			names, w.Authors = m[1]+", ", EachName(strings.Split(m[1], "; "))
		}
		scopusYearLast(&w, written[len(names):])
		return w
	})
}

func continuesSpelledOut(fragment, next string) bool {
	if onlySpelledName.MatchString(fragment) {
		return true
	}
	return !onlySpelledName.MatchString(next) && !leadingSpelledNames.MatchString(next) && continuesYearLast(fragment, next)
}
