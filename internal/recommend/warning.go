package recommend

import (
	"fmt"

	"readpath/internal/text"
)

// The codes of warnings. They are part of the API.
const (
	WarnEmptyLibrary = "EMPTY_LIBRARY"
	WarnSmallLibrary = "SMALL_LIBRARY"
	WarnNoCitations  = "NO_CITATIONS"
	WarnNoAbstracts  = "NO_ABSTRACTS"
	WarnNoYears      = "NO_YEARS"
	WarnUnknownSeed  = "UNKNOWN_SEED"
	WarnSeedsLeftOut = "SEEDS_LEFT_OUT"
	WarnNotAKeyword  = "NOT_A_KEYWORD"
	WarnNotCoCited   = "NOT_CO_CITED"
	WarnNoMatch      = "NO_MATCH"
	WarnWeakMatch    = "WEAK_MATCH"
	WarnFewResults   = "FEW_RESULTS"
	WarnMixUnmet     = "MIX_UNMET"
	WarnDisconnected = "DISCONNECTED"
)

func (q *question) warn(code, format string, args ...any) {
	q.warnings = append(q.warnings, Warning{Code: code, Message: fmt.Sprintf(format, args...)})
}

// warnOfLibrary says what the library lacks that the methods rely on.
func (q *question) warnOfLibrary() {
	s := q.Summary
	if s.Papers == 0 {
		q.warn(WarnEmptyLibrary, "The library has no papers. Import some, or harvest a topic.")
		return
	}
	if s.Links*10 < s.Papers {
		q.warn(WarnNoCitations, "The library has %s among %s, so this answer rests on text. Import records with their references.",
			text.Counted(s.Links, "citation"), text.Counted(s.Papers, "paper"))
	}
	if s.WithAbstract*2 < s.Papers {
		q.warn(WarnNoAbstracts, "The library has no abstract for %d of its %s, so text matching may miss some.",
			s.Papers-s.WithAbstract, text.Counted(s.Papers, "paper"))
	}
	if s.WithYear*2 < s.Papers {
		q.warn(WarnNoYears, "The library has no year for %d of its %s, so they cannot be told as recent or ordered by age.",
			s.Papers-s.WithYear, text.Counted(s.Papers, "paper"))
	}
}

// warnIfShort says why an answer has fewer entries than were asked for.
func (q *question) warnIfShort(entries int) {
	if entries >= q.size {
		return
	}
	subject, scope := "the given papers", "in the library"
	if q.topic != "" {
		subject = quote(q.topic)
	}
	if q.narrowed {
		scope = "among the papers that the filter allows"
	}
	switch {
	case entries > 0:
		q.warn(WarnFewResults, "Found only %s for %s %s, of the %d asked for.", text.Counted(entries, "paper"), subject, scope, q.size)
	case q.topic != "" && len(q.query) == 0:
		q.warn(WarnNoMatch, "%s has no word to search for: very common words and single letters are ignored.", subject)
	default:
		q.warn(WarnNoMatch, "Found nothing for %s %s.", subject, scope)
	}
}

// warnOfSeedsLeftOut counts the seeds that a path lacks, other than those that the user ruled out.
func (q *question) warnOfSeedsLeftOut(path *localGraph) {
	missing := 0
	for _, seed := range q.seeds {
		if _, present := path.places[seed.Key]; !present && q.admits(seed) {
			missing++
		}
	}
	if missing > 0 {
		q.warn(WarnSeedsLeftOut, "The path leaves out %s that you gave. A larger size makes room for more.", someOf(missing, len(q.seeds), "paper"))
	}
}
