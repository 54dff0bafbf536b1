package auto

import (
	"slices"

	"readpath/internal/text"
)

const (
	// twinCosine is the likeness of text at which two papers say the same thing.
	twinCosine = 0.8
	// crowding starts at this cosine between two positions.
	crowdedFrom = 0.7
	// crowdingPenalty is taken from a paper that lies exactly on a better one.
	crowdingPenalty = 1
)

// Vary drops near-duplicates from the head of the ranking and, for a keyword,
// makes room for its sub-topics: each paper is marked down by how close it lies
// to a better one (maximal marginal relevance, Carbonell and Goldstein 1998).
// It costs O(size·candidates).
func (r *Ranking) Vary() {
	q := r.pool.question
	penalty := 0.0
	if r.Kind == Keyword {
		penalty = crowdingPenalty
	}
	var taken []*Candidate
	var texts []text.Vector
	crowding := map[*Candidate]float64{}
	rest := r.Candidates
	// Twice the size leaves sound papers for a mix to draw on.
	for len(taken) < 2*q.Size && len(rest) > 0 {
		at := 0
		for i, c := range rest {
			if c.Score > rest[at].Score {
				at = i
			}
		}
		best := rest[at]
		rest = slices.Delete(rest, at, at+1)
		salience := best.Text.Salience(r.pool.focus.vocabulary)
		if best.given == 0 && hasTwin(best, salience, taken, texts) {
			continue
		}
		taken, texts = append(taken, best), append(texts, salience)
		for _, c := range rest {
			if excess := penalty * (c.position.Dot(&best.position) - crowdedFrom) / (1 - crowdedFrom); excess > crowding[c] {
				c.Score -= excess - crowding[c]
				crowding[c] = excess
			}
		}
	}
	r.Candidates = append(taken, rest...)
	r.sort()
}

// hasTwin reports whether one of some papers has nearly the candidate's text, or its title and an author of it.
func hasTwin(c *Candidate, salience text.Vector, papers []*Candidate, texts []text.Vector) bool {
	// A few words are too little to tell by.
	const leastTerms = 20
	for i, other := range papers {
		if len(salience) >= leastTerms && salience.Dot(texts[i]) >= twinCosine {
			return true
		}
		if c.Text.TitleLength > 1 && c.Text.TitleLength == other.Text.TitleLength &&
			slices.Equal(c.Text.Title(), other.Text.Title()) && shareAuthor(c.Node, other.Node) {
			return true
		}
	}
	return false
}
