package recommend

import (
	"slices"
	"testing"

	"readpath/internal/paper"
)

// lichens has four papers on its topic, and one beside it:
//
//	      citations  references  TPC  TC
//	a         3          0        2    2
//	b         2          1        2    2
//	c         0          3        3    2
//	d         0          2        0    2
//	moss      1          0
func lichens(t *testing.T) *Engine {
	survey := record("c", 2020, "Lichens in review", "a b moss", "Lichens", "mosses")
	survey.Type = "review"
	return engineOf(t,
		record("a", 2000, "Lichens on granite boulders above the tree line", "", "lichen"),
		record("b", 2010, "Lichens on oak bark", "a", "lichen"),
		survey,
		record("d", 2019, "Lichens sense polluted city air near busy roads", "a b", "pollution"),
		record("moss", 1990, "Bog plants", "", "moss"),
	)
}

func TestListMethodsOnAWorkedExample(t *testing.T) {
	engine := lichens(t)
	for method, want := range map[ListMethod]map[string]float64{
		ListTPC:      {"a": 2, "b": 2, "c": 3, "d": 0},
		ListTC:       {"a": 2, "b": 2, "c": 2, "d": 2},
		ListTPCRatio: {"a": 2.0 / 3, "b": 2.0 / 3, "c": 3.0 / 4, "d": 0},
		ListTCRatio:  {"a": 2.0 / 3, "b": 2.0 / 3, "c": 2.0 / 3, "d": 2.0 / 3},
		ListAKRV1:    {"a": .25 + .5*2/3, "b": .25*2/3 + .25/3 + .5*2/3, "c": .25 + .5, "d": .25 * 2 / 3},
		ListAKRV2:    {"a": .1 + .8*2/3, "b": .1*2/3 + .1/3 + .8*2/3, "c": .1 + .8, "d": .1 * 2 / 3},
	} {
		t.Run(string(method), func(t *testing.T) {
			wantScores(t, must(engine.List(t.Context(), ListRequest{Topic: "lichens", Size: 9, Method: method}))(t).Entries, want)
		})
	}
}

func TestHAKRMultipliesCoverageByHITS(t *testing.T) {
	engine := lichens(t)
	ask := func(method ListMethod, weights *CompositeWeights) []Entry {
		return must(engine.List(t.Context(), ListRequest{Topic: "lichens", Size: 9, Method: method, Weights: weights}))(t).Entries
	}
	hits, coverage := ask(ListHITS, nil), ask(ListTPC, nil)
	// The top authority cites nothing, and nothing cites the top hub.
	if a, c := entryOf(t, hits, "a"), entryOf(t, hits, "c"); a.Score != 1 || c.Score != 1 {
		t.Errorf("HITS of a = %v and of c = %v, want 1", a.Score, c.Score)
	}
	want := map[string]float64{}
	for _, name := range []string{"a", "b", "c", "d"} {
		want[name] = entryOf(t, hits, name).Score * entryOf(t, coverage, name).Score / 3
	}
	wantScores(t, ask(ListHAKRV1, &CompositeWeights{Coverage: 1}), want)
}

func TestReasonsAreTheTermsOfTheScore(t *testing.T) {
	entries := must(lichens(t).List(t.Context(), ListRequest{Topic: "lichens", Size: 9, Method: ListAKRV1}))(t).Entries
	reasons := entryOf(t, entries, "a").Reasons
	if len(reasons) != 2 || reasons[0].Text != "Shares a keyword with 2 of its references and citers" || reasons[1].Text != "Cited by 3 papers" {
		t.Fatalf("got %v", reasons)
	}
	if got := reasons[1].Weight; got < 0.4285 || got > 0.4286 {
		t.Errorf("citations have a share of %v, want 3/7", got)
	}
	if want := []paper.Key{entryOf(t, entries, "b").Key, entryOf(t, entries, "c").Key}; !slices.Equal(slices.Sorted(slices.Values(reasons[0].Evidence)), want) {
		t.Errorf("got evidence %v, want %v", reasons[0].Evidence, want)
	}
}

func TestLabels(t *testing.T) {
	entries := must(lichens(t).List(t.Context(), ListRequest{Topic: "lichens", Size: 9, Method: ListBM25}))(t).Entries
	for name, want := range map[string][]Label{"a": {Popular}, "b": {}, "c": {Recent, Survey, HighReach}, "d": {Recent}} {
		if got := entryOf(t, entries, name).Labels; !slices.Equal(got, want) {
			t.Errorf("%s has %v, want %v", name, got, want)
		}
	}
}

func TestMixReservesPlaces(t *testing.T) {
	engine := lichens(t)
	ask := func(size int, mix *Mix) *List {
		return must(engine.List(t.Context(), ListRequest{Topic: "lichens", Size: size, Method: ListPageRank, Mix: mix}))(t)
	}
	wantNames(t, ask(2, nil).Entries, "a b")
	wantNames(t, ask(2, &Mix{Surveys: new(1)}).Entries, "a c")
	wantNames(t, ask(3, &Mix{Recent: new(2), Surveys: new(1)}).Entries, "a c d")

	unmet := ask(3, &Mix{Surveys: new(2)})
	wantNames(t, unmet.Entries, "a b c")
	wantWarning(t, unmet.Warnings, WarnMixUnmet, "mix.surveys asks for 2, and the topic has 1")
}

func TestAShortListSaysWhy(t *testing.T) {
	engine := lichens(t)
	for _, c := range []struct {
		request     ListRequest
		code, words string
	}{
		{ListRequest{Topic: "quasars"}, WarnNoMatch, `"quasars" in the library`},
		{ListRequest{Topic: "of the"}, WarnNoMatch, "no word to search for"},
		{ListRequest{Topic: "lichens", Filter: &Filter{YearFrom: new(2021)}}, WarnNoMatch, "the filter allows"},
		{ListRequest{Topic: "lichens"}, WarnFewResults, "only 4 papers"},
		{ListRequest{Topic: "granite"}, WarnNotAKeyword, `"granite"`},
	} {
		c.request.Size, c.request.Method = 9, ListTC
		wantWarning(t, must(engine.List(t.Context(), c.request))(t).Warnings, c.code, c.words)
	}
}

func TestALibraryOfBareTitlesKeepsTheTextOrderAndWarns(t *testing.T) {
	engine := engineOf(t, record("a", 0, "Lichens on bare rock faces", ""), record("b", 0, "Lichens", ""), record("c", 0, "Arctic lichens", ""))
	for _, method := range ListMethods()[1:] {
		list := must(engine.List(t.Context(), ListRequest{Topic: "lichens", Size: 3, Method: method}))(t)
		wantNames(t, list.Entries, "b c a")
		wantWarning(t, list.Warnings, WarnNoCitations, "0 citations among 3 papers")
		wantWarning(t, list.Warnings, WarnNoAbstracts, "3 of its 3 papers")
		wantWarning(t, list.Warnings, WarnNoYears, "3 of its 3 papers")
	}
}

func TestAnEmptyLibrarySaysSo(t *testing.T) {
	engine := engineOf(t)
	wantWarning(t, must(engine.List(t.Context(), ListRequest{Topic: "lichens", Size: 3}))(t).Warnings, WarnEmptyLibrary, "Import")
	wantWarning(t, must(engine.Path(t.Context(), PathRequest{Topic: "lichens", Size: 3}))(t).Warnings, WarnEmptyLibrary, "Import")
}

func TestOrdinal(t *testing.T) {
	for n, want := range map[int]string{2: "2nd", 11: "11th", 21: "21st", 40: "40th", 103: "103rd", 112: "112th"} {
		if got := ordinal(n); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}
