package recommend

import (
	"cmp"
	"fmt"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/text"
)

// because returns a reason whose weight is its term of the score, on any scale.
func because(code string, term float64, evidence []paper.Key, format string, args ...any) Reason {
	return Reason{Code: code, Text: fmt.Sprintf(format, args...), Weight: term, Evidence: evidence}
}

// asShares turns the terms of a score into shares of it, strongest first, and
// drops those that add nothing. If none adds anything, the last stands alone.
func asShares(terms []Reason) []Reason {
	var total float64
	var shares []Reason
	for _, term := range terms {
		if term.Weight > 0 {
			total, shares = total+term.Weight, append(shares, term)
		}
	}
	if len(shares) == 0 {
		last := terms[len(terms)-1]
		last.Weight = 1
		return []Reason{last}
	}
	for i := range shares {
		shares[i].Weight /= total
	}
	slices.SortStableFunc(shares, func(a, b Reason) int { return cmp.Compare(b.Weight, a.Weight) })
	return shares
}

// textMatch is the reason of the paper at a place, from 0, among the matches of a topic.
func textMatch(term float64, place int) Reason {
	if place == 0 {
		return because("TEXT_MATCH", term, nil, "The closest match of the topic in title, abstract and keywords")
	}
	return because("TEXT_MATCH", term, nil, "The %s closest match of the topic in title, abstract and keywords", ordinal(place+1))
}

// someOf returns "3 of the 30 starting papers", "both starting papers" and the like.
func someOf(some, all int, noun string) string {
	switch {
	case some < all:
		return fmt.Sprintf("%d of the %s", some, text.Counted(all, noun))
	case all == 1:
		return "the " + noun
	case all == 2:
		return "both " + noun + "s"
	default:
		return "all " + text.Counted(all, noun)
	}
}

func ordinal(n int) string {
	if last := n % 10; last >= 1 && last <= 3 && n%100/10 != 1 {
		return fmt.Sprint(n, []string{"st", "nd", "rd"}[last-1])
	}
	return fmt.Sprint(n, "th")
}
