package ingest

import (
	"cmp"
	"context"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"readpath/internal/paper"
	"readpath/internal/store"
)

const (
	// matchSize is how many records are matched in one pair of round trips.
	matchSize = 250
	// A pasted reference is searched for a title in runs of its clauses.
	maxTextBytes    = 2000
	maxClauses      = 40
	maxTitleClauses = 5
	// The first author's family name is among its first words.
	maxNameWords = 5
)

var yearPattern = regexp.MustCompile(`\b(1[6-9]|20)\d\d`)

// Match returns the paper that each record describes, or "" where there is none
// or it could be several. It changes nothing.
func Match(ctx context.Context, r store.Reader, records []paper.Record) ([]paper.ID, error) {
	ids := make([]paper.ID, 0, len(records))
	for chunk := range slices.Chunk(records, matchSize) {
		works := make([]*work, len(chunk))
		for i := range chunk {
			works[i] = newHearsay(chunk[i].Work)
			works[i].probes = append(works[i].probes, possibleTitles(works[i])...)
		}
		found, err := fetchCandidates(ctx, r, works, nil)
		if err != nil {
			return nil, err
		}
		for _, w := range works {
			ids = append(ids, found.match(w))
		}
	}
	return ids, nil
}

func (c *candidates) match(w *work) paper.ID {
	if same := c.resolve(w, nil); len(same) > 0 {
		return survivor(same).ID()
	}
	if p := c.quotedBy(w); p != nil {
		return p.ID()
	}
	return ""
}

// freeText is what a person wrote, which a parser may have split wrongly.
func (w *work) freeText() string {
	text := cmp.Or(w.Citation, w.Title)
	return text[:min(len(text), maxTextBytes)]
}

// possibleTitles returns a fingerprint for every way to read a title out of the text.
func possibleTitles(w *work) []string {
	clauses := strings.FieldsFunc(w.freeText(), func(r rune) bool { return strings.ContainsRune(`.,;?!"“”‘()[]`, r) })
	clauses = clauses[:min(len(clauses), maxClauses)]
	opening := paper.Words(w.freeText())
	families := append([]string{w.family}, opening[:min(len(opening), maxNameWords)]...)

	var prints []string
	for start := range clauses {
		for end := start + 1; end <= min(start+maxTitleClauses, len(clauses)); end++ {
			title := titleLetters(strings.Join(clauses[start:end], " "))
			for _, family := range families {
				if handle := titleFingerprint(title, family); handle != "" {
					prints = append(prints, handle)
				}
			}
		}
	}
	return distinct(prints)
}

// quotedBy returns the one paper that the text quotes best, or nil.
func (c *candidates) quotedBy(w *work) *work {
	var best *work
	bestFit := 0
	for _, key := range c.holdersOf(w.probes...) {
		p := c.papers[key]
		if p == nil || idsConflict(w, p) {
			continue
		}
		switch fit := quoteFit(w, p); {
		case fit > bestFit:
			best, bestFit = p, fit
		case fit == bestFit:
			best = nil
		}
	}
	return best
}

// quoteFit is 0 unless the text has the paper's title, first author and year, or
// is a distinctive title and nothing else. A longer title fits better, and then
// the exact year.
func quoteFit(w, p *work) int {
	text := w.freeText()
	letters := titleLetters(text)
	if letters == p.title {
		if len(letters) < distinctiveTitle || detailsConflict(w, p) || differ(w.family, p.family) {
			return 0
		}
		return len(letters)
	}
	title := p.title
	if !strings.Contains(letters, title) {
		title = p.mainTitle
	}
	if title == "" || !strings.Contains(letters, title) || !namesFirstAuthor(text, p) {
		return 0
	}
	years := yearPattern.FindAllString(text, -1)
	hasYear := func(offset int) bool { return slices.Contains(years, strconv.Itoa(p.Year+offset)) }
	switch {
	case hasYear(0):
		return 2*len(title) + 1
	case len(title) >= distinctiveTitle && (len(years) == 0 || p.Year == 0 || hasYear(-1) || hasYear(1)):
		return 2 * len(title)
	default:
		return 0
	}
}

func namesFirstAuthor(text string, p *work) bool {
	if len(p.Authors) == 0 {
		return len(p.title) >= distinctiveTitle
	}
	_, family := p.Authors[0].Split()
	words := slices.DeleteFunc(paper.Words(family), isGeneration)
	return len(words) > 0 && slices.Contains(paper.Words(text), words[len(words)-1])
}
