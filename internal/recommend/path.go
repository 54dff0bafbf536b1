package recommend

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"readpath/internal/citegraph"
	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
	"readpath/internal/text"
)

// Path returns what to read and in which order, from a topic, seeds or both.
func (e *Engine) Path(ctx context.Context, r PathRequest) (*Path, error) {
	r.Method, r.Topic = cmp.Or(r.Method, PathAuto), strings.TrimSpace(r.Topic)
	if err := r.check(); err != nil {
		return nil, err
	}
	q, err := e.ask(ctx, r.Size, r.Filter, r.NotRelevant)
	if err != nil {
		return nil, err
	}
	q.setTopic(r.Topic)
	if len(r.Seeds) > 0 {
		if err := q.setSeeds(ctx, r.Seeds); err != nil {
			return nil, err
		}
	}
	if r.Method == PathAuto {
		return q.autoPath(ctx)
	}
	return q.newst(ctx, valueOr(r.NEWST, DefaultNewstOptions()))
}

func (r PathRequest) check() error {
	if r.Topic == "" && len(r.Seeds) == 0 {
		return invalid("give a topic, seeds or both")
	}
	if r.Topic != "" {
		if err := checkWords("topic", r.Topic); err != nil {
			return err
		}
	}
	return firstOf(
		checkCount("seeds", len(r.Seeds), MaxSeeds),
		checkChoice("method", r.Method, PathAuto, PathNEWST),
		checkApplies("newst", r.NEWST != nil, r.Method, PathNEWST),
		r.NEWST.check(),
	)
}

// citation is an edge between papers: from cites to.
type citation struct{ from, to paper.Key }

// citationsOf returns the edges of a tree in this graph.
func (g *localGraph) citationsOf(tree citegraph.Tree) map[citation]bool {
	citations := make(map[citation]bool, len(tree.Edges))
	for _, e := range tree.Edges {
		citations[citation{g.nodes[e.From].Key, g.nodes[e.To].Key}] = true
	}
	return citations
}

// joinedTo returns the papers of a tree that one of them cites or is cited by.
func (g *localGraph) joinedTo(place int32, tree citegraph.Tree) []paper.Key {
	return g.keys(slices.DeleteFunc(g.neighbours(place), func(other int32) bool { return !slices.Contains(tree.Nodes, other) }))
}

// givenSeed is the reason of a paper that is in a path because the user gave it.
func givenSeed() Reason { return because("SEED", 1, nil, "One of the papers that you gave") }

// connects is the reason of a paper that is in a path to join some others.
func connects(joined []paper.Key) Reason {
	return because("CONNECTS", 1, joined, "Linked by citation to %s of the path", text.Counted(len(joined), "other paper"))
}

// path puts all the papers of a ranking, whose References were fetched, in
// reading order. tree holds the citations among them that connect them.
func (q *question) path(ctx context.Context, r ranking, tree map[citation]bool) (*Path, error) {
	ordered := inReadingOrder(r.papers)
	g := induce(nodesOf(ordered))
	links := g.links(tree)
	branches, err := q.branches(ctx, g)
	if err != nil {
		return nil, err
	}
	q.warnIfShort(len(ordered))
	q.warnOfSeedsLeftOut(g)
	if parts := g.Components(); parts > 1 {
		q.warn(WarnDisconnected, "The path is in %d parts that no citation joins.", parts)
	}
	return &Path{Entries: r.entries(ordered, q.labeller(r)), Links: links, Branches: branches, Warnings: q.warnings}, nil
}

// inReadingOrder puts each paper after those that it cites, and otherwise the older first.
func inReadingOrder(papers []subgraph.Scored) []subgraph.Scored {
	oldestFirst := slices.SortedFunc(slices.Values(papers), func(a, b subgraph.Scored) int {
		return cmp.Or(cmp.Compare(a.Year, b.Year), cmp.Compare(a.ID, b.ID))
	})
	ordered := make([]subgraph.Scored, len(papers))
	for i, place := range induce(nodesOf(oldestFirst)).ReadingOrder() {
		ordered[i] = oldestFirst[place]
	}
	return ordered
}

// links turns the citations of a graph in reading order into links, sorted by
// their ends. A citation on a cycle may run against the order. It is then left
// out, unless the tree needs it, and in that case it is turned round.
func (g *localGraph) links(tree map[citation]bool) []Link {
	mentions := map[citegraph.Edge]float64{}
	for e, edge := range g.edges {
		mentions[edge] = float64(g.mentions[e])
	}
	var links []Link
	for before, from := range g.nodes {
		for _, after := range g.neighbours(int32(before)) {
			to := g.nodes[after]
			inTree := tree[citation{to.Key, from.Key}] || tree[citation{from.Key, to.Key}]
			times := mentions[citegraph.Edge{From: after, To: int32(before)}]
			if int(after) > before && (times > 0 || inTree) {
				links = append(links, Link{From: from.ID, To: to.ID, Strength: strength(from, to, max(times, 1)), InTree: inTree})
			}
		}
	}
	return links
}

// strength is the cosine of two linked papers' reference lists, each with the
// paper itself added. Further mentions divide what that falls short of 1.
func strength(a, b *store.Node, mentions float64) float64 {
	shared := 1
	for _, cited := range a.References {
		if b.Cites(cited.To) {
			shared++
		}
	}
	cosine := float64(shared) / math.Sqrt(float64((len(a.References)+1)*(len(b.References)+1)))
	return 1 - (1-cosine)/mentions
}
