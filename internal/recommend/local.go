package recommend

import (
	"context"
	"slices"

	"readpath/internal/citegraph"
	"readpath/internal/paper"
	"readpath/internal/store"
)

const (
	// neighbourBudget bounds the papers that one traversal adds to those that it starts from.
	neighbourBudget = 2500
	// citerBudget is shared among the papers that a traversal starts from.
	citerBudget = 40_000
)

// localGraph is some fetched papers and the citations among them. A paper's
// place in nodes is its node in the Graph.
type localGraph struct {
	*citegraph.Graph
	nodes  []*store.Node
	places map[paper.Key]int32
	// mentions[e] is how often the citation edges[e] is made in the text, and at least 1.
	edges    []citegraph.Edge
	mentions []uint16
}

// induce returns the graph of some distinct papers, whose References were fetched.
func induce(nodes []*store.Node) *localGraph {
	most := 0
	for _, node := range nodes {
		most += len(node.References)
	}
	g := &localGraph{nodes: nodes, places: placesOf(nodes), edges: make([]citegraph.Edge, 0, most), mentions: make([]uint16, 0, most)}
	for from, node := range nodes {
		for _, citation := range node.References {
			if to, ok := g.places[citation.To]; ok {
				g.edges = append(g.edges, citegraph.Edge{From: int32(from), To: to})
				g.mentions = append(g.mentions, max(citation.Mentions, 1))
			}
		}
	}
	g.Graph = citegraph.New(len(nodes), g.edges)
	return g
}

// surround returns the graph of some distinct papers, which keep their places,
// and of the papers that they cite or that cite them.
func (q *question) surround(ctx context.Context, papers []*store.Node) (*localGraph, error) {
	reached, err := q.Expand(ctx, oneHop(papers, true))
	if err != nil {
		return nil, err
	}
	return induce(extend(papers, reached)), nil
}

// oneHop reaches the citers of some papers, and their references if asked.
func oneHop(from []*store.Node, references bool) store.Traversal {
	return store.Traversal{
		From: store.Keys(from), Hops: 1, References: references,
		Citers: min(citerBudget/max(len(from), 1), store.MaxCiters), Budget: len(from) + neighbourBudget,
	}
}

// extend returns some papers, followed by those of more that are not among them.
func extend(papers, more []*store.Node) []*store.Node {
	all, places := slices.Clip(papers), placesOf(papers)
	for _, node := range more {
		if _, ok := places[node.Key]; !ok {
			all = append(all, node)
		}
	}
	return all
}

// neighbours returns the papers that one cites or that cite it, each once, by place.
func (g *localGraph) neighbours(place int32) []int32 {
	both := slices.Concat(g.References(place), g.Citers(place))
	slices.Sort(both)
	return slices.Compact(both)
}

func (g *localGraph) keys(places []int32) []paper.Key {
	keys := make([]paper.Key, len(places))
	for i, place := range places {
		keys[i] = g.nodes[place].Key
	}
	return keys
}

// find returns the places of those of some papers that the graph has.
func (g *localGraph) find(keys []paper.Key) []int32 {
	var places []int32
	for _, key := range keys {
		if place, ok := g.places[key]; ok {
			places = append(places, place)
		}
	}
	return places
}
