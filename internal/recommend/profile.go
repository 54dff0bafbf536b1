package recommend

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/text"
)

// Recommend returns what a researcher should read next. Their own work, and
// what it cites, is left out.
func (e *Engine) Recommend(ctx context.Context, r ProfileRequest) (*List, error) {
	r.Method = cmp.Or(r.Method, ProfileAuto)
	if err := r.check(); err != nil {
		return nil, err
	}
	q, err := e.ask(ctx, r.Size, r.Filter, r.NotRelevant)
	if err != nil {
		return nil, err
	}
	if err := q.setProfile(ctx, e.store, r.Profile); err != nil {
		return nil, err
	}
	for _, own := range q.seeds {
		q.hide(own.Key)
		q.hide(referencesOf(own)...)
	}

	var ranked ranking
	if r.Method == ProfileAuto {
		ranked, err = q.autoRelated(ctx, true)
	} else {
		ranked, err = q.recentInterests(ctx, valueOr(r.Options, DefaultProfileOptions()))
	}
	if err != nil {
		return nil, err
	}
	return q.list(ranked, nil), nil
}

func (r ProfileRequest) check() error {
	p := r.Profile
	if isBlank(valueOr(p.Author, "")) && len(p.Papers) == 0 && len(p.Drafts) == 0 {
		return invalid("profile is empty; give an author, papers or drafts")
	}
	references := 0
	for i, draft := range p.Drafts {
		name := fmt.Sprintf("drafts[%d]", i)
		if err := firstOf(checkWords(name+".title", draft.Title), checkRange(name+".year", valueOr(draft.Year, 1), 1, maxYear)); err != nil {
			return err
		}
		references += len(draft.References)
	}
	return firstOf(
		checkCount("papers", len(p.Papers), MaxSeeds),
		checkCount("drafts", len(p.Drafts), MaxDrafts),
		checkCount("the drafts' references", references, MaxSeeds),
		checkChoice("method", r.Method, ProfileAuto, ProfileRecentInterests),
		checkApplies("options", r.Options != nil, r.Method, ProfileRecentInterests),
		r.Options.check(),
	)
}

// setProfile makes a researcher's work the seeds. It fails if there is none.
func (q *question) setProfile(ctx context.Context, authors store.Reader, p Profile) error {
	keys, err := q.Resolve(ctx, p.Papers)
	if err != nil {
		return err
	}
	unknown := unresolved(p.Papers, keys)
	if written := valueOr(p.Author, ""); !isBlank(written) {
		theirs, err := papersBy(ctx, authors, written)
		if err != nil {
			return err
		}
		if len(theirs) == 0 {
			unknown = append(unknown, written)
		}
		keys = append(keys, first(theirs, MaxSeeds)...)
	}
	published, err := q.Fetch(ctx, distinct(keys), seedParts)
	if err != nil {
		return err
	}
	drafts, unknownReferences, err := q.draftNodes(ctx, p.Drafts, published)
	if err != nil {
		return err
	}
	q.seeds = slices.Concat(drafts, published)
	slices.SortStableFunc(q.seeds, func(a, b *store.Node) int { return cmp.Or(cmp.Compare(b.Year, a.Year), cmp.Compare(a.ID, b.ID)) })
	return q.checkSeeds(append(unknown, unknownReferences...))
}

// papersBy returns an author's papers, newest first, or none for an unknown author.
func papersBy(ctx context.Context, r store.Reader, written string) ([]paper.Key, error) {
	id, ok := paper.ParseID(written)
	if !ok {
		return nil, invalid("author is %s, which is no id or ORCID; searchAuthors finds the id for a name", quote(written))
	}
	authors, err := r.Authors(ctx, []paper.ID{id})
	if err != nil || authors[0] == nil {
		return nil, err
	}
	return authors[0].Papers, nil
}

// draftNodes returns each draft as a node without a Key or an ID, and the
// references that the library lacks. A draft without a year is as new as the
// newest published paper, or else as the library.
func (q *question) draftNodes(ctx context.Context, drafts []Draft, published []*store.Node) (nodes []*store.Node, unknown []string, err error) {
	var written []string
	for _, draft := range drafts {
		written = append(written, draft.References...)
	}
	keys, err := q.Resolve(ctx, written)
	if err != nil {
		return nil, nil, err
	}
	newest := 0
	for _, node := range published {
		newest = max(newest, node.Year)
	}
	for _, draft := range drafts {
		node := &store.Node{Text: text.NewDocument(draft.Title, valueOr(draft.Abstract, ""))}
		node.Year = valueOr(draft.Year, cmp.Or(newest, q.Summary.LastYear))
		cited := keys[:len(draft.References)]
		keys = keys[len(cited):]
		for _, key := range slices.Sorted(slices.Values(distinct(cited))) {
			node.References = append(node.References, paper.Citation{To: key})
		}
		nodes, unknown = append(nodes, node), append(unknown, unresolved(draft.References, cited)...)
	}
	return nodes, unknown, nil
}
