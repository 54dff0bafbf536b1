package recommend

import (
	"math"
	"testing"

	"readpath/internal/paper"
)

// minerals has an author's three papers, and a candidate of one word for each
// word of theirs. A candidate's cosine is then its word's weight in the unit profile.
func minerals(t *testing.T) *Engine {
	records := []paper.Record{
		record("new", 2020, "quartz", "cited"),
		record("older", 2018, "basalt", ""),
		record("oldest", 2010, "granite", ""),
		record("cited", 2016, "quartz opal", ""),
		record("quartz", 2015, "quartz", ""),
		record("basalt", 2015, "basalt", ""),
		record("granite", 2015, "granite", ""),
		record("opal", 2015, "opal", ""),
	}
	for i := range 3 {
		records[i].Authors = []paper.Byline{{Name: "A. Geologist", ID: "x:author"}}
	}
	return engineOf(t, records...)
}

func unit(weights map[string]float64) map[string]float64 {
	var length float64
	for _, weight := range weights {
		length = math.Hypot(length, weight)
	}
	for word := range weights {
		weights[word] /= length
	}
	return weights
}

func TestRecentInterestsOnAWorkedExample(t *testing.T) {
	engine := minerals(t)
	// The cited paper is half quartz and half opal, at a cosine of √½ and four years from the newest.
	half, forgotten := math.Sqrt(0.5)/2, math.Exp(-0.2*2)
	for name, c := range map[string]struct {
		change func(*ProfileOptions)
		want   map[string]float64
	}{
		"defaults":           {func(*ProfileOptions) {}, map[string]float64{"quartz": 1 + half, "opal": half, "basalt": forgotten}},
		"linear neighbours":  {func(o *ProfileOptions) { o.NeighbourWeighting = WeightLinear }, map[string]float64{"quartz": 1.5, "opal": 0.5, "basalt": forgotten}},
		"neighbours by year": {func(o *ProfileOptions) { o.NeighbourWeighting = WeightReciprocalYears }, map[string]float64{"quartz": 1.125, "opal": 0.125, "basalt": forgotten}},
		"pruned":             {func(o *ProfileOptions) { o.PruneBelow = new(0.8) }, map[string]float64{"quartz": 1, "basalt": forgotten}},
		"citers only":        {func(o *ProfileOptions) { o.ProfileContext = ContextCitations }, map[string]float64{"quartz": 1, "basalt": forgotten}},
		"history by year":    {func(o *ProfileOptions) { o.HistoryWeighting = WeightReciprocalYears }, map[string]float64{"quartz": 1 + half, "opal": half, "basalt": 0.5}},
		"history by cosine":  {func(o *ProfileOptions) { o.HistoryWeighting = WeightSimilarity }, map[string]float64{"quartz": 1 + half, "opal": half}},
		"a long memory": {
			func(o *ProfileOptions) { o.ProfileContext, o.Forgetting, o.HistoryYears = ContextNone, 0.1, 10 },
			map[string]float64{"quartz": 1, "basalt": math.Exp(-0.2), "granite": math.Exp(-1)},
		},
	} {
		t.Run(name, func(t *testing.T) {
			options := DefaultProfileOptions()
			c.change(&options)
			request := ProfileRequest{Profile: Profile{Author: new("x:author")}, Size: 9, Method: ProfileRecentInterests, Options: &options}
			wantScores(t, must(engine.Recommend(t.Context(), request))(t).Entries, unit(c.want))
		})
	}
}

func TestADraftCountsAsOwnWork(t *testing.T) {
	draft := Draft{Title: "quartz", References: ids("cited lost")}
	request := ProfileRequest{Profile: Profile{Drafts: []Draft{draft}}, Size: 9, Method: ProfileRecentInterests, Filter: &Filter{Exclude: ids("new")}}
	list := must(minerals(t).Recommend(t.Context(), request))(t)
	wantScores(t, list.Entries, unit(map[string]float64{"quartz": 1 + math.Sqrt(0.5)/2, "opal": math.Sqrt(0.5) / 2}))
	wantWarning(t, list.Warnings, WarnUnknownSeed, `"x:lost"`)
}

func TestContextBringsInACandidateWithoutTheProfilesWords(t *testing.T) {
	engine := engineOf(t,
		record("own", 2020, "quartz", ""),
		record("citer", 2021, "silica", "own bridge"),
		record("bridge", 2019, "silica quartz", ""),
	)
	options := DefaultProfileOptions()
	request := ProfileRequest{Profile: Profile{Papers: ids("own")}, Size: 9, Method: ProfileRecentInterests, Options: &options}
	citer := entryOf(t, must(engine.Recommend(t.Context(), request))(t).Entries, "citer")
	if len(citer.Reasons) != 1 || citer.Reasons[0].Code != "SIMILAR_CONTEXT" {
		t.Errorf("got %v", citer.Reasons)
	}
	options.CandidateContext = ContextNone
	wantNames(t, must(engine.Recommend(t.Context(), request))(t).Entries, "bridge")
}
