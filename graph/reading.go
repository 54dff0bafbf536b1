package graph

import (
	"context"

	"readpath/internal/paper"
	"readpath/internal/reading"
	"readpath/internal/recommend"
	"readpath/internal/store"
)

func (queryResolver) ReadingList(ctx context.Context, topic string, size int, method recommend.ListMethod,
	filter *recommend.Filter, mix *recommend.Mix, weights *recommend.CompositeWeights, notRelevant []string,
) (*reading.List, error) {
	return ask(ctx, reading.Desk.List, recommend.ListRequest{
		Topic: topic, Size: size, Method: method, Filter: filter, Mix: mix, Weights: weights, NotRelevant: notRelevant,
	})
}

func (queryResolver) ReadingPath(ctx context.Context, topic *string, seeds []string, size int, method recommend.PathMethod,
	filter *recommend.Filter, newst *recommend.NewstOptions, notRelevant []string,
) (*reading.Path, error) {
	return ask(ctx, reading.Desk.Path, recommend.PathRequest{
		Topic: orZero(topic), Seeds: seeds, Size: size, Method: method, Filter: filter, NEWST: newst, NotRelevant: notRelevant,
	})
}

func (queryResolver) RelatedPapers(ctx context.Context, seeds []string, size int, method recommend.RelatedMethod,
	filter *recommend.Filter, cf recommend.CfVariant, cbf recommend.CbfVariant, notRelevant []string,
) (*reading.List, error) {
	return ask(ctx, reading.Desk.Related, recommend.RelatedRequest{
		Seeds: seeds, Size: size, Method: method, Filter: filter, CF: cf, CBF: cbf, NotRelevant: notRelevant,
	})
}

func (queryResolver) Recommendations(ctx context.Context, profile recommend.Profile, size int, method recommend.ProfileMethod,
	filter *recommend.Filter, options *recommend.ProfileOptions, notRelevant []string,
) (*reading.List, error) {
	return ask(ctx, reading.Desk.Recommend, recommend.ProfileRequest{
		Profile: profile, Size: size, Method: method, Filter: filter, Options: options, NotRelevant: notRelevant,
	})
}

func (queryResolver) Shortlist(ctx context.Context, papers []string, articleType recommend.ArticleType, size *int) (*reading.List, error) {
	return ask(ctx, reading.Desk.Shortlist, recommend.ShortlistRequest{Papers: papers, ArticleType: articleType, Size: size})
}

// ask puts a question to the request's library.
func ask[Q, A any](ctx context.Context, method func(reading.Desk, context.Context, Q) (*A, error), question Q) (*A, error) {
	r, err := read(ctx)
	if err != nil {
		return nil, err
	}
	return method(reading.Desk{Engine: r.Engine, Papers: r.load.PapersNow}, ctx, question)
}

type listResolver struct{}

func (listResolver) Keywords(ctx context.Context, list *reading.List, first int) ([]*store.KeywordCount, error) {
	papers := make([]*paper.Paper, len(list.Entries))
	for i, entry := range list.Entries {
		papers[i] = entry.Paper
	}
	return commonKeywords(ctx, papers, first)
}

type pathResolver struct{}

func (pathResolver) Keywords(ctx context.Context, path *reading.Path, first int) ([]*store.KeywordCount, error) {
	return listResolver{}.Keywords(ctx, &path.List, first)
}

type reasonResolver struct{}

func (reasonResolver) Evidence(ctx context.Context, reason *recommend.Reason, first int) ([]*paper.Paper, error) {
	if err := checkFirst(first); err != nil {
		return nil, err
	}
	return load(ctx).Papers(ctx, head(reason.Evidence, first))
}
