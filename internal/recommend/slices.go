package recommend

import (
	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

// first returns at most n leading items. Appending to them leaves the rest alone.
func first[T any](items []T, n int) []T {
	n = min(n, len(items))
	return items[:n:n]
}

// distinct returns the first of each key, less the 0 of an unknown paper.
func distinct(keys []paper.Key) []paper.Key {
	var kept []paper.Key
	seen := map[paper.Key]bool{0: true}
	for _, key := range keys {
		if !seen[key] {
			seen[key], kept = true, append(kept, key)
		}
	}
	return kept
}

func nodesOf(papers []subgraph.Scored) []*store.Node {
	nodes := make([]*store.Node, len(papers))
	for i, p := range papers {
		nodes[i] = p.Node
	}
	return nodes
}

func referencesOf(node *store.Node) []paper.Key {
	keys := make([]paper.Key, len(node.References))
	for i, citation := range node.References {
		keys[i] = citation.To
	}
	return keys
}

// placesOf maps each paper to its index.
func placesOf(nodes []*store.Node) map[paper.Key]int32 {
	places := make(map[paper.Key]int32, len(nodes))
	for i, node := range nodes {
		places[node.Key] = int32(i)
	}
	return places
}

// alternate takes from two lists in turn, and then the rest of the longer.
func alternate[T any](a, b []T) []T {
	both := make([]T, 0, len(a)+len(b))
	for i := range max(len(a), len(b)) {
		if i < len(a) {
			both = append(both, a[i])
		}
		if i < len(b) {
			both = append(both, b[i])
		}
	}
	return both
}

func valueOr[T any](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}

func countedKeys(counts []store.Count) []paper.Key {
	keys := make([]paper.Key, len(counts))
	for i, count := range counts {
		keys[i] = count.Key
	}
	return keys
}
