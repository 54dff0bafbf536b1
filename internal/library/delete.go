package library

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"readpath/internal/ingest"
	"readpath/internal/paper"
	"readpath/internal/store"
)

// Delete removes papers, every citation of them, and the cited-only papers that
// only they cited, all in one write. An unknown id is a problem in the report;
// if all are unknown, that is an error.
func (l *Library) Delete(ctx context.Context, ids []string, progress Progress) (*ingest.Report, error) {
	report := &ingest.Report{}
	err := l.change(ctx, progress, func() error {
		doomed, err := l.resolveForDeleting(ctx, ids, report)
		if err != nil {
			return err
		}
		// Finding orphans takes each paper's citers, which are derived.
		if err := l.deriveIfStale(ctx, progress); err != nil {
			return err
		}
		orphans, err := l.orphansOf(ctx, doomed)
		if err != nil {
			return err
		}
		report.Deleted = len(doomed)
		if len(orphans) > 0 {
			report.Notes = []string{fmt.Sprintf("Cited-only papers removed because nothing cites them any more: %d.", len(orphans))}
		}
		batch := store.Batch{Delete: append(slices.Sorted(maps.Keys(doomed)), orphans...)}
		if err := l.store.Write(ctx, batch); err != nil {
			return err
		}
		return l.updateIndex(ctx, batch)
	})
	if err != nil {
		return nil, err
	}
	return report, nil
}

func (l *Library) resolveForDeleting(ctx context.Context, ids []string, report *ingest.Report) (map[paper.Key]bool, error) {
	if len(ids) == 0 {
		return nil, paper.Errorf(paper.Invalid, "name at least one paper to delete")
	}
	keys, err := store.Resolve(ctx, l.store, ids)
	if err != nil {
		return nil, err
	}
	doomed := map[paper.Key]bool{}
	for i, key := range keys {
		if key != 0 {
			doomed[key] = true
			continue
		}
		report.Skipped++
		report.Problems = append(report.Problems, ingest.Problem{Cause: fmt.Sprintf("the library has no paper %q", ids[i])})
	}
	if len(doomed) == 0 {
		return nil, paper.Errorf(paper.NotFound, "nothing was deleted: %s", report.Problems[0])
	}
	return doomed, nil
}

// orphansOf returns the other cited-only papers whose citers are all among the doomed.
func (l *Library) orphansOf(ctx context.Context, doomed map[paper.Key]bool) ([]paper.Key, error) {
	citers, err := l.store.Nodes(ctx, slices.Sorted(maps.Keys(doomed)), store.Parts{References: true})
	if err != nil {
		return nil, err
	}
	lost := map[paper.Key]int{}
	for _, citer := range citers {
		for _, citation := range citer.References {
			lost[citation.To]++
		}
	}
	cited, err := l.store.Nodes(ctx, slices.Sorted(maps.Keys(lost)), store.Parts{})
	if err != nil {
		return nil, err
	}
	var orphans []paper.Key
	for _, node := range cited {
		if node.CitedOnly && !doomed[node.Key] && node.InDegree == lost[node.Key] {
			orphans = append(orphans, node.Key)
		}
	}
	return orphans, nil
}
