package recommend

import (
	"cmp"
	"context"
)

// ListMethods returns every list method.
func ListMethods() []ListMethod {
	return []ListMethod{
		ListAuto, ListAKRV1, ListAKRV2, ListHAKRV1, ListHAKRV2, ListTPC, ListTC, ListTPCRatio, ListTCRatio,
		ListHITS, ListCFHITS, ListCFPageRank, ListPageRank, ListBM25,
	}
}

// List returns what to read first on a topic.
func (e *Engine) List(ctx context.Context, r ListRequest) (*List, error) {
	r.Method = cmp.Or(r.Method, ListAuto)
	if err := r.check(); err != nil {
		return nil, err
	}
	q, err := e.ask(ctx, r.Size, r.Filter, r.NotRelevant)
	if err != nil {
		return nil, err
	}
	q.setTopic(r.Topic)
	if r.Method == ListAuto {
		return q.autoList(ctx, r.Mix)
	}
	var bases *BaseSets
	if r.Method == ListTPCRatio || r.Method == ListTCRatio {
		bases = e.baseSetsOf(q.Statistics)
	}
	ranked, err := q.rankMatches(ctx, r.Method, r.Weights, bases)
	if err != nil {
		return nil, err
	}
	return q.list(ranked, r.Mix), nil
}

func (r ListRequest) check() error {
	return firstOf(
		checkWords("topic", r.Topic),
		checkSize(r.Size),
		checkChoice("method", r.Method, ListMethods()...),
		checkApplies("weights", r.Weights != nil, r.Method, ListAKRV1, ListAKRV2, ListHAKRV1, ListHAKRV2),
		r.Weights.check(),
		r.Mix.check(r.Size),
	)
}
