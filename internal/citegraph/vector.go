package citegraph

import (
	"math"
	"slices"
)

// A power iteration stops when a step moves less than tolerance of its mass,
// or after maxSteps.
const (
	tolerance = 1e-7
	maxSteps  = 100
)

func uniform(n int) []float64 { return slices.Repeat([]float64{1 / float64(n)}, n) }

// distance is the L1 distance.
func distance(v, w []float64) float64 {
	var sum float64
	for i := range v {
		sum += math.Abs(v[i] - w[i])
	}
	return sum
}

// scaleToSum scales v in place to add up to 1, unless it is all zero.
func scaleToSum(v []float64) []float64 {
	var sum float64
	for _, x := range v {
		sum += x
	}
	return divide(v, sum)
}

// scaleToMax scales v in place to a maximum of 1, unless it is all zero.
func scaleToMax(v []float64) []float64 {
	if len(v) == 0 {
		return v
	}
	return divide(v, slices.Max(v))
}

func divide(v []float64, by float64) []float64 {
	if by > 0 {
		for i := range v {
			v[i] /= by
		}
	}
	return v
}
