package eval

import (
	"math"
	"slices"
)

// metric scores an answer, given which of its entries are right and how many
// right papers there are, which is at least one.
type metric func(hits []bool, relevant int) float64

// gain adds up the worth of each of the first k places that holds a hit.
func gain(hits []bool, k int, worth func(place float64) float64) float64 {
	var sum float64
	for place, hit := range hits[:min(k, len(hits))] {
		if hit {
			sum += worth(float64(place + 1))
		}
	}
	return sum
}

// normalised divides a gain by that of a perfect answer.
func normalised(k int, worth func(place float64) float64) metric {
	return func(hits []bool, relevant int) float64 {
		return gain(hits, k, worth) / gain(slices.Repeat([]bool{true}, relevant), k, worth)
	}
}

func flat(float64) float64 { return 1 }

// precision counts the places that a short answer leaves empty as misses.
func precision(k int) metric {
	return func(hits []bool, _ int) float64 { return gain(hits, k, flat) / float64(k) }
}

// f1 is the harmonic mean of precision and recall.
func f1(k int) metric {
	return func(hits []bool, relevant int) float64 { return 2 * gain(hits, k, flat) / float64(k+relevant) }
}

// halfLife is the utility of Breese et al. with a half-life of 5: Σ hit(i) / 2^((i−1)/4), over its maximum.
func halfLife(k int) metric {
	return normalised(k, func(i float64) float64 { return math.Exp2(-(i - 1) / 4) })
}

// ndcg is Σ hit(i) / log₂(i + 1), over its maximum.
func ndcg(k int) metric {
	return normalised(k, func(i float64) float64 { return 1 / math.Log2(i+1) })
}

func reciprocalRank(hits []bool, _ int) float64 {
	if place := slices.Index(hits, true); place >= 0 {
		return 1 / float64(place+1)
	}
	return 0
}
