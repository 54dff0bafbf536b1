package bolt

import (
	"flag"
	"testing"

	"readpath/internal/store/storetest"
)

var papers = flag.Int("papers", 100_000, "size of the library in BenchmarkStore")

func BenchmarkStore(b *testing.B) {
	s := mustOpen(b, newPath(b), Options{})
	storetest.Benchmark(b, s, *papers, 10_000)
	check(b, s.Close())
	b.Run("Open", func(b *testing.B) {
		for b.Loop() {
			reopened, err := Open(s.path, Options{})
			check(b, err)
			check(b, reopened.Close())
		}
	})
}
