package logistic

import (
	"math"
	"math/rand/v2"
	"testing"
)

func TestFitRecoversTheWeightsBehindTheLabels(t *testing.T) {
	want := []float64{2, -0.01, 0}
	random := rand.New(rand.NewPCG(1, 2))
	var questions []Question
	for range 50 {
		var q Question
		for range 20 {
			// The second feature is in other units, and the third never varies.
			row := []float64{random.NormFloat64(), 100 * random.NormFloat64(), 1}
			q.Features = append(q.Features, row)
			q.Labels = append(q.Labels, math.Exp(want[0]*row[0]+want[1]*row[1]))
		}
		questions = append(questions, q)
	}
	got, err := Fit(questions, 1e-6)
	if err != nil {
		t.Fatal(err)
	}
	for i := range want {
		if math.Abs(got[i]-want[i]) > 0.01*math.Abs(want[i])+1e-5 {
			t.Errorf("weights = %v, want %v", got, want)
		}
	}
}

func TestFitNeedsARightCandidate(t *testing.T) {
	if _, err := Fit([]Question{{Features: [][]float64{{1}}, Labels: []float64{0}}}, 1); err == nil {
		t.Error("Fit succeeded with nothing to learn from")
	}
}
