package recommend

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"readpath/internal/paper"
)

// tides has three matches. All cite moon, and two cite waves; m1 dwells on both.
func tides(t *testing.T) *Engine {
	return engineOf(t,
		record("newton", 1687, "Gravitation", ""),
		record("moon", 1900, "Lunar orbits", "newton"),
		record("waves", 1950, "Shallow water", ""),
		record("m1", 2001, "Tides of wide northern estuaries", "moon*3 waves*3"),
		record("m2", 2002, "Tides of bays", "moon waves"),
		record("m3", 2003, "Tides", "moon m2"),
		record("alone", 2004, "Sundials", ""),
	)
}

func TestNEWSTAndItsAblations(t *testing.T) {
	engine := tides(t)
	for name, c := range map[string]struct {
		size   int
		change func(*NewstOptions)
		want   string
	}{
		"mentions make an edge cheap":     {3, func(*NewstOptions) {}, "moon waves m1"},
		"without them, importance counts": {3, func(o *NewstOptions) { o.EdgeWeights = false }, "moon waves m2"},
		"a connector needs a place":       {2, func(*NewstOptions) {}, "moon m3"},
		"terminals alone":                 {2, func(o *NewstOptions) { o.Connect = false }, "moon waves"},
		"initial seeds":                   {2, func(o *NewstOptions) { o.Terminals = TerminalsInitial }, "m2 m3"},
		"the union takes turns":           {3, func(o *NewstOptions) { o.Terminals, o.Connect = TerminalsUnion, false }, "moon waves m3"},
		"an empty intersection":           {2, func(o *NewstOptions) { o.Terminals = TerminalsIntersection }, "m2 m3"},
		"one initial seed":                {3, func(o *NewstOptions) { o.InitialSeeds = 1 }, "moon m2 m3"},
		"the neighbourhood fills":         {9, func(*NewstOptions) {}, "newton moon waves m1 m2 m3"},
	} {
		t.Run(name, func(t *testing.T) {
			options := DefaultNewstOptions()
			c.change(&options)
			path := must(engine.Path(t.Context(), PathRequest{Topic: "tides", Size: c.size, Method: PathNEWST, NEWST: &options}))(t)
			wantNames(t, path.Entries, c.want)
		})
	}
}

func TestAPathHasLinksLabelsAndReasons(t *testing.T) {
	path := must(tides(t).Path(t.Context(), PathRequest{Topic: "tides", Size: 3, Method: PathNEWST}))(t)
	// m1 and moon have a cosine of 1/√6, and m1 and waves of 1/√3. Three mentions leave a third of the rest.
	if got, want := fmt.Sprintf("%.3v", path.Links), "[{x:m x:m 0.803 true} {x:w x:m 0.859 true}]"; got != want {
		t.Errorf("got links %s, want %s", got, want)
	}
	moon := entryOf(t, path.Entries, "moon")
	if !slices.Contains(moon.Labels, Prerequisite) || slices.Contains(entryOf(t, path.Entries, "m1").Labels, Prerequisite) {
		t.Errorf("got %v, want moon and not m1 to be a prerequisite", path.Entries)
	}
	if r := moon.Reasons[0]; r.Text != "Cited by all 3 starting papers" || len(r.Evidence) != 3 {
		t.Errorf("got %v", r)
	}
}

func TestAPathFromSeeds(t *testing.T) {
	engine := tides(t)
	ask := func(topic, seeds string, filter *Filter) *Path {
		return must(engine.Path(t.Context(), PathRequest{Topic: topic, Seeds: ids(seeds), Size: 4, Method: PathNEWST, Filter: filter}))(t)
	}
	wantNames(t, ask("", "m2", nil).Entries, "newton moon waves m2")
	wantNames(t, ask("", "m2", &Filter{Exclude: ids("moon")}).Entries, "newton waves m2")

	forest := ask("sundials", "moon lost", nil)
	wantNames(t, forest.Entries, "newton moon alone")
	wantWarning(t, forest.Warnings, WarnDisconnected, "2 parts")
	wantWarning(t, forest.Warnings, WarnUnknownSeed, `"x:lost"`)
}

func TestAPathSaysThatItLeavesSeedsOut(t *testing.T) {
	engine := tides(t)
	for _, method := range []PathMethod{PathAuto, PathNEWST} {
		request := PathRequest{Seeds: ids("m2 m3 alone"), Size: 1, Method: method}
		wantWarning(t, must(engine.Path(t.Context(), request))(t).Warnings, WarnSeedsLeftOut, "3 papers that you gave")

		request.Size, request.Filter = 7, &Filter{Exclude: ids("alone")}
		warnings := must(engine.Path(t.Context(), request))(t).Warnings
		if slices.ContainsFunc(warnings, func(w Warning) bool { return w.Code == WarnSeedsLeftOut }) {
			t.Errorf("%s: got %v with room for every seed that is not excluded", method, warnings)
		}
	}
}

// tangle returns papers whose citations ignore time, and so run in cycles.
func tangle(r *rand.Rand, topic string, n int) []paper.Record {
	var records []paper.Record
	for i := range n {
		var references []string
		for range r.IntN(5) {
			references = append(references, fmt.Sprint(topic, "-", r.IntN(n)))
		}
		title := fmt.Sprint("Note ", topic, "n", i)
		if i%2 == 0 {
			title += " on " + topic
		}
		records = append(records, record(fmt.Sprint(topic, "-", i), 2000+r.IntN(10), title, strings.Join(references, " ")))
	}
	return records
}

func TestNoLinkRunsAgainstTheOrderEvenWhereCitationsDo(t *testing.T) {
	const tangles = 40
	r := rand.New(rand.NewPCG(1, 1))
	var records []paper.Record
	for i := range tangles {
		records = append(records, tangle(r, fmt.Sprint("knot", i), 24)...)
	}
	engine := engineOf(t, records...)
	for i := range tangles {
		size := 1 + r.IntN(12)
		path := must(engine.Path(t.Context(), PathRequest{Topic: fmt.Sprint("knot", i), Size: size, Method: PathNEWST}))(t)
		if len(path.Entries) != size {
			t.Errorf("knot %d: got %d entries, want %d", i, len(path.Entries), size)
		}
		wantSoundPath(t, path)
	}
}

// wantSoundPath checks that links run forwards, which rules out a cycle, and that those of the tree make a forest.
func wantSoundPath(t *testing.T, path *Path) {
	t.Helper()
	places, part := map[paper.ID]int{}, make([]int, len(path.Entries))
	for i, entry := range path.Entries {
		places[entry.ID], part[i] = i+1, i
	}
	for _, link := range path.Links {
		from, to := places[link.From]-1, places[link.To]-1
		if from < 0 || from >= to || link.Strength <= 0 || link.Strength > 1 {
			t.Fatalf("link %v does not suit the order %q", link, namesOf(path.Entries))
		}
		if !link.InTree {
			continue
		}
		a, b := part[from], part[to]
		if a == b {
			t.Fatalf("link %v closes a cycle in the tree", link)
		}
		for i := range part {
			if part[i] == a {
				part[i] = b
			}
		}
	}
}
