package ingest

import (
	"context"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// Match returns the paper that each record describes, or "", and changes nothing.
func Match(ctx context.Context, r store.Reader, records []paper.Record) ([]paper.ID, error) {
	works := make([]*work, len(records))
	for i := range records {
		works[i] = newIncoming(records[i].Work, true)
		works[i].hearsay = true
	}
	found, err := fetchCandidates(ctx, r, works, nil)
	if err != nil {
		return nil, err
	}
	ids := make([]paper.ID, len(works))
	for i, w := range works {
		if same := found.resolve(w, nil); len(same) > 0 {
			ids[i] = same[0].ID()
		}
	}
	return ids, nil
}
