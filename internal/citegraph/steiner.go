package citegraph

import (
	"container/heap"
	"math"
	"slices"
)

// Steiner returns a cheap tree that spans some distinct terminals, which come
// first in its Nodes. It is the heuristic of Kou, Markowsky and Berman (1981),
// a minimum spanning tree of the terminals' shortest paths, in Mehlhorn's form
// (1988): one Dijkstra pass gives each node to its nearest terminal, and each
// edge between two such regions bridges their terminals at a length of
//
//	d(u) + c(u, v) + d(v)
//
// A bridge is known by the time that the pass reaches half its length, so
// Kruskal's algorithm shares the queue and both stop when the terminals are
// joined. It costs O(edges·log edges) at most.
//
// Without node costs the tree is within 2(1 − 1/l) of the cheapest, which has
// l leaves. With them no constant holds: a node's cost counts once for each
// edge that it has in the cheapest tree.
func (n *Network) Steiner(terminals []int32) Tree {
	s := newSteinerSearch(n, terminals)
	for apart := len(terminals); apart > 1 && len(s.queue) > 0; {
		next := heap.Pop(&s.queue).(event)
		if next.node != none {
			s.settle(next.node)
		} else if s.bridge(next.edge) {
			apart--
		}
	}
	return s.tree
}

const none = -1

type steinerSearch struct {
	*Network
	places []place
	queue  eventQueue
	joined partition
	tree   Tree
}

// place is what the search knows of a node.
type place struct {
	distance float64
	// toll is half the node's cost, paid on the way in and again on the way
	// out. Terminals are in any tree, so they take none.
	toll float64
	// region indexes the nearest terminal, and via is the edge towards it.
	region, via     int32
	settled, inTree bool
}

func newSteinerSearch(n *Network, terminals []int32) *steinerSearch {
	s := &steinerSearch{
		Network: n, places: make([]place, len(n.nodeCosts)),
		joined: newPartition(len(terminals)), tree: Tree{Nodes: slices.Clone(terminals)},
	}
	for v, cost := range n.nodeCosts {
		s.places[v] = place{distance: math.Inf(1), toll: cost / 2}
	}
	for region, v := range terminals {
		s.places[v] = place{region: int32(region), via: none, inTree: true}
		heap.Push(&s.queue, event{node: v, edge: none})
	}
	return s
}

func (s *steinerSearch) settle(u int32) {
	from := &s.places[u]
	if from.settled {
		return
	}
	from.settled = true
	for _, e := range s.incident.of(u) {
		v := s.across(e, u)
		to := &s.places[v]
		reach := from.distance + from.toll + s.edgeCosts[e] + to.toll
		switch {
		case to.settled && s.joined.find(to.region) != s.joined.find(from.region):
			heap.Push(&s.queue, event{at: (reach + to.distance) / 2, node: none, edge: e})
		case !to.settled && reach < to.distance:
			to.distance, to.region, to.via = reach, from.region, e
			heap.Push(&s.queue, event{at: reach, node: v, edge: none})
		}
	}
}

// bridge adds the path through an edge, unless its terminals are joined already.
func (s *steinerSearch) bridge(e int32) bool {
	edge := s.edges[e]
	if !s.joined.join(s.places[edge.From].region, s.places[edge.To].region) {
		return false
	}
	s.tree.Edges = append(s.tree.Edges, edge)
	for _, v := range []int32{edge.From, edge.To} {
		for !s.places[v].inTree {
			via := s.places[v].via
			s.places[v].inTree = true
			s.tree.Nodes, s.tree.Edges = append(s.tree.Nodes, v), append(s.tree.Edges, s.edges[via])
			v = s.across(via, v)
		}
	}
	return true
}

// event is a node to settle or an edge to try as a bridge.
type event struct {
	at         float64
	node, edge int32
}

// eventQueue is a heap, soonest first. Ties go to the lowest node or edge.
type eventQueue []event

func (q eventQueue) Len() int      { return len(q) }
func (q eventQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }
func (q *eventQueue) Push(e any)   { *q = append(*q, e.(event)) }

func (q eventQueue) Less(i, j int) bool {
	a, b := q[i], q[j]
	if a.at != b.at {
		return a.at < b.at
	}
	return a.edge < b.edge || (a.edge == b.edge && a.node < b.node)
}

func (q *eventQueue) Pop() any {
	last := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return last
}
