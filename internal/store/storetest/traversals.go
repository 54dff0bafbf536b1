package storetest

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// putSmallGraph has 5 and 6 in the middle. Papers 5 and 3 cite each other.
func (l *library) putSmallGraph() {
	l.put(
		Entry(1, 1990), Entry(2, 1995), Entry(3, 1995, 5), Entry(4, 1995, 1),
		Entry(5, 2000, 2, 3, 4), Entry(6, 2000, 4),
		Entry(7, 2005, 5), Entry(8, 2006, 5, 6), Entry(9, 2010, 7),
	)
	l.deriveCiters()
}

func neighbourhoodOrder(l *library) {
	l.putSmallGraph()
	from := keys{6, 99, 5, 6}
	for _, c := range []struct {
		store.Traversal
		want keys
	}{
		{store.Traversal{Hops: 1, Budget: 99}, keys{6, 5}},
		{store.Traversal{Hops: 1, References: true, Budget: 99}, keys{6, 5, 4, 2, 3}},
		{store.Traversal{Hops: 2, References: true, Budget: 99}, keys{6, 5, 4, 2, 3, 1}},
		{store.Traversal{Hops: 1, Citers: 9, Budget: 99}, keys{6, 5, 8, 3, 7}},
		{store.Traversal{Hops: 2, Citers: 1, Budget: 99}, keys{6, 5, 8}},
		{store.Traversal{Hops: 2, References: true, Citers: 9, Budget: 99}, keys{6, 5, 4, 8, 2, 3, 7, 1, 9}},
		{store.Traversal{Hops: 2, References: true, Citers: 9, Budget: 8}, keys{6, 5, 4, 8, 2, 3, 7, 1}},
		{store.Traversal{Hops: 2, References: true, Citers: 9, Budget: 3}, keys{6, 5, 4}},
		{store.Traversal{Hops: 2, References: true, Citers: 9, Budget: 1}, keys{6}},
		{store.Traversal{Hops: 2, References: true, Citers: 9}, nil},
	} {
		c.From = from
		reached := l.neighbourhood(c.Traversal)
		l.equal(fmt.Sprintf("keys of %+v", c.Traversal), keysOf(reached), c.want)
		l.equal("nodes", reached, l.nodes(store.Parts{References: true}, keysOf(reached)...))
	}
}

func coCitedOrder(l *library) {
	l.putSmallGraph()
	citers := keys{3, 5, 6, 7, 8, 8, 99}
	all := []store.Count{{Key: 5, Count: 3}, {Key: 4, Count: 2}, {Key: 6, Count: 1}, {Key: 3, Count: 1}, {Key: 2, Count: 1}}
	l.equal("all", l.coCited(citers, 1, 99), all)
	l.equal("at least two", l.coCited(citers, 2, 99), all[:2])
	l.equal("at least four", l.coCited(citers, 4, 99), all[:0])
	l.equal("cut within a tie", l.coCited(citers, 1, 4), all[:4])
	l.equal("none", l.coCited(citers, 1, 0), all[:0])
}

// traversalsMatchTheModel compares a store with the plainest reading of the
// contract, on a random graph with cycles, merges and deletes.
func traversalsMatchTheModel(l *library) {
	const papers = 150
	random := rand.New(rand.NewPCG(1, 2))
	some := func(n int) (picked keys) {
		for _, i := range random.Perm(papers)[:n] {
			picked = append(picked, paper.Key(i+1))
		}
		return picked
	}
	var batch store.Batch
	for key := paper.Key(1); key <= papers; key++ {
		references := slices.DeleteFunc(some(random.IntN(9)), func(to paper.Key) bool { return to == key })
		batch.Put = append(batch.Put, Entry(key, 2000+random.IntN(4), references...))
	}
	for pair := range slices.Chunk(some(20), 2) {
		batch.Merge = append(batch.Merge, store.Merge{From: pair[0], Into: pair[1]})
	}
	batch.Delete = some(10)
	l.write(batch)
	l.deriveCiters()

	m := model{}
	for _, n := range collect(l, l.store.ScanNodes(l.Context(), allParts)) {
		m[n.Key] = n
	}
	for range 25 {
		t := store.Traversal{
			From: some(1 + random.IntN(12)), Hops: 1 + random.IntN(2), References: random.IntN(3) > 0,
			Citers: random.IntN(6), Budget: 1 + random.IntN(120),
		}
		l.equal(fmt.Sprintf("neighbourhood of %+v", t), keysOf(l.neighbourhood(t)), m.neighbourhood(t))
		citers, atLeast, limit := some(30), 1+random.IntN(3), 1+random.IntN(40)
		l.equal("co-cited", l.coCited(citers, atLeast, limit), m.coCited(citers, atLeast, limit))
	}
}

type model map[paper.Key]*store.Node

func (m model) known(some keys) keys {
	return slices.DeleteFunc(slices.Clone(some), func(key paper.Key) bool { return m[key] == nil })
}

func (m model) links(from paper.Key, t store.Traversal, to paper.Key) bool {
	n := m[from]
	return slices.Contains(n.Citers[:min(t.Citers, len(n.Citers))], to) ||
		t.References && slices.ContainsFunc(n.References, func(c paper.Citation) bool { return c.To == to })
}

func (m model) neighbourhood(t store.Traversal) keys {
	hop := m.known(t.From)
	reached := slices.Clone(hop)
	for range t.Hops {
		links := map[paper.Key]int{}
		for _, from := range hop {
			for to := range m {
				if m.links(from, t, to) && !slices.Contains(reached, to) {
					links[to]++
				}
			}
		}
		hop = slices.SortedFunc(maps.Keys(links), func(a, b paper.Key) int { return cmp.Or(links[b]-links[a], cmp.Compare(a, b)) })
		reached = append(reached, hop...)
	}
	return reached[:min(t.Budget, len(reached))]
}

func (m model) coCited(citers keys, atLeast, limit int) []store.Count {
	var counts []store.Count
	for key := range m {
		citing := slices.DeleteFunc(m.known(citers), func(citer paper.Key) bool {
			return !m.links(citer, store.Traversal{References: true}, key)
		})
		if len(citing) >= atLeast {
			counts = append(counts, store.Count{Key: key, Count: len(citing)})
		}
	}
	slices.SortFunc(counts, func(a, b store.Count) int { return cmp.Or(b.Count-a.Count, cmp.Compare(m[a.Key].ID, m[b.Key].ID)) })
	return counts[:min(limit, len(counts))]
}
