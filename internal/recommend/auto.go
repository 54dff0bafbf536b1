package recommend

import (
	"context"

	"readpath/internal/store"
)

func (q *question) autoList(ctx context.Context, mix *Mix) (*List, error) {
	ranked, err := q.rankMatches(ctx, ListBM25, nil, nil)
	if err != nil {
		return nil, err
	}
	return q.list(ranked, mix), nil
}

func (q *question) autoPath(ctx context.Context) (*Path, error) {
	return q.newst(ctx, DefaultNewstOptions())
}

func (q *question) autoRelated(ctx context.Context, seeds []*store.Node) (ranking, error) {
	return q.fusion(q.cf(CFUnit), q.cbf(CBFPlain))(ctx, seeds)
}

func (q *question) autoRecommend(ctx context.Context) (ranking, error) {
	return q.recentInterests(ctx, DefaultProfileOptions())
}
