package recommend

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"readpath/internal/paper"
)

// answer sends a request of any kind. A path comes back as its entries and warnings.
func (e *Engine) answer(ctx context.Context, request any) (*List, error) {
	switch r := request.(type) {
	case ListRequest:
		return e.List(ctx, r)
	case RelatedRequest:
		return e.Related(ctx, r)
	case ProfileRequest:
		return e.Recommend(ctx, r)
	case ShortlistRequest:
		return e.Shortlist(ctx, r)
	}
	path, err := e.Path(ctx, request.(PathRequest))
	if err != nil {
		return nil, err
	}
	return &List{Entries: path.Entries, Warnings: path.Warnings}, nil
}

func TestABadRequestGetsAnErrorThatNamesTheCause(t *testing.T) {
	newst := func(change func(*NewstOptions)) PathRequest {
		options := DefaultNewstOptions()
		change(&options)
		return PathRequest{Topic: "t", Size: 1, Method: PathNEWST, NEWST: &options}
	}
	interests := func(change func(*ProfileOptions)) ProfileRequest {
		options := DefaultProfileOptions()
		change(&options)
		return ProfileRequest{Profile: Profile{Papers: ids("a")}, Size: 1, Method: ProfileRecentInterests, Options: &options}
	}
	tooMany := func(limit int) []string { return slices.Repeat(ids("a"), limit+1) }

	engine := lichens(t)
	for code, requests := range map[paper.Code]map[string]any{
		paper.Invalid: {
			"no id or ORCID":                          ProfileRequest{Profile: Profile{Author: new("Ada Quill")}, Size: 1},
			"topic is empty":                          ListRequest{Topic: " ", Size: 1},
			"size is 0":                               ListRequest{Topic: "t"},
			`method is "BEST"`:                        ListRequest{Topic: "t", Size: 1, Method: "BEST"},
			"weights contradicts method BM25":         ListRequest{Topic: "t", Size: 1, Method: ListBM25, Weights: &weightsV1},
			"weights add up to 0.5":                   ListRequest{Topic: "t", Size: 1, Method: ListAKRV1, Weights: &CompositeWeights{Coverage: 0.5}},
			"weights.citations is -1":                 ListRequest{Topic: "t", Size: 1, Method: ListAKRV1, Weights: &CompositeWeights{-1, 1, 1}},
			"mix contradicts size":                    ListRequest{Topic: "t", Size: 3, Mix: &Mix{Recent: new(2), Popular: new(2)}},
			"mix.surveys is -1":                       ListRequest{Topic: "t", Size: 3, Mix: &Mix{Surveys: new(-1)}},
			"yearFrom 2020 contradicts yearTo 2010":   ListRequest{Topic: "t", Size: 1, Filter: &Filter{YearFrom: new(2020), YearTo: new(2010)}},
			`venues has ""`:                           ListRequest{Topic: "t", Size: 1, Filter: &Filter{Venues: []string{""}}},
			"give a topic, seeds or both":             PathRequest{Topic: " ", Size: 1},
			"newst contradicts method AUTO":           PathRequest{Topic: "t", Size: 1, NEWST: new(DefaultNewstOptions())},
			"initialSeeds is 0":                       newst(func(o *NewstOptions) { o.InitialSeeds = 0 }),
			"alpha is NaN":                            newst(func(o *NewstOptions) { o.Alpha = math.NaN() }),
			"nodeWeights contradicts":                 newst(func(o *NewstOptions) { o.PageRankWeight, o.VenueWeight = 0, 0 }),
			"seeds is empty":                          RelatedRequest{Size: 1},
			"cf UNIT contradicts method CBF":          RelatedRequest{Seeds: ids("a"), Size: 1, Method: RelatedCBF, CF: CFUnit},
			"cbf PLAIN contradicts method AUTO":       RelatedRequest{Seeds: ids("a"), Size: 1, CBF: CBFPlain},
			"x:a is both":                             RelatedRequest{Seeds: ids("a b"), Size: 1, NotRelevant: ids("a")},
			"profile is empty":                        ProfileRequest{Size: 1},
			"drafts[0].title is empty":                ProfileRequest{Profile: Profile{Drafts: []Draft{{}}}, Size: 1},
			"options contradicts method AUTO":         ProfileRequest{Profile: Profile{Papers: ids("a")}, Size: 1, Options: new(DefaultProfileOptions())},
			"neighbourWeighting cannot be FORGETTING": interests(func(o *ProfileOptions) { o.NeighbourWeighting = WeightForgetting }),
			"pruneBelow is 2":                         interests(func(o *ProfileOptions) { o.PruneBelow = new(2.0) }),
			`articleType is ""`:                       ShortlistRequest{Papers: ids("a")},
		},
		paper.LimitExceeded: {
			"size is 201; the limit is 200": ListRequest{Topic: "t", Size: MaxSize + 1},
			"topic has 1001 characters":     PathRequest{Topic: strings.Repeat("é", MaxTopicLength+1), Size: 1},
			"exclude has 10001":             ListRequest{Topic: "t", Size: 1, Filter: &Filter{Exclude: tooMany(MaxExcluded)}},
			"notRelevant has 10001":         ListRequest{Topic: "t", Size: 1, NotRelevant: tooMany(MaxExcluded)},
			"seeds has 2001":                RelatedRequest{Seeds: tooMany(MaxSeeds), Size: 1},
			"papers has 2001":               ShortlistRequest{Papers: tooMany(MaxSeeds), ArticleType: ArticlePoster},
		},
		paper.NotFound: {
			`"x:lost", "no id"`: RelatedRequest{Seeds: []string{"x:lost", "no id"}, Size: 1},
			`"x:gone"`:          PathRequest{Topic: "lichens", Seeds: ids("gone"), Size: 1},
			`"x:nobody"`:        ProfileRequest{Profile: Profile{Author: new("x:nobody")}, Size: 1},
		},
	} {
		for words, request := range requests {
			if _, err := engine.answer(t.Context(), request); paper.CodeOf(err) != code || !strings.Contains(err.Error(), words) {
				t.Errorf("got %s: %v, want %s: %s", paper.CodeOf(err), err, code, words)
			}
		}
	}
}
