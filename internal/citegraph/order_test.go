package citegraph

import (
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/graph/topo"
)

func TestReadingOrder(t *testing.T) {
	for name, c := range map[string]struct {
		edges []Edge
		want  []int32
	}{
		"oldest first":                {nil, []int32{0, 1, 2, 3}},
		"a citation of a later paper": {[]Edge{{0, 2}}, []int32{1, 2, 0, 3}},
		"papers that cite each other": {[]Edge{{1, 2}, {2, 1}}, []int32{0, 3, 1, 2}},
		"a paper that cites a cycle":  {[]Edge{{0, 3}, {1, 3}, {3, 2}, {2, 1}}, []int32{1, 2, 3, 0}},
	} {
		if got := New(4, c.edges).ReadingOrder(); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", name, got, c.want)
		}
	}
}

func TestOnlyCitationsOnACycleRunAgainstTheOrder(t *testing.T) {
	for seed := range uint64(300) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN(15)
		edges := randomEdges(r, n, r.Float64()/3)
		order, oracle := New(n, edges).ReadingOrder(), asGonum(n, edges)
		if distinct := slices.Compact(slices.Sorted(slices.Values(order))); len(order) != n || len(distinct) != n {
			t.Fatalf("seed %d: %v is not an order of %d nodes", seed, order, n)
		}
		for _, e := range edges {
			against := slices.Index(order, e.From) < slices.Index(order, e.To)
			if against && !topo.PathExistsIn(oracle, simple.Node(e.To), simple.Node(e.From)) {
				t.Fatalf("seed %d: %v runs against %v, and is on no cycle", seed, e, order)
			}
		}
	}
}
