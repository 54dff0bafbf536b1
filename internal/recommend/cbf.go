package recommend

import (
	"context"
	"slices"

	"readpath/internal/citegraph"
	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
	"readpath/internal/text"
)

const (
	// textCandidates is how many papers the index finds by a query's heaviest
	// terms, to be scored again by up to maxScoredTerms of them.
	textCandidates = 300
	maxScoredTerms = 1000
	markovSteps    = 10
)

// subgraphRank is a way to rank the graph around some matches, given the places of the seeds.
type subgraphRank struct {
	name string
	rank func(g *citegraph.Graph, seeds []int32) []float64
}

var subgraphRanks = map[CbfVariant]subgraphRank{
	CBFSubgraphPageRank: {"PageRank", func(g *citegraph.Graph, _ []int32) []float64 { return g.PageRank() }},
	CBFSubgraphSALSA:    {"SALSA authority", func(g *citegraph.Graph, _ []int32) []float64 { return g.SALSA() }},
	CBFSubgraphHITS: {"HITS authority", func(g *citegraph.Graph, _ []int32) []float64 {
		_, authority := g.HITS()
		return authority
	}},
	CBFSubgraphHITSPriors: {"rooted HITS authority", (*citegraph.Graph).HITSWithPriors},
	CBFSubgraphKStepMarkov: {"Markov importance", func(g *citegraph.Graph, seeds []int32) []float64 {
		return g.KStepMarkov(seeds, markovSteps)
	}},
}

// cbf is content-based filtering (Ekstrand et al. 2010, section 3.3): BM25 with
// the seeds' joined text as the query, alone or with a graph rank.
func (q *question) cbf(variant CbfVariant) recommender {
	return func(ctx context.Context, seeds []*store.Node) (ranking, error) {
		plain, err := q.similarText(ctx, seeds)
		if err != nil {
			return ranking{}, err
		}
		if b, ok := blends[variant]; ok {
			return b.rank(plain), nil
		}
		if r, ok := subgraphRanks[variant]; ok {
			return q.rankSubgraph(ctx, seeds, plain, r)
		}
		return plain, nil
	}
}

func (q *question) similarText(ctx context.Context, seeds []*store.Node) (ranking, error) {
	joined, vectors := text.Sum{}, make([]text.Vector, len(seeds))
	for i, seed := range seeds {
		vectors[i] = seed.Text.TFIDF(q.Vocabulary)
		joined.Add(vectors[i], 1)
		vectors[i].Unit()
	}
	query := joined.Vector().Top(maxScoredTerms)
	papers, err := q.match(ctx, query.Top(maxQueryTerms), textCandidates, store.Parts{Text: true})
	if err != nil {
		return ranking{}, err
	}
	for i, p := range papers {
		papers[i].Score = p.Text.BM25(query, q.Vocabulary.AverageLength())
	}
	subgraph.Sort(papers)
	return ranking{papers: papers, explain: func(p subgraph.Scored) []Reason {
		closest := closestTo(p.Text.TFIDF(q.Vocabulary), seeds, vectors)
		return []Reason{because("SIMILAR_TEXT", p.Score, closest, "Its title, abstract and keywords are like those of the starting papers")}
	}}, nil
}

// closestTo returns the few papers whose unit vectors are closest to a vector. Drafts are passed over.
func closestTo(vector text.Vector, papers []*store.Node, units []text.Vector) []paper.Key {
	var similar []subgraph.Scored
	for i, node := range papers {
		if dot := vector.Dot(units[i]); dot > 0 && node.Key != 0 {
			similar = append(similar, subgraph.Scored{Node: node, Score: dot})
		}
	}
	subgraph.Sort(similar)
	return store.Keys(nodesOf(first(similar, closestSeeds)))
}

// rankSubgraph is Kleinberg's method: the seeds, their top matches and all the
// neighbours of both, ranked within the graph that they make.
func (q *question) rankSubgraph(ctx context.Context, seeds []*store.Node, plain ranking, r subgraphRank) (ranking, error) {
	matches := first(plain.papers, topicSize)
	g, err := q.surround(ctx, extend(seeds, nodesOf(matches)))
	if err != nil {
		return ranking{}, err
	}
	ranks := r.rank(g.Graph, g.find(store.Keys(seeds)))
	papers := make([]subgraph.Scored, g.Len())
	for place, node := range g.nodes {
		papers[place].Node = node
	}
	return ranking{
		papers: q.admitted(scoreBy(papers, func(place int) float64 { return ranks[place] })),
		explain: func(p subgraph.Scored) []Reason {
			place := g.places[p.Key]
			if citers := g.keys(g.Citers(place)); len(citers) > 0 && p.Score > 0 {
				return []Reason{because("SUBGRAPH_RANK", p.Score, citers,
					"Cited by %s around the starting papers, for a %s of %.2g", text.Counted(len(citers), "paper"), r.name, p.Score)}
			}
			if slices.Contains(nodesOf(matches), p.Node) {
				return plain.explain(p)
			}
			return []Reason{because("NEAR_SEEDS", 0, g.keys(g.neighbours(place)), "Linked by citation to the starting papers or to papers like them")}
		},
	}, nil
}
