package recommend

import (
	"cmp"
	"context"
	"slices"

	"readpath/internal/auto"
	"readpath/internal/citegraph"
	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

// bridgeBudget bounds the papers that are fetched to join the parts of a path.
const bridgeBudget = 600

// autoPath connects the best of the learned ranking with a Steiner tree, and
// keeps places at its ends for foundations and recent work.
func (q *question) autoPath(ctx context.Context) (*Path, error) {
	r, err := q.rankAuto(ctx, false)
	if err != nil {
		return nil, err
	}
	ranked := q.fromAuto(r)
	g := induce(nodesOf(ranked.papers))
	terminals := q.pathTerminals(g, r, q.labeller(ranked))
	tree := connect(g, ranked.papers, terminals, q.size)

	if apart := g.outsideMainPart(tree); len(apart) > 0 {
		reached, err := q.Expand(ctx, store.Traversal{From: apart, Hops: 2, References: true, Citers: 30, Budget: bridgeBudget})
		if err != nil {
			return nil, err
		}
		reached = slices.DeleteFunc(reached, func(node *store.Node) bool { return !q.admits(node) || r.Candidate(node.Key) != nil })
		slices.SortFunc(reached, func(a, b *store.Node) int { return cmp.Compare(a.ID, b.ID) })
		g = induce(slices.Concat(g.nodes, reached))
		tree = connect(g, ranked.papers, terminals, q.size)
	}
	return q.path(ctx, q.alongTree(g, tree, ranked), g.citationsOf(tree))
}

// pathTerminals orders the places of a ranking's graph by their claim to be in
// the path: the user's seeds, the head of the ranking, foundations, recent work, the rest.
func (q *question) pathTerminals(g *localGraph, r *auto.Ranking, labels labeller) []int32 {
	all := g.find(store.Keys(g.nodes))
	near := first(all, 3*q.size)
	builders := func(place int32) int {
		return len(slices.DeleteFunc(slices.Clone(g.Citers(place)), func(citer int32) bool { return int(citer) >= q.size }))
	}
	foundations := slices.SortedStableFunc(slices.Values(near), func(a, b int32) int { return builders(b) - builders(a) })
	recent := slices.DeleteFunc(slices.Clone(all), func(place int32) bool {
		return !labels.is(g.nodes[place], Recent) || !q.belongs(r.Candidates[place], int(place))
	})
	claims := slices.Concat(g.find(store.Keys(q.seeds)), first(all, q.size/4), first(foundations, q.size/10), first(recent, (q.size+2)/5), all)
	return g.find(distinct(g.keys(claims)))
}

// connect fits a tree to the size. Well-ranked papers are cheap to pass
// through, and those beyond the ranking dear.
func connect(g *localGraph, ranked []subgraph.Scored, terminals []int32, size int) citegraph.Tree {
	nodeCosts, edgeCosts := make([]float64, g.Len()), make([]float64, len(g.edges))
	for place := range nodeCosts {
		nodeCosts[place] = 1 + 2*float64(min(place, len(ranked)))/float64(len(ranked))
	}
	for _, place := range first(terminals, size) {
		nodeCosts[place] = 0
	}
	for e, edge := range g.edges {
		if int(max(edge.From, edge.To)) < 2*size {
			// Among the likely members, the tree should show the closest ties.
			edgeCosts[e] = -0.1 * strength(g.nodes[edge.From], g.nodes[edge.To], float64(g.mentions[e]))
		}
		edgeCosts[e] += 0.2
	}
	return citegraph.NewNetwork(nodeCosts, g.edges, edgeCosts).Fit(terminals, size)
}

// outsideMainPart returns the papers of a forest that are not in its largest tree.
func (g *localGraph) outsideMainPart(forest citegraph.Tree) []paper.Key {
	if len(forest.Edges) >= len(forest.Nodes)-1 {
		return nil
	}
	parts := citegraph.New(g.Len(), forest.Edges).Parts()
	sizes, main := map[int32]int{}, parts[forest.Nodes[0]]
	for _, place := range forest.Nodes {
		if sizes[parts[place]]++; sizes[parts[place]] > sizes[main] {
			main = parts[place]
		}
	}
	return g.keys(slices.DeleteFunc(slices.Clone(forest.Nodes), func(place int32) bool { return parts[place] == main }))
}

// alongTree cuts a ranking to the papers of a tree, and explains those that are there to connect others.
func (q *question) alongTree(g *localGraph, tree citegraph.Tree, ranked ranking) ranking {
	chosen := ranking{matches: ranked.matches}
	for _, place := range slices.Sorted(slices.Values(tree.Nodes)) {
		p := subgraph.Scored{Node: g.nodes[place]}
		if int(place) < len(ranked.papers) {
			p = ranked.papers[place]
		}
		chosen.papers = append(chosen.papers, p)
	}
	chosen.explain = func(p subgraph.Scored) []Reason {
		place := g.places[p.Key]
		if slices.Contains(q.seeds, p.Node) {
			return []Reason{givenSeed()}
		}
		joined := g.joinedTo(place, tree)
		if int(place) >= len(ranked.papers) || (int(place) >= 3*q.size && len(joined) > 1 && !p.Survey && p.Year <= q.Summary.LastYear-store.RecentYears) {
			return []Reason{connects(joined)}
		}
		return ranked.explain(p)
	}
	return chosen
}
