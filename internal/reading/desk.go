package reading

import (
	"context"
	"slices"
	"strings"

	"readpath/internal/paper"
	"readpath/internal/recommend"
)

// Desk asks an engine, then fetches the papers of its answer in one call. It
// leaves out any that an import has merged away since they were ranked.
type Desk struct {
	Engine *recommend.Engine
	// Papers returns a paper for each key, or nil for one that is gone.
	Papers func(ctx context.Context, keys []paper.Key) ([]*paper.Paper, error)
}

// List answers what to read first on a topic.
func (d Desk) List(ctx context.Context, request recommend.ListRequest) (*List, error) {
	return answer(ctx, d, heading("Reading list", request.Topic), d.Engine.List, request)
}

// Related answers what is missing from a set of papers.
func (d Desk) Related(ctx context.Context, request recommend.RelatedRequest) (*List, error) {
	return answer(ctx, d, "Related papers", d.Engine.Related, request)
}

// Recommend answers what a researcher should read next.
func (d Desk) Recommend(ctx context.Context, request recommend.ProfileRequest) (*List, error) {
	return answer(ctx, d, "Recommendations", d.Engine.Recommend, request)
}

// Shortlist answers which of some papers to cite.
func (d Desk) Shortlist(ctx context.Context, request recommend.ShortlistRequest) (*List, error) {
	return answer(ctx, d, "Shortlist", d.Engine.Shortlist, request)
}

// Path answers what to read in which order.
func (d Desk) Path(ctx context.Context, request recommend.PathRequest) (*Path, error) {
	ordered, err := d.Engine.Path(ctx, request)
	if err != nil {
		return nil, err
	}
	list, err := d.fill(ctx, heading("Reading path", request.Topic), &recommend.List{Entries: ordered.Entries, Warnings: ordered.Warnings})
	if err != nil {
		return nil, err
	}
	present := map[paper.ID]bool{}
	for _, entry := range list.Entries {
		present[entry.ID] = true
	}
	path := &Path{List: *list}
	path.Links = slices.DeleteFunc(ordered.Links, func(l recommend.Link) bool { return !present[l.From] || !present[l.To] })
	for _, branch := range ordered.Branches {
		branch.Papers = slices.DeleteFunc(branch.Papers, func(id paper.ID) bool { return !present[id] })
		if len(branch.Papers) > 0 {
			path.Branches = append(path.Branches, branch)
		}
	}
	return path, nil
}

// Search returns at most size papers that match a query, as entries without scores or reasons.
func (d Desk) Search(ctx context.Context, query string, filter *recommend.Filter, size int) (*List, error) {
	keys, err := d.Engine.Search(ctx, query, filter)
	if err != nil {
		return nil, err
	}
	found := &recommend.List{}
	for _, key := range keys[:min(size, len(keys))] {
		found.Entries = append(found.Entries, recommend.Entry{Key: key})
	}
	return d.fill(ctx, heading("Search", query), found)
}

func answer[R any](ctx context.Context, d Desk, heading string, rank func(context.Context, R) (*recommend.List, error), request R) (*List, error) {
	ranked, err := rank(ctx, request)
	if err != nil {
		return nil, err
	}
	return d.fill(ctx, heading, ranked)
}

func (d Desk) fill(ctx context.Context, heading string, ranked *recommend.List) (*List, error) {
	var keys []paper.Key
	for _, entry := range slices.Concat(ranked.Entries, ranked.Seeds) {
		keys = append(keys, entry.Key)
	}
	papers, err := d.Papers(ctx, keys)
	if err != nil {
		return nil, err
	}
	return &List{
		Heading:  heading,
		Entries:  join(ranked.Entries, papers),
		Seeds:    join(ranked.Seeds, papers[len(ranked.Entries):]),
		Warnings: ranked.Warnings,
	}, nil
}

func join(ranked []recommend.Entry, papers []*paper.Paper) []Entry {
	entries := make([]Entry, 0, len(ranked))
	for i, entry := range ranked {
		if papers[i] != nil {
			entries = append(entries, Entry{entry, papers[i]})
		}
	}
	return entries
}

func heading(kind, topic string) string {
	if topic = strings.TrimSpace(topic); topic != "" {
		return kind + ": " + topic
	}
	return kind
}
