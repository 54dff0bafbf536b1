package reading_test

import (
	"context"
	"slices"
	"testing"

	"readpath/internal/library/librarytest"
	"readpath/internal/paper"
	"readpath/internal/reading"
	"readpath/internal/recommend"
	"readpath/internal/sample"
)

func TestPathStaysWholeWhenAPaperGoesAfterRanking(t *testing.T) {
	lib := librarytest.Sample(t, 200)
	desk := reading.Desk{Engine: recommend.New(lib.Store(), lib.Index()), Papers: lib.Store().Papers}
	request := recommend.PathRequest{Topic: sample.Topics(sample.Options{Papers: 200, Seed: sample.Default.Seed})[0], Size: 10}
	whole, err := desk.Path(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	gone := whole.Links[0].From

	desk.Papers = func(ctx context.Context, keys []paper.Key) ([]*paper.Paper, error) {
		if _, err := lib.Delete(ctx, []string{string(gone)}, nil); err != nil {
			return nil, err
		}
		return lib.Store().Papers(ctx, keys)
	}
	path, err := desk.Path(t.Context(), request)
	if err != nil {
		t.Fatal(err)
	}
	var named []paper.ID
	for _, entry := range path.Entries {
		named = append(named, entry.Paper.ID())
	}
	for _, link := range path.Links {
		named = append(named, link.From, link.To)
	}
	for _, branch := range path.Branches {
		named = append(named, branch.Papers...)
	}
	if len(path.Entries) != len(whole.Entries)-1 || slices.Contains(named, gone) {
		t.Errorf("%d entries name %v, want %d without %s", len(path.Entries), named, len(whole.Entries)-1, gone)
	}
}
