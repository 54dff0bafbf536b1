package recommend

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"readpath/internal/paper"
	"readpath/internal/text"
)

// The limits of a request.
const (
	MaxSize = 200
	// MaxSeeds also bounds the papers of a profile or a shortlist, and the references of all drafts.
	MaxSeeds = 2000
	// MaxExcluded bounds Filter.Exclude and NotRelevant, each.
	MaxExcluded = 10_000
	// MaxTopicLength is in characters.
	MaxTopicLength = 1000
	MaxDrafts      = 50
	MaxVenues      = 200
)

const (
	maxYear = 9999
	// maxParameter keeps the costs of a Steiner tree finite.
	maxParameter = 1e6
)

func invalid(format string, args ...any) error { return paper.Errorf(paper.Invalid, format, args...) }

func firstOf(errs ...error) error { return cmp.Or(errs...) }

func checkSize(size int) error {
	switch {
	case size < 1:
		return invalid("size is %d; it must be at least 1", size)
	case size > MaxSize:
		return paper.Errorf(paper.LimitExceeded, "size is %d; the limit is %d", size, MaxSize)
	default:
		return nil
	}
}

func checkCount(name string, count, limit int) error {
	if count > limit {
		return paper.Errorf(paper.LimitExceeded, "%s has %d items; the limit is %d", name, count, limit)
	}
	return nil
}

func checkSeedCount(name string, written []string) error {
	if len(written) == 0 {
		return invalid("%s is empty; give at least one paper", name)
	}
	return checkCount(name, len(written), MaxSeeds)
}

func checkWords(name, words string) error {
	if isBlank(words) {
		return invalid("%s is empty", name)
	}
	if length := utf8.RuneCountInString(words); length > MaxTopicLength {
		return paper.Errorf(paper.LimitExceeded, "%s has %d characters; the limit is %d", name, length, MaxTopicLength)
	}
	return nil
}

func isBlank(s string) bool { return strings.TrimSpace(s) == "" }

// checkRange also refuses NaN.
func checkRange[T int | float64](name string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return invalid("%s is %v; it must be from %v to %v", name, value, low, high)
}

func checkChoice[T ~string](name string, value T, choices ...T) error {
	if slices.Contains(choices, value) {
		return nil
	}
	return invalid("%s is %s; it must be one of %v", name, quote(string(value)), choices)
}

// checkApplies refuses an option that the chosen method would ignore.
func checkApplies[M ~string](option string, given bool, method M, methods ...M) error {
	if !given || slices.Contains(methods, method) {
		return nil
	}
	return invalid("%s contradicts method %s: it applies only to %v", option, method, methods)
}

func (f *Filter) check() error {
	from, to := valueOr(f.YearFrom, 0), valueOr(f.YearTo, maxYear)
	if err := firstOf(checkRange("yearFrom", from, 0, maxYear), checkRange("yearTo", to, 1, maxYear)); err != nil {
		return err
	}
	if from > to {
		return invalid("yearFrom %d contradicts yearTo %d: it is later", from, to)
	}
	if err := firstOf(checkCount("exclude", len(f.Exclude), MaxExcluded), checkCount("venues", len(f.Venues), MaxVenues)); err != nil {
		return err
	}
	if i := slices.IndexFunc(f.Venues, func(venue string) bool { return text.Phrase(venue) == 0 }); i >= 0 {
		return invalid("venues has %s, which has no word to match", quote(f.Venues[i]))
	}
	return nil
}

func (w *CompositeWeights) check() error {
	if w == nil {
		return nil
	}
	if sum := w.Citations + w.References + w.Coverage; math.Abs(sum-1) > 0.011 {
		return invalid("weights add up to %.4g; citations, references and coverage must add up to 1", sum)
	}
	return firstOf(
		checkRange("weights.citations", w.Citations, 0, 1),
		checkRange("weights.references", w.References, 0, 1),
		checkRange("weights.coverage", w.Coverage, 0, 1),
	)
}

func (o *NewstOptions) check() error {
	if o == nil {
		return nil
	}
	if o.NodeWeights && o.PageRankWeight == 0 && o.VenueWeight == 0 {
		return invalid("nodeWeights contradicts a pageRankWeight and a venueWeight of 0: a node's cost divides by them")
	}
	return firstOf(
		checkRange("initialSeeds", o.InitialSeeds, 1, topicSize),
		checkChoice("terminals", o.Terminals, TerminalsCoCited, TerminalsInitial, TerminalsUnion, TerminalsIntersection),
		checkRange("alpha", o.Alpha, 0, maxParameter),
		checkRange("beta", o.Beta, 0, maxParameter),
		checkRange("gamma", o.Gamma, 0, maxParameter),
		checkRange("pageRankWeight", o.PageRankWeight, 0, maxParameter),
		checkRange("venueWeight", o.VenueWeight, 0, maxParameter),
	)
}

func (o *ProfileOptions) check() error {
	if o == nil {
		return nil
	}
	if o.NeighbourWeighting == WeightForgetting {
		return invalid("neighbourWeighting cannot be FORGETTING, which applies only to historyWeighting")
	}
	contexts := []Context{ContextNone, ContextCitations, ContextReferences, ContextBoth}
	return firstOf(
		checkChoice("neighbourWeighting", o.NeighbourWeighting, WeightLinear, WeightSimilarity, WeightReciprocalYears),
		checkChoice("historyWeighting", o.HistoryWeighting, WeightLinear, WeightSimilarity, WeightReciprocalYears, WeightForgetting),
		checkChoice("profileContext", o.ProfileContext, contexts...),
		checkChoice("candidateContext", o.CandidateContext, contexts...),
		checkRange("pruneBelow", valueOr(o.PruneBelow, 0), 0, 1),
		checkRange("forgetting", o.Forgetting, 0, 1),
		checkRange("historyYears", o.HistoryYears, 0, maxYear),
	)
}

// quote shows what a user wrote, cut short if it is long.
func quote(written string) string { return fmt.Sprintf("%.100q", written) }

func quoteSome(written []string) string {
	const most = 20
	var quoted []string
	for _, s := range first(written, most) {
		quoted = append(quoted, quote(s))
	}
	if len(written) > most {
		quoted = append(quoted, fmt.Sprintf("and %d more", len(written)-most))
	}
	return strings.Join(quoted, ", ")
}
