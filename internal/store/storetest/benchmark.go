package storetest

import (
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"
	"time"

	"readpath/internal/paper"
	"readpath/internal/sample"
	"readpath/internal/store"
)

// Benchmark fills an empty store with generated papers, in batches of a size,
// and measures the calls that requests make. It logs how long the writes took.
func Benchmark(b *testing.B, s store.Store, papers, batchSize int) {
	famous := fill(b, s, papers, batchSize)
	random := rand.New(rand.NewPCG(1, 2))
	some := func(n int) keys {
		picked := make(keys, n)
		for i := range picked {
			picked[i] = paper.Key(1 + random.IntN(papers))
		}
		slices.Sort(picked)
		return picked
	}
	ctx := b.Context()
	measure := func(name string, call func() error) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				Check(b, call())
			}
		})
	}
	measure("State", func() error { return errorOf(s.State(ctx)) })
	measure("Lookup1000", func() error {
		var handles []string
		for _, key := range some(1000) {
			handles = append(handles, string(sample.PaperID(int(key))))
		}
		return errorOf(s.Lookup(ctx, handles))
	})
	measure("Papers50", func() error { return errorOf(s.Papers(ctx, some(50))) })
	measure("Nodes1000", func() error { return errorOf(s.Nodes(ctx, some(1000), store.Parts{})) })
	measure("Nodes1000AllParts", func() error { return errorOf(s.Nodes(ctx, some(1000), allParts)) })
	measure("NodeMostCited", func() error { return errorOf(s.Nodes(ctx, keys{famous}, allParts)) })
	measure("Neighbourhood2500", func() error {
		return errorOf(s.Neighbourhood(ctx, store.Traversal{From: some(100), Hops: 2, References: true, Citers: 50, Budget: 2500}))
	})
	measure("CoCited300", func() error { return errorOf(s.CoCited(ctx, some(300), 2, 200)) })
}

// fill returns the most cited paper.
func fill(b *testing.B, s store.Store, papers, batchSize int) paper.Key {
	b.Helper()
	unlock, err := s.Lock(b.Context())
	Check(b, err)
	defer unlock()

	derived := make([]store.Derived, 0, papers)
	var batch store.Batch
	var writing time.Duration
	for record := range sample.Papers(sample.Options{Papers: papers, Seed: 1}) {
		p := &paper.Paper{Key: paper.Key(len(derived) + 1), Work: record.Work}
		for _, reference := range record.References {
			if n, err := strconv.Atoi(reference.IDs[0].Value()); err == nil {
				p.References = append(p.References, paper.Citation{To: paper.Key(n)})
				derived[n-1].Citers = append(derived[n-1].Citers, p.Key)
			}
		}
		derived = append(derived, fullDerived(p.Key))
		if batch.Put = append(batch.Put, entryOf(p, p.Title, p.Title+p.Venue)); len(batch.Put) == batchSize || len(derived) == papers {
			start := time.Now()
			Check(b, s.Write(b.Context(), batch))
			writing += time.Since(start)
			batch.Put = batch.Put[:0]
		}
	}
	start := time.Now()
	for step := range slices.Chunk(derived, batchSize) {
		Check(b, s.WriteDerived(b.Context(), step))
	}
	b.Logf("%d papers: Write took %v, and WriteDerived %v", papers, writing, time.Since(start))
	return slices.MaxFunc(derived, func(a, b store.Derived) int { return len(a.Citers) - len(b.Citers) }).Key
}
