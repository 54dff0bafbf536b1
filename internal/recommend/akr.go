package recommend

import (
	"context"
	"slices"

	"readpath/internal/store"
	"readpath/internal/subgraph"
)

// The weights of Raamkumar, Foo and Pang (2017), table 1.
var (
	weightsV1 = CompositeWeights{Citations: 0.25, References: 0.25, Coverage: 0.5}
	weightsV2 = CompositeWeights{Citations: 0.1, References: 0.1, Coverage: 0.8}
)

// measure gives a value to each of a topic's matches, by its place among them.
type measure struct {
	values []float64
	// explain returns the terms that add up to a value.
	explain func(place int32) []Reason
}

// newMeasure returns a measure of one term.
func newMeasure(n int, value func(place int32) float64, explain func(place int32, value float64) Reason) measure {
	values := make([]float64, n)
	for place := range values {
		values[place] = value(int32(place))
	}
	return measure{values, func(place int32) []Reason { return []Reason{explain(place, values[place])} }}
}

// rankMatches is the two stages of Raamkumar, Foo and Pang (2017), which their
// baselines share: take the BM25 top 200, and rank those by a measure.
func (q *question) rankMatches(ctx context.Context, method ListMethod, weights *CompositeWeights, bases *BaseSets) (ranking, error) {
	matches, err := q.match(ctx, q.query, topicSize, store.Parts{References: true, Context: true})
	if err != nil || len(matches) == 0 {
		return ranking{}, err
	}
	topic := induce(nodesOf(matches))

	var m measure
	switch method {
	case ListAKRV1:
		m = composite(topic, valueOr(weights, weightsV1), tpc(topic))
	case ListAKRV2:
		m = composite(topic, valueOr(weights, weightsV2), tpc(topic))
	case ListHAKRV1:
		m, err = q.hakr(ctx, topic, valueOr(weights, weightsV1))
	case ListHAKRV2:
		m, err = q.hakr(ctx, topic, valueOr(weights, weightsV2))
	case ListTPC:
		m = tpc(topic)
	case ListTPCRatio:
		m = tpcRatio(topic, bases)
	case ListTC:
		m, err = q.tc(ctx, topic, 1)
	case ListTCRatio:
		m, err = q.tc(ctx, topic, bases.OfKeyword(q.topic))
	case ListHITS:
		m, err = q.hits(ctx, topic)
	case ListCFHITS:
		m, err = q.cfAmong(ctx, topic, CFHITS)
	case ListCFPageRank:
		m, err = q.cfAmong(ctx, topic, CFPageRank)
	case ListPageRank:
		m = pageRank(topic)
	default:
		m = bm25(matches)
	}
	if err != nil {
		return ranking{}, err
	}
	return ranking{
		papers:  scoreBy(matches, func(place int) float64 { return m.values[place] }),
		matches: matches,
		explain: func(p subgraph.Scored) []Reason {
			place := topic.places[p.Key]
			return append(m.explain(place), textMatch(0, int(place)))
		},
	}, nil
}

// composite is AKR's rank (equation 6), with each value min-max scaled within the matches:
//
//	CR = W_CC·citations + W_RC·references + W_CO·coverage
func composite(topic *localGraph, w CompositeWeights, coverage measure) measure {
	parts := []measure{
		citations(topic).scaledTo(w.Citations), references(topic).scaledTo(w.References), coverage.scaledTo(w.Coverage),
	}
	sum := make([]float64, topic.Len())
	for _, part := range parts {
		for place, value := range part.values {
			sum[place] += value
		}
	}
	return measure{sum, func(place int32) (terms []Reason) {
		for _, part := range parts {
			terms = append(terms, part.explain(place)...)
		}
		return terms
	}}
}

// scaledTo min-max scales a measure of one term to run from 0 to top, or to be 0 where all values are equal.
func (m measure) scaledTo(top float64) measure {
	low, high := slices.Min(m.values), slices.Max(m.values)
	return newMeasure(len(m.values), func(place int32) float64 {
		if low == high {
			return 0
		}
		return top * (m.values[place] - low) / (high - low)
	}, func(place int32, value float64) Reason {
		term := m.explain(place)[0]
		term.Weight = value
		return term
	})
}

// hakr is AKR with TPC multiplied by HITS.
func (q *question) hakr(ctx context.Context, topic *localGraph, w CompositeWeights) (measure, error) {
	hits, err := q.hits(ctx, topic)
	if err != nil {
		return measure{}, err
	}
	coverage := tpc(topic)
	boosted := newMeasure(topic.Len(), func(place int32) float64 {
		return coverage.values[place] * hits.values[place]
	}, func(place int32, value float64) Reason {
		plain := coverage.explain(place)[0]
		return because("COVERAGE_HITS", value, plain.Evidence,
			"%s, weighted by a HITS score of %.2f around this topic", plain.Text, hits.values[place])
	})
	return composite(topic, w, boosted), nil
}
