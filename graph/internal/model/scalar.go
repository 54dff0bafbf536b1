package model

import (
	"io"
	"strconv"

	"github.com/99designs/gqlgen/graphql"

	"readpath/internal/paper"
)

// gqlgen binds a scalar to a Go type by a pair of functions.

// MarshalID writes an identifier.
func MarshalID(id paper.ID) graphql.Marshaler { return graphql.MarshalID(string(id)) }

// UnmarshalID reads an identifier that is already canonical.
func UnmarshalID(v any) (paper.ID, error) {
	id, err := graphql.UnmarshalID(v)
	return paper.ID(id), err
}

// MarshalFloat32 writes a stored score with no more digits than it has.
func MarshalFloat32(f float32) graphql.Marshaler {
	return graphql.WriterFunc(func(w io.Writer) {
		_, _ = io.WriteString(w, strconv.FormatFloat(float64(f), 'g', -1, 32))
	})
}

// UnmarshalFloat32 reads a score.
func UnmarshalFloat32(v any) (float32, error) {
	f, err := graphql.UnmarshalFloat(v)
	return float32(f), err
}
