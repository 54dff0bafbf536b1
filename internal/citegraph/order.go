package citegraph

import "slices"

// ReadingOrder returns the nodes so that each comes after those that it cites,
// and otherwise lowest first: number the oldest paper 0. This is Kahn's
// topological sort. Where citations run in a cycle it ignores the one that the
// cycle's lowest node makes, so only a citation on a cycle can run against the
// order. It costs O(n² + edges) and a walk for each ignored citation, which
// suits an answer and not a library.
func (g *Graph) ReadingOrder() []int32 {
	// awaited[v] holds the unread references of v.
	awaited := make([][]int32, g.Len())
	unread := make([]int32, g.Len())
	for v := range int32(g.Len()) {
		awaited[v], unread[v] = slices.Clone(g.References(v)), v
	}
	order := make([]int32, 0, g.Len())
	for len(unread) > 0 {
		i := slices.IndexFunc(unread, func(v int32) bool { return len(awaited[v]) == 0 })
		if i < 0 {
			v := lowestOnCycle(awaited, unread[0])
			awaited[v] = awaited[v][1:]
			continue
		}
		next := unread[i]
		order, unread = append(order, next), slices.Delete(unread, i, i+1)
		for _, citer := range g.Citers(next) {
			awaited[citer] = slices.DeleteFunc(awaited[citer], func(v int32) bool { return v == next })
		}
	}
	return order
}

// lowestOnCycle follows first references from v. Every unread node has one, so
// after as many steps as there are nodes the walk is going round a cycle.
func lowestOnCycle(awaited [][]int32, v int32) int32 {
	for range awaited {
		v = awaited[v][0]
	}
	lowest := v
	for u := awaited[v][0]; u != v; u = awaited[u][0] {
		lowest = min(lowest, u)
	}
	return lowest
}
