package recommend

import (
	"cmp"
	"context"
)

// branches groups the papers of a path, which are in reading order, by sub-topic.
func (q *question) branches(_ context.Context, path *localGraph) ([]Branch, error) {
	if path.Len() == 0 {
		return nil, nil
	}
	whole := Branch{Name: cmp.Or(q.topic, "All papers")}
	for _, node := range path.nodes {
		whole.Papers = append(whole.Papers, node.ID)
	}
	return []Branch{whole}, nil
}
