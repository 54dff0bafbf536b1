package citegraph

import (
	"math"
	"testing"
)

func TestKStepMarkov(t *testing.T) {
	// From 0: half to each of 1 and 2, then 1's half on to 2 and 2's to 3, then the rest to 3.
	g := New(5, []Edge{{0, 1}, {0, 2}, {1, 2}, {2, 3}, {4, 0}})
	wantClose(t, "one step", g.KStepMarkov([]int32{0}, 1), []float64{0, 1, 1, 0, 0})
	wantClose(t, "two steps", g.KStepMarkov([]int32{0}, 2), []float64{0, 0.5, 1, 0.5, 0})
	wantClose(t, "ten steps", g.KStepMarkov([]int32{0}, 10), []float64{0, 0.5, 1, 1, 0})
}

func TestHITSWithPriorsOfOneCitation(t *testing.T) {
	// The root keeps β, and the paper that it cites takes the rest.
	got := New(2, []Edge{{0, 1}}).HITSWithPriors([]int32{0})
	wantClose(t, "authority", got, []float64{backProbability / (1 - backProbability), 1})
}

func TestHITSWithPriorsStaysNearItsRoots(t *testing.T) {
	// Three papers cite 0; apart from them, the root 4 cites 5.
	g := New(6, []Edge{{1, 0}, {2, 0}, {3, 0}, {4, 5}})
	_, plain := g.HITS()
	rooted := g.HITSWithPriors([]int32{4})
	if plain[0] != 1 || math.Abs(plain[5]) > 1e-6 || rooted[5] != 1 || rooted[0] != 0 {
		t.Errorf("plain = %.3f, rooted = %.3f", plain, rooted)
	}
}
