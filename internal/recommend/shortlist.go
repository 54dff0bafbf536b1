package recommend

import (
	"context"
	"math"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

const (
	// shortlistCiters bounds the citers in a paper's neighbourhood.
	shortlistCiters = 50
	// coveringCosine is how alike two neighbourhoods must be for one paper to stand for the other.
	coveringCosine = 0.15
)

var shortlistSizes = map[ArticleType]int{ArticlePoster: 8, ArticleConferencePaper: 25, ArticleJournalArticle: 45}

// Shortlist returns which of some papers to cite in a manuscript. Raamkumar,
// Foo and Pang (2017) only outline this task. The papers are clustered by their
// citation neighbourhoods; each cluster's most important paper comes first,
// those that nothing else covers among them, and the others fill what is left.
func (e *Engine) Shortlist(ctx context.Context, r ShortlistRequest) (*List, error) {
	if err := firstOf(
		checkSeedCount("papers", r.Papers),
		checkChoice("articleType", r.ArticleType, ArticlePoster, ArticleConferencePaper, ArticleJournalArticle),
	); err != nil {
		return nil, err
	}
	q, err := e.ask(ctx, valueOr(r.Size, shortlistSizes[r.ArticleType]), nil, nil)
	if err != nil {
		return nil, err
	}
	if err := q.setSeeds(ctx, r.Papers); err != nil {
		return nil, err
	}
	if _, err := q.Fetch(ctx, store.Keys(q.seeds), store.Parts{Citers: shortlistCiters}); err != nil {
		return nil, err
	}
	if r.Size == nil {
		q.size = min(q.size, len(q.seeds))
	}
	return q.list(shortlist(keyPapers(q.seeds)), nil), nil
}

// shortlist scores a paper by its importance, scaled to a maximum of 1. A
// cluster's leader gains 1, and the share of the papers that it stands for.
func shortlist(important ranking) ranking {
	top := max(important.papers[0].Score, 1)
	leaders, followers := cluster(nodesOf(important.papers)), map[paper.Key][]paper.Key{}
	for _, p := range important.papers {
		if leader := leaders[p.Key]; leader != p.Key {
			followers[leader] = append(followers[leader], p.Key)
		}
	}
	bonus := func(key paper.Key) float64 {
		if leaders[key] != key {
			return 0
		}
		return 1 + float64(len(followers[key]))/float64(len(leaders))
	}
	return ranking{
		papers: scoreBy(important.papers, func(place int) float64 {
			return bonus(important.papers[place].Key) + important.papers[place].Score/top
		}),
		explain: func(p subgraph.Scored) []Reason {
			terms := important.explain(p)
			for i := range terms {
				terms[i].Weight /= top
			}
			if covered := followers[p.Key]; len(covered) > 0 {
				return append(terms, because("LEADS_CLUSTER", bonus(p.Key), covered,
					"The most important of %d of your papers with references and citers in common", len(covered)+1))
			}
			if leaders[p.Key] == p.Key {
				return append(terms, because("UNIQUE", bonus(p.Key), nil, "None of your other papers covers the same ground"))
			}
			return append(terms, because("IN_CLUSTER", 0, []paper.Key{leaders[p.Key]}, "Close to a more important paper of yours"))
		},
	}
}

// cluster returns the leader of each paper, by Hartigan's leader algorithm: in
// order, a paper joins the leader whose neighbourhood is most like its own, or
// else leads. An inverted index spares it the leaders with nothing in common.
func cluster(papers []*store.Node) map[paper.Key]paper.Key {
	leaders := make(map[paper.Key]paper.Key, len(papers))
	leadersNear, sizes := map[paper.Key][]int{}, make([]int, len(papers))
	shared := make([]int, len(papers))
	for i, p := range papers {
		near := distinct(slices.Concat([]paper.Key{p.Key}, referencesOf(p), p.Citers))
		clear(shared)
		for _, key := range near {
			for _, leader := range leadersNear[key] {
				shared[leader]++
			}
		}
		leaders[p.Key], sizes[i] = p.Key, len(near)
		best := coveringCosine
		for leader, count := range shared[:i] {
			if cosine := float64(count) / math.Sqrt(float64(sizes[i]*sizes[leader])); cosine > best {
				best, leaders[p.Key] = cosine, papers[leader].Key
			}
		}
		if leaders[p.Key] == p.Key {
			for _, key := range near {
				leadersNear[key] = append(leadersNear[key], i)
			}
		}
	}
	return leaders
}
