package recommend

import (
	"cmp"
	"slices"

	"readpath/internal/subgraph"
)

// ranking is what a method makes of a question.
type ranking struct {
	// papers may all be entries, and are best first.
	papers []subgraph.Scored
	// matches are the best text matches of the topic, if the question has one.
	matches []subgraph.Scored
	// explain returns at least one term of a paper's score. Only entries are
	// explained, which spares the others the cost of sentences.
	explain func(subgraph.Scored) []Reason
}

// list cuts a ranking to size, with room for the mix.
func (q *question) list(r ranking, mix *Mix) *List {
	labels := q.labeller(r)
	entries := r.entries(q.choose(r.papers, mix, labels), labels)
	q.warnIfShort(len(entries))
	return &List{Entries: entries, Warnings: q.warnings}
}

func (r ranking) entries(chosen []subgraph.Scored, labels labeller) []Entry {
	entries := make([]Entry, len(chosen))
	for i, p := range chosen {
		entries[i] = Entry{Key: p.Key, ID: p.ID, Score: p.Score, Labels: labels.of(p.Node), Reasons: asShares(r.explain(p))}
	}
	return entries
}

// scoreBy ranks papers anew. Ties keep their order, so that where a score says
// nothing, as in a library without citations, the text ranking shows through.
func scoreBy(papers []subgraph.Scored, score func(place int) float64) []subgraph.Scored {
	scored := slices.Clone(papers)
	for i := range scored {
		scored[i].Score = score(i)
	}
	slices.SortStableFunc(scored, func(a, b subgraph.Scored) int { return cmp.Compare(b.Score, a.Score) })
	return scored
}
