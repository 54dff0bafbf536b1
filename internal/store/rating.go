package store

import "math"

// Rating is a way to weigh a paper's reference list in item-item collaborative
// filtering (Ekstrand et al. 2010), where each paper "rates" what it cites.
type Rating int

// The ratings, and their number.
const (
	RatePlain Rating = iota
	RateUnit
	RateFullUnit
	RatePageRank
	RateHITS
	RateSALSA
	Ratings
)

// By returns the rating that a paper gives to each of its references.
func (r Rating) By(citer *Node) float64 {
	switch r {
	case RateUnit:
		return 1 / math.Sqrt(float64(max(citer.OutDegree, 1)))
	case RateFullUnit:
		return 1 / math.Sqrt(float64(max(citer.ReferenceCount(), 1)))
	case RatePageRank:
		return float64(citer.PageRank)
	case RateHITS:
		return float64(citer.Authority)
	case RateSALSA:
		return float64(citer.SALSA)
	default:
		return 1
	}
}
