package graph

import (
	"context"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/text"
)

type scoresResolver struct{}

func (scoresResolver) TpcRatio(ctx context.Context, n *store.Node) (float64, error) {
	bases, err := within(ctx).baseSets()
	if err != nil {
		return 0, err
	}
	return bases.TPCRatio(n), nil
}

func (s scoresResolver) TcRatio(ctx context.Context, n *store.Node, keyword string) (float64, error) {
	bases, err := within(ctx).baseSets()
	if err != nil {
		return 0, err
	}
	tc, err := s.Tc(ctx, n, keyword)
	if err != nil {
		return 0, err
	}
	return float64(tc) / float64(max(bases.OfKeyword(keyword), tc)), nil
}

func (scoresResolver) Tc(ctx context.Context, n *store.Node, keyword string) (int, error) {
	if err := checkLength("keyword", keyword); err != nil {
		return 0, err
	}
	neighbours, err := neighboursOf(ctx, n.Key)
	phrase, having := text.Phrase(keyword), 0
	for _, neighbour := range neighbours {
		if slices.Contains(neighbour.Context.Keywords, phrase) {
			having++
		}
	}
	return having, err
}

// neighboursOf returns a paper's references and its newest citers, each once.
func neighboursOf(ctx context.Context, key paper.Key) ([]*store.Node, error) {
	papers, err := load(ctx).Papers(ctx, []paper.Key{key})
	if err != nil || len(papers) == 0 {
		return nil, err
	}
	citers, err := load(ctx).Citers(ctx, store.Page{Of: key, Limit: store.MaxCiters})
	if err != nil {
		return nil, err
	}
	keys := slices.Concat(cited(papers[0]), citers)
	slices.Sort(keys)
	return load(ctx).Nodes(ctx, slices.Compact(keys)...)
}
