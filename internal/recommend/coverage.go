package recommend

import (
	"context"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/text"
)

// tpc is topical and peripheral coverage (Raamkumar, Foo and Pang 2015): the
// references and citers that share a keyword with the paper. It is derived
// after an import; the evidence is those of them that match the topic.
func tpc(topic *localGraph) measure {
	return newMeasure(topic.Len(), func(place int32) float64 {
		return float64(topic.nodes[place].TPC)
	}, func(place int32, value float64) Reason {
		return because("COVERAGE", value, topic.neighboursWith(place, topic.nodes[place].Context.Keywords...),
			"Shares a keyword with %d of its references and citers", int(value))
	})
}

func tpcRatio(topic *localGraph, bases *BaseSets) measure {
	coverage := tpc(topic)
	return newMeasure(topic.Len(), func(place int32) float64 {
		return bases.TPCRatio(topic.nodes[place])
	}, func(place int32, value float64) Reason {
		return because("COVERAGE_RATIO", value, coverage.explain(place)[0].Evidence,
			"Cites or is cited by %.2g%% of the papers that share a keyword with it", 100*value)
	})
}

// tc is topical coverage: the references and citers that have the topic as a
// keyword, divided by base.
func (q *question) tc(ctx context.Context, topic *localGraph, base int) (measure, error) {
	g, err := q.surround(ctx, topic.nodes)
	if err != nil {
		return measure{}, err
	}
	if _, err := q.Fetch(ctx, store.Keys(g.nodes), store.Parts{Context: true}); err != nil {
		return measure{}, err
	}
	keyword := text.Phrase(q.topic)
	m := newMeasure(topic.Len(), func(place int32) float64 {
		return float64(len(g.neighboursWith(place, keyword))) / float64(base)
	}, func(place int32, value float64) Reason {
		covered := g.neighboursWith(place, keyword)
		return because("TOPICAL_COVERAGE", value, covered, "Cites or is cited by %s with the topic as a keyword", text.Counted(len(covered), "paper"))
	})
	if slices.Max(m.values) == 0 {
		q.warn(WarnNotAKeyword, "No paper linked to the matches has the keyword %s, so they are in the order of text search.", quote(q.topic))
	}
	return m, nil
}

// neighboursWith returns the references and citers of a paper that have any of some keywords.
func (g *localGraph) neighboursWith(place int32, keywords ...text.Term) []paper.Key {
	return g.keys(slices.DeleteFunc(g.neighbours(place), func(other int32) bool {
		return !slices.ContainsFunc(g.nodes[other].Context.Keywords, func(k text.Term) bool { return slices.Contains(keywords, k) })
	}))
}

// BaseSets holds the denominators of the ratio forms of coverage. It is immutable.
type BaseSets struct {
	statistics *store.Statistics
	papers     map[text.Term]int
}

// BaseSets returns those of the library as it is now, in one round trip.
func (e *Engine) BaseSets(ctx context.Context) (*BaseSets, error) {
	view, err := e.source.View(ctx)
	if err != nil {
		return nil, err
	}
	return e.baseSetsOf(view.Statistics), nil
}

func (e *Engine) baseSetsOf(statistics *store.Statistics) *BaseSets {
	if b := e.baseSets.Load(); b != nil && b.statistics == statistics {
		return b
	}
	b := &BaseSets{statistics: statistics, papers: make(map[text.Term]int, len(statistics.Topics))}
	for _, topic := range statistics.Topics {
		b.papers[text.Phrase(topic.Keyword)] = topic.Count
	}
	e.baseSets.Store(b)
	return b
}

// OfKeyword returns the number of papers that have a keyword, and at least 1. It divides TC.
func (b *BaseSets) OfKeyword(keyword string) int { return max(b.papers[text.Phrase(keyword)], 1) }

// TPCRatio divides the TPC of a node, whose Context was fetched, by the papers
// that have any of its keywords. Another paper counts once for each keyword
// that it shares, for the exact union would take a pass over the library.
func (b *BaseSets) TPCRatio(node *store.Node) float64 {
	others := 0
	for _, keyword := range node.Context.Keywords {
		others += max(b.papers[keyword]-1, 0)
	}
	return float64(node.TPC) / float64(max(others, node.TPC)+1)
}
