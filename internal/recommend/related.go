package recommend

import (
	"cmp"
	"context"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

const (
	// cascadeSeeds is how many papers the first method of a cascade hands to the second.
	cascadeSeeds = 20
	// fusedLength is the length of each list in Ekstrand et al.
	fusedLength = 100
)

// CfVariants returns every form of collaborative filtering.
func CfVariants() []CfVariant {
	return []CfVariant{CFPlain, CFUnit, CFFullUnit, CFPageRank, CFHITS, CFSALSA}
}

// CbfVariants returns every form of content-based filtering.
func CbfVariants() []CbfVariant {
	return []CbfVariant{
		CBFPlain, CBFBlendPageRank, CBFBlendHITS, CBFBlendSALSA,
		CBFSubgraphPageRank, CBFSubgraphHITS, CBFSubgraphSALSA, CBFSubgraphHITSPriors, CBFSubgraphKStepMarkov,
	}
}

// Related returns what is missing from a set of papers, and ranks those too.
func (e *Engine) Related(ctx context.Context, r RelatedRequest) (*List, error) {
	r.Method, r.CF, r.CBF = cmp.Or(r.Method, RelatedAuto), cmp.Or(r.CF, DefaultCF), cmp.Or(r.CBF, DefaultCBF)
	if err := r.check(); err != nil {
		return nil, err
	}
	q, err := e.ask(ctx, r.Size, r.Filter, r.NotRelevant)
	if err != nil {
		return nil, err
	}
	if err := q.setSeeds(ctx, r.Seeds); err != nil {
		return nil, err
	}
	q.hide(store.Keys(q.seeds)...)

	ranked, err := q.recommender(r)(ctx, q.seeds)
	if err != nil {
		return nil, err
	}
	list, own := q.list(ranked, nil), keyPapers(q.seeds)
	list.Seeds = own.entries(own.papers, q.labeller(own))
	return list, nil
}

// check cannot tell a default variant from one that was not given, so only the others can contradict.
func (r RelatedRequest) check() error {
	return firstOf(
		checkSeedCount("seeds", r.Seeds),
		checkChoice("method", r.Method, RelatedAuto, RelatedCF, RelatedCBF, RelatedCBFCF, RelatedCFCBF, RelatedFusion),
		checkChoice("cf", r.CF, CfVariants()...),
		checkChoice("cbf", r.CBF, CbfVariants()...),
		checkApplies("cf "+string(r.CF), r.CF != DefaultCF, r.Method, RelatedCF, RelatedCBFCF, RelatedCFCBF, RelatedFusion),
		checkApplies("cbf "+string(r.CBF), r.CBF != DefaultCBF, r.Method, RelatedCBF, RelatedCBFCF, RelatedCFCBF, RelatedFusion),
	)
}

// recommender ranks the papers related to some seeds, which have seedParts.
type recommender func(ctx context.Context, seeds []*store.Node) (ranking, error)

// recommender composes one of the 6 + 9 + 3·6·9 = 177 variants of Ekstrand et al. (2010).
func (q *question) recommender(r RelatedRequest) recommender {
	cf, cbf := q.cf(r.CF), q.cbf(r.CBF)
	switch r.Method {
	case RelatedCF:
		return cf
	case RelatedCBF:
		return cbf
	case RelatedCBFCF:
		return q.cascade(cbf, cf)
	case RelatedCFCBF:
		return q.cascade(cf, cbf)
	case RelatedFusion:
		return q.fusion(cf, cbf)
	default:
		return func(ctx context.Context, _ []*store.Node) (ranking, error) { return q.autoRelated(ctx, false) }
	}
}

// cascade adds the best papers of one method to the seeds of another. They may still be entries.
func (q *question) cascade(earlier, later recommender) recommender {
	return func(ctx context.Context, seeds []*store.Node) (ranking, error) {
		found, err := earlier(ctx, seeds)
		if err != nil {
			return ranking{}, err
		}
		more, err := q.Fetch(ctx, store.Keys(nodesOf(first(found.papers, cascadeSeeds))), seedParts)
		if err != nil {
			return ranking{}, err
		}
		return later(ctx, slices.Concat(seeds, more))
	}
}

// fusion runs two methods side by side.
func (q *question) fusion(one, other recommender) recommender {
	return func(ctx context.Context, seeds []*store.Node) (ranking, error) {
		a, err := one(ctx, seeds)
		if err != nil {
			return ranking{}, err
		}
		b, err := other(ctx, seeds)
		if err != nil {
			return ranking{}, err
		}
		length := max(q.size, fusedLength)
		a.papers, b.papers = first(a.papers, length), first(b.papers, length)
		return fuse(a, b), nil
	}
}

// fuse lists the papers of both rankings by the sum of their ranks, and then
// the rest from each in turn. A paper's score is the reciprocal of its place.
func fuse(a, b ranking) ranking {
	inA, inB := placesOf(nodesOf(a.papers)), placesOf(nodesOf(b.papers))
	both, onlyA := splitBy(a.papers, inB)
	_, onlyB := splitBy(b.papers, inA)
	slices.SortFunc(both, func(p, o subgraph.Scored) int {
		return cmp.Or(cmp.Compare(inA[p.Key]+inB[p.Key], inA[o.Key]+inB[o.Key]), cmp.Compare(p.ID, o.ID))
	})
	return ranking{
		papers: scoreBy(slices.Concat(both, alternate(onlyA, onlyB)), func(place int) float64 { return 1 / float64(place+1) }),
		explain: func(p subgraph.Scored) (terms []Reason) {
			if place, ok := inA[p.Key]; ok {
				terms = asShares(a.explain(a.papers[place]))
			}
			if place, ok := inB[p.Key]; ok {
				terms = append(terms, asShares(b.explain(b.papers[place]))...)
			}
			return terms
		},
	}
}

func splitBy(papers []subgraph.Scored, set map[paper.Key]int32) (inside, outside []subgraph.Scored) {
	for _, p := range papers {
		if _, ok := set[p.Key]; ok {
			inside = append(inside, p)
		} else {
			outside = append(outside, p)
		}
	}
	return inside, outside
}
