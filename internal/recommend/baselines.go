package recommend

import (
	"context"

	"readpath/internal/subgraph"
	"readpath/internal/text"
)

func bm25(matches []subgraph.Scored) measure {
	return newMeasure(len(matches),
		func(place int32) float64 { return matches[place].Score },
		func(place int32, value float64) Reason { return textMatch(value, int(place)) })
}

func citations(topic *localGraph) measure {
	return newMeasure(topic.Len(), func(place int32) float64 {
		return float64(topic.nodes[place].CitationCount())
	}, func(place int32, value float64) Reason {
		return because("CITATIONS", value, topic.keys(topic.Citers(place)), "Cited by %s", text.Counted(int(value), "paper"))
	})
}

func references(topic *localGraph) measure {
	return newMeasure(topic.Len(), func(place int32) float64 {
		return float64(topic.nodes[place].ReferenceCount())
	}, func(place int32, value float64) Reason {
		return because("REFERENCES", value, topic.keys(topic.References(place)), "Cites %s", text.Counted(int(value), "paper"))
	})
}

// pageRank is that of the whole library.
func pageRank(topic *localGraph) measure {
	return newMeasure(topic.Len(), func(place int32) float64 {
		return float64(topic.nodes[place].PageRank)
	}, func(place int32, value float64) Reason {
		return because("PAGERANK", value, topic.keys(topic.Citers(place)),
			"Has a PageRank of %.2g, where the library's top paper has 1", value)
	})
}

// hits is hub plus authority, on the matches and their neighbours.
func (q *question) hits(ctx context.Context, topic *localGraph) (measure, error) {
	g, err := q.surround(ctx, topic.nodes)
	if err != nil {
		return measure{}, err
	}
	hub, authority := g.HITS()
	sum := make([]float64, topic.Len())
	for place := range sum {
		sum[place] = hub[place] + authority[place]
	}
	return measure{sum, func(place int32) []Reason {
		citers, cited := g.keys(g.Citers(place)), g.keys(g.References(place))
		return []Reason{
			because("AUTHORITY", authority[place], citers, "An authority: cited by %s around this topic", text.Counted(len(citers), "paper")),
			because("HUB", hub[place], cited, "A hub: cites %s around this topic", text.Counted(len(cited), "paper")),
		}
	}}, nil
}

// cfAmong scores each match by collaborative filtering, with the others as its seeds.
func (q *question) cfAmong(ctx context.Context, topic *localGraph, variant CfVariant) (measure, error) {
	items, err := q.similarItems(ctx, topic.nodes, variant)
	if err != nil {
		return measure{}, err
	}
	return newMeasure(topic.Len(),
		func(place int32) float64 { return items[place].score },
		func(place int32, _ float64) Reason { return items[place].reason(topic.Len(), "closest paper") }), nil
}
