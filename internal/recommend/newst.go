package recommend

import (
	"context"
	"math"
	"slices"

	"readpath/internal/citegraph"
	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

const (
	// leastCoCiters makes a paper co-cited.
	leastCoCiters = 2
	// coCitedBudget leaves enough terminals after a narrow filter.
	coCitedBudget = 1000
	// leastImportance keeps a node's cost finite.
	leastImportance = 1e-9
)

// newst is RePaGer's node- and edge-weighted Steiner tree:
//
//  1. The initial seeds are the top text matches and the given seeds.
//  2. The graph is what they reach along references in two hops.
//  3. The terminals are the papers that most of them cite.
//  4. A Steiner tree connects as many terminals as fit.
//  5. Its papers go in reading order.
func (q *question) newst(ctx context.Context, o NewstOptions) (*Path, error) {
	matches, err := q.match(ctx, q.query, topicSize, store.Parts{References: true})
	if err != nil {
		return nil, err
	}
	initial := extend(q.seeds, nodesOf(first(matches, o.InitialSeeds)))
	reached, err := q.Expand(ctx, store.Traversal{From: store.Keys(initial), Hops: 2, References: true, Budget: len(initial) + neighbourBudget})
	if err != nil {
		return nil, err
	}
	coCited, err := q.CoCited(ctx, store.Keys(initial), leastCoCiters, coCitedBudget)
	if err != nil {
		return nil, err
	}

	pool := slices.DeleteFunc(reached, func(node *store.Node) bool { return !q.admits(node) })
	if len(pool) < q.size {
		pool = extend(pool, nodesOf(matches))
	}
	g := induce(pool)
	terminals := g.find(o.Terminals.choose(store.Keys(initial), countedKeys(coCited)))
	tree := citegraph.Tree{Nodes: first(terminals, q.size)}
	if o.Connect {
		network := o.network(g)
		tree = network.Grow(network.Fit(terminals, q.size), g.find(store.Keys(pool)), q.size)
	}

	why := newstReasons{graph: g, tree: tree, initial: initial, given: placesOf(q.seeds), matched: placesOf(nodesOf(matches))}
	return q.path(ctx, why.ranking(matches), g.citationsOf(tree))
}

// choose returns the terminals, best first, and then the initial seeds to fall back on.
func (t Terminals) choose(initial, coCited []paper.Key) []paper.Key {
	switch t {
	case TerminalsInitial:
		return initial
	case TerminalsUnion:
		return distinct(alternate(coCited, initial))
	case TerminalsIntersection:
		coCited = slices.DeleteFunc(coCited, func(key paper.Key) bool { return !slices.Contains(initial, key) })
	}
	return distinct(slices.Concat(coCited, initial))
}

// network applies the paper's equations 2 and 3:
//
//	c(i, j) = α / mentions(i, j)^β        w(i) = γ / (a·PageRank(i) + b·venue(i))
//
// Without their weights an edge costs 1 and a node nothing.
func (o NewstOptions) network(g *localGraph) *citegraph.Network {
	nodeCosts, edgeCosts := make([]float64, g.Len()), slices.Repeat([]float64{1}, len(g.edges))
	if o.NodeWeights {
		for i, node := range g.nodes {
			importance := o.PageRankWeight*float64(node.PageRank) + o.VenueWeight*float64(node.VenueScore)
			nodeCosts[i] = o.Gamma / max(importance, leastImportance)
		}
	}
	if o.EdgeWeights {
		for e, mentions := range g.mentions {
			edgeCosts[e] = o.Alpha / math.Pow(float64(mentions), o.Beta)
		}
	}
	return citegraph.NewNetwork(nodeCosts, g.edges, edgeCosts)
}

// newstReasons says how each paper came to be in a tree.
type newstReasons struct {
	graph          *localGraph
	tree           citegraph.Tree
	initial        []*store.Node
	given, matched map[paper.Key]int32
}

// ranking scores a paper by the share of the initial seeds that it is or that cite it.
func (r newstReasons) ranking(matches []subgraph.Scored) ranking {
	citers := map[paper.Key][]paper.Key{}
	for _, seed := range r.initial {
		for _, cited := range seed.References {
			citers[cited.To] = append(citers[cited.To], seed.Key)
		}
	}
	papers, reasons := make([]subgraph.Scored, len(r.tree.Nodes)), map[paper.Key][]Reason{}
	for i, place := range r.tree.Nodes {
		node := r.graph.nodes[place]
		papers[i].Node, reasons[node.Key] = node, r.terms(place, citers[node.Key])
		for _, term := range reasons[node.Key] {
			papers[i].Score += term.Weight / float64(len(r.initial))
		}
	}
	subgraph.Sort(papers)
	return ranking{papers: papers, matches: matches, explain: func(p subgraph.Scored) []Reason { return reasons[p.Key] }}
}

func (r newstReasons) terms(place int32, citers []paper.Key) []Reason {
	node := r.graph.nodes[place]
	terms := []Reason{
		because("CITED_BY_SEEDS", float64(len(citers)), citers, "Cited by %s", someOf(len(citers), len(r.initial), "starting paper")),
	}
	match, isMatch := r.matched[node.Key]
	if _, isGiven := r.given[node.Key]; isGiven {
		return append(terms, givenSeed())
	}
	if slices.Contains(r.initial, node) {
		return append(terms, textMatch(1, int(match)))
	}
	if len(citers) >= leastCoCiters {
		return terms
	}
	joined := r.graph.joinedTo(place, r.tree)
	if len(joined) == 0 && isMatch {
		return append(terms, textMatch(0, int(match)))
	}
	if len(joined) == 0 {
		return append(terms, because("NEAR_SEEDS", 0, nil, "Within two references of the starting papers"))
	}
	return append(terms, connects(joined))
}
