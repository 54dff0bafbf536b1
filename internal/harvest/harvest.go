// Package harvest builds a library from OpenAlex: the works that match a
// request, then the works that they cite most, then the works that cite them.
package harvest

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"readpath/internal/paper"
)

// Harvest fetches what the request asks for. The progress function may be nil.
//
// If OpenAlex stops answering or the day's budget runs out part way, the
// result holds what came before, and its Records end with that error. The same
// request later goes on from there: answers are kept, and not paid for twice.
func (c *Client) Harvest(ctx context.Context, request Request, progress func(stage string, done, total int)) (*Result, error) {
	p, err := newPlan(request)
	if err != nil {
		return nil, err
	}
	if err := c.answers.prepare(); err != nil {
		return nil, err
	}
	if progress == nil {
		progress = func(string, int, int) {}
	}
	r := &run{client: c, plan: p, progress: progress, result: newResult(), seen: map[paper.ID]bool{}, cited: map[paper.ID]int{}}
	r.result.stopped = r.fetchAll(ctx)
	switch {
	case ctx.Err() != nil:
		return nil, ctx.Err()
	case r.taken == 0 && r.result.stopped != nil:
		return nil, r.result.stopped
	case r.taken == 0 && len(p.fill) == 0:
		return nil, paper.Errorf(paper.NotFound, "OpenAlex has no work for this request: check the spelling, or try a broader topic")
	}
	return r.result, nil
}

// run is the state of one harvest.
type run struct {
	client *Client
	plan
	progress func(stage string, done, total int)
	result   *Result

	stage stage
	taken int
	// seen has every id of the works taken, and those that OpenAlex turned out to lack.
	seen map[paper.ID]bool
	// matches has the OpenAlex ids of the works asked for, best first.
	matches []paper.ID
	// cited counts the matches that cite each work.
	cited map[paper.ID]int
}

type stage string

const (
	filling    stage = "filling in cited papers"
	matching   stage = "fetching matches"
	references stage = "fetching their references"
	citers     stage = "fetching their citers"
)

// fetchAll gives a topic's matches two fifths of the limit, and shares the
// rest between references and citers. What one part leaves goes to the others.
func (r *run) fetchAll(ctx context.Context) error {
	all := func() int { return r.limit }
	steps := []struct {
		stage stage
		fetch func(ctx context.Context, upTo int) error
		upTo  func() int
	}{
		{filling, r.fetchFill, all},
		{matching, r.fetchDOIs, all},
		{matching, r.fetchAuthor, all},
		{matching, r.fetchTopic, func() int { return r.taken + (2*(r.limit-r.taken)+4)/5 }},
		{references, r.fetchReferences, func() int { return (r.taken + r.limit + 1) / 2 }},
		{citers, r.fetchCiters, all},
		{references, r.fetchReferences, all},
		{matching, r.fetchTopic, all},
	}
	for _, step := range steps {
		r.stage = step.stage
		if err := step.fetch(ctx, step.upTo()); err != nil {
			return err
		}
	}
	return nil
}

func (r *run) fetchFill(ctx context.Context, upTo int) error {
	missing, unasked, err := r.fetchByID(ctx, r.fill, upTo)
	r.result.unfilled, r.result.overLimit = len(missing), unasked
	return err
}

func (r *run) fetchDOIs(ctx context.Context, upTo int) error {
	missing, unasked, err := r.fetchByID(ctx, r.dois, upTo)
	r.result.missing = missing
	r.result.overLimit += unasked
	return err
}

func (r *run) fetchAuthor(ctx context.Context, upTo int) error {
	if r.orcid == "" {
		return nil
	}
	return r.fetchList(ctx, mostCited("authorships.author.orcid", r.orcid.URL()), upTo)
}

func (r *run) fetchTopic(ctx context.Context, upTo int) error {
	if r.topic == "" {
		return nil
	}
	return r.fetchList(ctx, search(r.topic), upTo)
}

func (r *run) fetchReferences(ctx context.Context, upTo int) error {
	ids := slices.SortedFunc(maps.Keys(r.cited), func(a, b paper.ID) int { return cmp.Or(r.cited[b]-r.cited[a], cmp.Compare(a, b)) })
	_, _, err := r.fetchByID(ctx, ids, upTo)
	return err
}

// fetchCiters gives each hundred matches an equal share, their most cited
// citers first. It works backwards, so that what is left goes to the best matches.
func (r *run) fetchCiters(ctx context.Context, upTo int) error {
	for i, batch := range slices.Backward(slices.Collect(slices.Chunk(r.matches, maxPerPage))) {
		if err := r.fetchList(ctx, citing(batch), r.taken+(upTo-r.taken)/(i+1)); err != nil {
			return err
		}
	}
	return nil
}
