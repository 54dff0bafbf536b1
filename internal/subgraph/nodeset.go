package subgraph

import (
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// nodeSet remembers fetched nodes, and which of their parts were asked for.
type nodeSet map[paper.Key]heldNode

type heldNode struct {
	node  *store.Node
	parts store.Parts
}

// lacking returns, each once, the keys for which some of the parts are not held.
func (s nodeSet) lacking(keys []paper.Key, want store.Parts) []paper.Key {
	var missing []paper.Key
	for _, key := range keys {
		if held, ok := s[key]; !ok || union(held.parts, want) != held.parts {
			missing = append(missing, key)
		}
	}
	slices.Sort(missing)
	return slices.Compact(missing)
}

func (s nodeSet) add(nodes []*store.Node, parts store.Parts) {
	for _, node := range nodes {
		if node == nil {
			continue
		}
		held, ok := s[node.Key]
		if !ok {
			s[node.Key] = heldNode{node, parts}
			continue
		}
		if parts.Text {
			held.node.Text = node.Text
		}
		if parts.Context {
			held.node.Context = node.Context
		}
		if parts.References {
			held.node.References = node.References
		}
		if parts.Citers > held.parts.Citers {
			held.node.Citers = node.Citers
		}
		s[node.Key] = heldNode{held.node, union(held.parts, parts)}
	}
}

func union(a, b store.Parts) store.Parts {
	return store.Parts{
		Text:       a.Text || b.Text,
		Context:    a.Context || b.Context,
		References: a.References || b.References,
		Citers:     max(a.Citers, b.Citers),
	}
}
