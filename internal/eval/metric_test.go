package eval

import (
	"math"
	"testing"
)

func TestMetricsOnAWorkedExample(t *testing.T) {
	// Of five right papers, the answer has one in second place and one in fifth.
	hits := []bool{false, true, false, false, true}
	for name, c := range map[string]struct {
		metric metric
		want   float64
	}{
		"P@2":       {precision(2), 1.0 / 2},
		"P@20":      {precision(20), 2.0 / 20},
		"F1@20":     {f1(20), 2 * 0.1 * 0.4 / (0.1 + 0.4)},
		"half-life": {halfLife(100), (0.8409 + 0.5) / 3.6426},
		"NDCG@2":    {ndcg(2), 0.6309 / 1.6309},
		"NDCG@10":   {ndcg(10), (0.6309 + 0.3869) / 2.9485},
		"MRR":       {reciprocalRank, 1.0 / 2},
	} {
		if got := c.metric(hits, 5); math.Abs(got-c.want) > 1e-4 {
			t.Errorf("%s = %.4f, want %.4f", name, got, c.want)
		}
		if got := c.metric(nil, 5); got != 0 {
			t.Errorf("%s of an empty answer = %v", name, got)
		}
	}
}
