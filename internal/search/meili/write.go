package meili

import (
	"context"
	"errors"
	"fmt"
	"iter"

	"github.com/meilisearch/meilisearch-go"

	"readpath/internal/paper"
	"readpath/internal/search"
)

// layout numbers the form of documents and settings. An index with another has no stamp, and so is rebuilt.
const layout = 1

// stampDocument has key 0, which no paper has. Being in the index, it is swapped with it.
type stampDocument struct {
	Key    paper.Key `json:"key"`
	Layout int       `json:"layout"`
	Stamp  string    `json:"stamp"`
}

// Update implements search.Writer.
func (x *Index) Update(ctx context.Context, put []search.Document, remove []paper.Key) error {
	x.writing.Lock()
	defer x.writing.Unlock()
	w, err := x.edit(ctx)
	if err != nil {
		return err
	}
	for i := range put {
		if err := w.add(ctx, newDocument(&put[i])); err != nil {
			return err
		}
	}
	if err := w.remove(ctx, remove); err != nil {
		return err
	}
	return w.wait(ctx)
}

// edit starts a change to the live index. It fails once if the server has lost
// that, or the caller would go on to stamp an index that lacks the earlier papers.
func (x *Index) edit(ctx context.Context) (*write, error) {
	w, created, err := x.begin(ctx, x.name)
	if err == nil && x.existed.Swap(true) && created {
		err = errNoIndex
	}
	return w, err
}

func (w *write) remove(ctx context.Context, keys []paper.Key) error {
	if err := w.flush(ctx); err != nil || len(keys) == 0 {
		return err
	}
	ids := make([]string, len(keys))
	for i, key := range keys {
		ids[i] = fmt.Sprint(key)
	}
	return w.enqueue(ctx, func(ctx context.Context) (*meilisearch.TaskInfo, error) {
		return w.index.DeleteDocuments(ctx, ids, nil)
	})
}

// Stamp implements search.Writer.
func (x *Index) Stamp(ctx context.Context) (string, error) {
	return call(ctx, x.timeout, func(ctx context.Context) (string, error) {
		var doc stampDocument
		if err := x.live().GetDocument(ctx, "0", nil, &doc); err != nil || doc.Layout != layout {
			return "", err
		}
		x.existed.Store(true)
		return doc.Stamp, nil
	})
}

// SetStamp implements search.Writer.
func (x *Index) SetStamp(ctx context.Context, stamp string) error {
	x.writing.Lock()
	defer x.writing.Unlock()
	w, err := x.edit(ctx)
	if err != nil {
		return err
	}
	return w.finish(ctx, stamp)
}

func (w *write) finish(ctx context.Context, stamp string) error {
	if err := w.add(ctx, stampDocument{Layout: layout, Stamp: stamp}); err != nil {
		return err
	}
	return w.wait(ctx)
}

// Rebuild implements search.Writer. A draft that a failure leaves goes with the next rebuild.
func (x *Index) Rebuild(ctx context.Context, documents iter.Seq2[search.Document, error], stamp string) error {
	x.writing.Lock()
	defer x.writing.Unlock()
	draft := x.name + draftSuffix
	if err := x.drop(ctx, draft); err != nil {
		return err
	}
	if err := x.fill(ctx, draft, documents, stamp); err != nil {
		return err
	}
	if err := x.swap(ctx, draft); err != nil {
		return err
	}
	x.existed.Store(true)
	return x.drop(ctx, draft)
}

func (x *Index) fill(ctx context.Context, name string, documents iter.Seq2[search.Document, error], stamp string) error {
	w, _, err := x.begin(ctx, name)
	if err != nil {
		return err
	}
	for doc, err := range documents {
		if err == nil {
			err = w.add(ctx, newDocument(&doc))
		}
		if err != nil {
			return err
		}
	}
	return w.finish(ctx, stamp)
}

func (x *Index) swap(ctx context.Context, draft string) error {
	w, _, err := x.begin(ctx, x.name) // both sides of a swap must exist
	if err != nil {
		return err
	}
	err = w.enqueue(ctx, func(ctx context.Context) (*meilisearch.TaskInfo, error) {
		return x.client.SwapIndexes(ctx, []*meilisearch.SwapIndexesParams{{Indexes: []string{x.name, draft}}})
	})
	if err != nil {
		return err
	}
	return w.wait(ctx)
}

// drop deletes an index, which need not exist.
func (x *Index) drop(ctx context.Context, name string) error {
	w := write{x: x}
	err := w.enqueue(ctx, func(ctx context.Context) (*meilisearch.TaskInfo, error) { return x.client.DeleteIndex(ctx, name) })
	if err == nil {
		err = w.wait(ctx)
	}
	if errors.Is(err, errNoIndex) {
		return nil
	}
	return err
}
