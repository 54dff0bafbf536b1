package citegraph

import "slices"

// partition is a union-find over nodes. Each set is named by its lowest node.
type partition []int32

func newPartition(n int) partition {
	p := make(partition, n)
	for i := range p {
		p[i] = int32(i)
	}
	return p
}

func (p partition) find(v int32) int32 {
	for p[v] != v {
		p[v] = p[p[v]]
		v = p[v]
	}
	return v
}

// join merges the sets of two nodes, and reports whether they were apart.
func (p partition) join(u, v int32) bool {
	u, v = p.find(u), p.find(v)
	p[max(u, v)] = min(u, v)
	return u != v
}

// Parts returns, for each node, the lowest node that citations join it to in either direction.
func (g *Graph) Parts() []int32 {
	joined := newPartition(g.Len())
	for u := range int32(g.Len()) {
		for _, v := range g.References(u) {
			joined.join(u, v)
		}
	}
	for v := range joined {
		joined[v] = joined.find(int32(v))
	}
	return joined
}

// Components returns the number of parts that no citation joins.
func (g *Graph) Components() int { return len(slices.Compact(slices.Sorted(slices.Values(g.Parts())))) }
