package bleve

import (
	"testing"

	"readpath/internal/search"
	"readpath/internal/search/searchtest"
)

func BenchmarkIndex(b *testing.B) {
	searchtest.Benchmark(b, func(b *testing.B) search.Index { return open(b, b.TempDir(), Options{}) })
}
