package store

import (
	"context"

	"readpath/internal/paper"
)

// Resolve returns the key for each identifier as a user wrote it, or 0 for an
// unknown one, in at most one round trip.
func Resolve(ctx context.Context, r Reader, written []string) ([]paper.Key, error) {
	keys := make([]paper.Key, len(written))
	var handles []string
	var places []int
	for i, s := range written {
		if id, ok := paper.ParseID(s); ok {
			handles, places = append(handles, string(id)), append(places, i)
		}
	}
	if len(handles) == 0 {
		return keys, nil
	}
	found, err := r.Lookup(ctx, handles)
	if err != nil {
		return nil, err
	}
	for i, holders := range found {
		if len(holders) > 0 {
			keys[places[i]] = holders[0]
		}
	}
	return keys, nil
}
