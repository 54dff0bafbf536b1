package recommend

import (
	"slices"
	"testing"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

// bees has a seed, a twin with its words, and papers that are only cited beside one or the other.
func bees(t *testing.T) *Engine {
	return engineOf(t,
		record("seed", 2000, "Waggle dances of honeybees", ""),
		record("twin", 2001, "Honeybees decode waggle dances", ""),
		record("beside-seed", 2002, "Polarised skylight compasses", ""),
		record("beside-twin", 2003, "Optic flow odometry", ""),
		record("echo", 2004, "Compasses from polarised skylight in ants", ""),
		record("u1", 2010, "First citer", "seed beside-seed"),
		record("u2", 2011, "Second citer", "twin beside-twin"),
	)
}

func TestHybridsReachWhatTheirPartsCannot(t *testing.T) {
	engine := bees(t)
	for _, c := range []struct {
		method RelatedMethod
		want   []string
	}{
		{RelatedCF, []string{"beside-seed"}},
		{RelatedCBF, []string{"twin"}},
		{RelatedFusion, []string{"beside-seed", "twin"}},
		{RelatedCBFCF, []string{"beside-seed", "beside-twin"}},
		{RelatedCFCBF, []string{"beside-seed", "echo", "twin"}},
	} {
		request := RelatedRequest{Seeds: ids("seed"), Size: 9, Method: c.method}
		if c.method != RelatedCF {
			request.CBF = CBFPlain
		}
		var got []string
		for _, entry := range must(engine.Related(t.Context(), request))(t).Entries {
			got = append(got, entry.ID.Value())
		}
		if slices.Sort(got); !slices.Equal(got, c.want) {
			t.Errorf("%s found %v, want %v", c.method, got, c.want)
		}
	}
}

func TestASubgraphRankLiftsWhatTheMatchesCite(t *testing.T) {
	engine := engineOf(t,
		record("seed", 2010, "Waggle dances of honeybees", "classic"),
		record("a", 2011, "Honeybees decode waggle dances", "classic"),
		record("b", 2012, "Honeybees swarm", "classic a"),
		record("classic", 1950, "Insect language", ""),
	)
	for variant := range subgraphRanks {
		entries := must(engine.Related(t.Context(), RelatedRequest{Seeds: ids("seed"), Size: 3, Method: RelatedCBF, CBF: variant}))(t).Entries
		wantNames(t, entries, "classic a b")
		if got := entries[0].Reasons[0]; got.Code != "SUBGRAPH_RANK" || len(got.Evidence) != 3 {
			t.Errorf("%s: got %v", variant, got)
		}
	}
}

func rankingOf(names string) ranking {
	r := ranking{explain: func(subgraph.Scored) []Reason { return []Reason{{Weight: 7}} }}
	for _, name := range names {
		node := &store.Node{Key: paper.Key(name), Facts: store.Facts{ID: paper.ID(id(string(name)))}}
		r.papers = append(r.papers, subgraph.Scored{Node: node})
	}
	return r
}

func TestFusionPutsSharedPapersFirstAndThenTakesTurns(t *testing.T) {
	fused := fuse(rankingOf("abcdef"), rankingOf("xdyb"))
	wantNames(t, fused.entries(fused.papers, labeller{}), "b d a x c y e f")
}

func TestABlendTradesTextForRank(t *testing.T) {
	plain := rankingOf("abc")
	for i, p := range []struct{ text, rank float32 }{{40, 0}, {30, 0.2}, {20, 0.1}} {
		plain.papers[i].Score, plain.papers[i].SALSA = float64(p.text), p.rank
	}
	b := blends[CBFBlendSALSA]
	b.alpha, b.beta = 2, 5
	blended := b.rank(plain)
	wantScores(t, blended.entries(blended.papers, labeller{}), map[string]float64{"a": 2, "b": 2.5, "c": 1.5})
}

func TestSeedsAreRankedByTheirCitationsOfEachOther(t *testing.T) {
	list := must(tides(t).Related(t.Context(), RelatedRequest{Seeds: ids("m3 alone waves m2 moon m2"), Size: 5, Method: RelatedCF}))(t)
	wantNames(t, list.Seeds, "moon waves m2 alone m3")
	if got := list.Seeds[0].Reasons[0].Text; got != "Cited by 2 of your other papers" {
		t.Errorf("got %q", got)
	}
}

func TestCFSaysWhyItFindsNothing(t *testing.T) {
	list := must(bees(t).Related(t.Context(), RelatedRequest{Seeds: ids("echo lost"), Size: 5, Method: RelatedCF}))(t)
	wantNames(t, list.Entries, "")
	wantWarning(t, list.Warnings, WarnNotCoCited, "cited together")
	wantWarning(t, list.Warnings, WarnUnknownSeed, `"x:lost"`)
}

func TestShortlistKeepsEachClustersLeaderAndWhatNothingCovers(t *testing.T) {
	engine := engineOf(t,
		record("lead", 2000, "Glacier flow", "r1 r2 r3"),
		record("second", 2001, "Ice sheets", "r1 r2 r3 lead"),
		record("third", 2002, "Calving fronts", "r1 r2 lead second"),
		record("unique", 2003, "Radar altimetry", "r4"),
		record("r1", 1990, "Creep", ""), record("r2", 1990, "Sliding", ""), record("r3", 1990, "Firn", ""), record("r4", 1990, "Orbits", ""),
	)
	request := ShortlistRequest{Papers: ids("third unique second lead"), ArticleType: ArticlePoster}
	all := must(engine.Shortlist(t.Context(), request))(t)
	wantNames(t, all.Entries, "lead unique second third")
	if lead, unique := all.Entries[0].Reasons[0], all.Entries[1].Reasons[0]; lead.Code != "LEADS_CLUSTER" || len(lead.Evidence) != 2 || unique.Code != "UNIQUE" {
		t.Errorf("got reasons %v and %v", lead, unique)
	}
	request.Size = new(2)
	wantNames(t, must(engine.Shortlist(t.Context(), request))(t).Entries, "lead unique")
}
