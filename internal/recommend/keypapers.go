package recommend

import (
	"math"

	"readpath/internal/store"
	"readpath/internal/subgraph"
	"readpath/internal/text"
)

// keyPapers ranks a user's own papers, whose References were fetched, by how
// many of the others cite each. Fame beyond them is worth at most one such citation:
//
//	score = citers among the papers + ln(1 + citations) / ln(1 + most citations)
func keyPapers(nodes []*store.Node) ranking {
	g, most := induce(nodes), 1
	for _, node := range nodes {
		most = max(most, node.CitationCount())
	}
	fame := func(node *store.Node) float64 {
		return math.Log1p(float64(node.CitationCount())) / math.Log1p(float64(most))
	}

	papers := make([]subgraph.Scored, len(nodes))
	for place, node := range nodes {
		papers[place] = subgraph.Scored{Node: node, Score: float64(len(g.Citers(int32(place)))) + fame(node)}
	}
	subgraph.Sort(papers)
	return ranking{papers: papers, explain: func(p subgraph.Scored) []Reason {
		citers := g.keys(g.Citers(g.places[p.Key]))
		return []Reason{
			because("CITED_BY_SEEDS", float64(len(citers)), citers, "Cited by %d of your other papers", len(citers)),
			because("CITATIONS", fame(p.Node), nil, "Cited by %s in all", text.Counted(p.CitationCount(), "paper")),
		}
	}}
}
