package neo4j_test

import (
	"testing"

	"readpath/internal/store"
	"readpath/internal/store/neo4j"
	"readpath/internal/store/neo4j/neo4jtest"
	"readpath/internal/store/storetest"
)

func TestConformance(t *testing.T) {
	storetest.Run(t, func(t *testing.T) func() (store.Store, error) {
		config := neo4jtest.New(t).Config
		return func() (store.Store, error) { return neo4j.Open(t.Context(), config) }
	})
}
