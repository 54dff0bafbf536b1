package searchtest

import (
	"context"
	"errors"
	"slices"
	"testing"

	"readpath/internal/paper"
	"readpath/internal/search"
)

func testUpdate(t *testing.T, x search.Index) {
	kept, old := Document(1, paper.Work{Title: "Salt marsh"}), Document(2, paper.Work{Title: "Salt mines", Year: 1990})
	must(t, x.Update(t.Context(), Corpus{kept, old, Document(3, paper.Work{Title: "Salt roads"})}, nil))
	must(t, x.Update(t.Context(), nil, nil))

	replaced, shortLived := Document(2, paper.Work{Title: "Salt pans and salt trade"}), Document(4, paper.Work{Title: "Salt"})
	must(t, x.Update(t.Context(), Corpus{old, replaced, shortLived}, []paper.Key{3, 4, 99}))

	c := Corpus{kept, replaced}
	query := c.Query("salt mines roads", 10)
	wantMatch(t, x, c, query)
	query.Filter.YearFrom = 1990
	wantMatch(t, x, c, query)
	wantFind(t, x, "salt", 10, 1, 2)
	wantFind(t, x, "mines", 10)

	must(t, x.Update(t.Context(), nil, []paper.Key{1, 2}))
	wantMatch(t, x, nil, c.Query("salt", 10))
}

func testStamp(t *testing.T, x search.Index) {
	const stamp = `library "a\b"/7 é`
	must(t, x.SetStamp(t.Context(), stamp))
	wantStamp(t, x, stamp)
	wantFind(t, x, "library", 10)

	c := Generate(3)
	must(t, x.Update(t.Context(), c, nil))
	wantStamp(t, x, stamp)
	wantMatch(t, x, c, c.Query("paper library", 10))

	must(t, x.SetStamp(t.Context(), ""))
	wantStamp(t, x, "")
}

func testRebuild(t *testing.T, x search.Index) {
	all := Generate(30)
	before, after := all[:20], all[10:]
	query := all.Query("paper w1", 50)
	must(t, x.Rebuild(t.Context(), before.All(), "before"))

	must(t, x.Rebuild(t.Context(), func(yield func(search.Document, error) bool) {
		after.All()(yield)
		wantStamp(t, x, "before")
		wantMatch(t, x, before, query)
	}, "after"))
	wantStamp(t, x, "after")
	wantMatch(t, x, after, query)

	must(t, x.Update(t.Context(), all[:1], []paper.Key{30}))
	wantMatch(t, x, slices.Concat(all[:1], all[10:29]), query)

	must(t, x.Rebuild(t.Context(), Corpus{}.All(), "empty"))
	wantStamp(t, x, "empty")
	wantMatch(t, x, nil, query)
}

func testRebuildFails(t *testing.T, x search.Index) {
	all := Generate(30)
	old, abandoned, next := all[:10], all[10:20], all[20:]
	query := all.Query("paper", 50)
	must(t, x.Rebuild(t.Context(), old.All(), "old"))

	broken := errors.New("the store went away")
	err := x.Rebuild(t.Context(), func(yield func(search.Document, error) bool) {
		abandoned.All()(yield)
		yield(search.Document{}, broken)
	}, "broken")
	if !errors.Is(err, broken) {
		t.Errorf("Rebuild from a failing source = %v", err)
	}

	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	err = x.Rebuild(ctx, func(yield func(search.Document, error) bool) {
		abandoned.All()(yield)
		cancel()
	}, "canceled")
	if paper.CodeOf(err) != paper.Canceled {
		t.Errorf("canceled Rebuild = %v", err)
	}
	wantStamp(t, x, "old")
	wantMatch(t, x, old, query)

	must(t, x.Rebuild(t.Context(), next.All(), "next"))
	wantMatch(t, x, next, query)
}

func testCanceled(t *testing.T, x search.Index) {
	c := Generate(3)
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, matchErr := x.Match(ctx, c.Query("paper", 10))
	_, findErr := x.Find(ctx, "paper", search.Filter{}, 10)
	_, stampErr := x.Stamp(ctx)
	for call, err := range map[string]error{
		"Match": matchErr, "Find": findErr, "Stamp": stampErr,
		"Update": x.Update(ctx, c, nil), "SetStamp": x.SetStamp(ctx, "late"), "Rebuild": x.Rebuild(ctx, c.All(), "late"),
	} {
		if paper.CodeOf(err) != paper.Canceled {
			t.Errorf("canceled %s = %v", call, err)
		}
	}
	wantStamp(t, x, "")
	wantFind(t, x, "paper", 10)
}
