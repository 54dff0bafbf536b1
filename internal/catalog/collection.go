package catalog

import (
	"context"

	"readpath/internal/library"
	"readpath/internal/recommend"
	"readpath/internal/store"
)

// Collection is a library that is open for questions.
type Collection struct {
	Library  *library.Library
	Store    store.Reader
	Engine   *recommend.Engine
	IsSample bool
}

// NewCollection returns the collection of an open library.
func NewCollection(l *library.Library) *Collection {
	return &Collection{Store: l.Store(), Engine: recommend.New(l.Store(), l.Index()), Library: l}
}

// Check returns an error unless both the store and the index answer.
func (c *Collection) Check(ctx context.Context) error {
	if _, err := c.Store.State(ctx); err != nil {
		return err
	}
	_, err := c.Library.Index().Stamp(ctx)
	return err
}
