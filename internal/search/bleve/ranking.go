package bleve

import (
	"cmp"
	"math"
	"slices"

	"readpath/internal/search"
)

// candidate is a hit, and where its document is.
type candidate struct {
	search.Hit
	segment *segment
	doc     uint32
}

// ranking keeps the best of the documents offered to it, in O(log limit) each.
type ranking struct {
	limit int
	kept  []candidate
	// floor is the score below which no document can be among the best.
	floor float64
}

func newRanking(limit int) *ranking { return &ranking{limit: limit, floor: math.Inf(-1)} }

// offer is for documents that reach the floor.
func (r *ranking) offer(s *segment, doc uint32, score float64) error {
	key, err := s.key(doc)
	if err != nil {
		return err
	}
	r.kept = append(r.kept, candidate{search.Hit{Key: key, Score: score}, s, doc})
	if len(r.kept) == 2*r.limit {
		r.kept = best(r.kept, r.limit)
		r.floor = r.kept[r.limit-1].Score
	}
	return nil
}

// best sorts candidates by score and then by key, and returns the first few.
func best(candidates []candidate, limit int) []candidate {
	slices.SortFunc(candidates, func(a, b candidate) int {
		switch {
		case a.Score > b.Score:
			return -1
		case a.Score < b.Score:
			return 1
		default:
			return cmp.Compare(a.Key, b.Key)
		}
	})
	return candidates[:min(limit, len(candidates))]
}
