package recommend

import (
	"flag"
	"math"
	"slices"
	"testing"

	"readpath/internal/holdout"
	"readpath/internal/library/librarytest"
	"readpath/internal/logistic"
	"readpath/internal/store"
)

var fit = flag.Bool("fit", false, "fit the coefficients of the blends again, on the shared libraries")

// The blends are fitted as in the paper: five references of a later paper are
// held out, and each text match of the others is labelled by whether it is one.
func TestBlendsAreAsFitted(t *testing.T) {
	if !*fit {
		t.Skip("imports three libraries; run with -fit")
	}
	questions := map[CbfVariant][]logistic.Question{}
	for _, name := range []string{"chi", "vis", "hepth"} {
		split := cutShared(t, name)
		engine := New(split.Library.Store(), split.Library.Index())
		for _, c := range split.HeldOut(150) {
			plain := plainRanking(t, engine, c)
			for variant, b := range blends {
				questions[variant] = append(questions[variant], b.question(plain, c))
			}
		}
	}
	for variant, b := range blends {
		w := must(logistic.Fit(questions[variant], 1e-3))(t)
		if math.Abs(w[0]-b.alpha) > 0.05 || math.Abs(w[1]-b.beta) > 0.05 {
			t.Errorf("%s has α = %.1f and β = %.1f; the fit gives %.1f and %.1f", variant, b.alpha, b.beta, w[0], w[1])
		}
	}
}

func cutShared(t *testing.T, name string) *holdout.Split {
	source := librarytest.Shared(t, name).Store()
	split := must(holdout.Cut(t.Context(), source, must(holdout.Year(t.Context(), source, 0.15))(t), nil))(t)
	t.Cleanup(func() { split.Close() })
	return split
}

func plainRanking(t *testing.T, engine *Engine, c holdout.Case) ranking {
	var seeds []string
	for _, id := range c.Seeds {
		seeds = append(seeds, string(id))
	}
	q := must(engine.ask(t.Context(), MaxSize, nil, nil))(t)
	if err := q.setSeeds(t.Context(), seeds); err != nil {
		t.Fatal(err)
	}
	q.hide(store.Keys(q.seeds)...)
	return must(q.similarText(t.Context(), q.seeds))(t)
}

func (b blend) question(plain ranking, c holdout.Case) logistic.Question {
	q := logistic.Question{Labels: make([]float64, len(plain.papers))}
	for place, p := range plain.papers {
		text, rank := b.features(plain, place)
		q.Features = append(q.Features, []float64{text, rank})
		if slices.ContainsFunc(c.Relevant, func(a holdout.Answer) bool { return a.ID == p.ID }) {
			q.Labels[place] = 1
		}
	}
	return q
}
