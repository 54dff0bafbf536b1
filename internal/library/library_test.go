package library_test

import (
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"readpath/internal/library"
	"readpath/internal/library/librarytest"
	"readpath/internal/paper"
	"readpath/internal/store"
)

func newTangle(t *testing.T) *library.Library {
	t.Helper()
	lib := librarytest.New(t)
	lib.SetBatchSize(1)
	mustImport(t, lib, lines(t, tangle))
	return lib
}

func TestImportingAgainWritesNothing(t *testing.T) {
	lib := newTangle(t)
	before := stateOf(t, lib)
	if before.Papers != 3 || before.CitedOnlyPapers != 3 || before.Citations != 3 {
		t.Fatalf("got %+v", before.Summary)
	}
	if report := mustImport(t, lib, lines(t, tangle)); report.Merged != 4 {
		t.Errorf("got %+v, want every record merged", report)
	}
	move(t, lib, lib)
	expectEqual(t, before, stateOf(t, lib))
}

func TestExportMovesALibraryWhole(t *testing.T) {
	for _, batchSize := range []int{1, 100} {
		from, to := newTangle(t), librarytest.New(t)
		to.SetBatchSize(batchSize)
		move(t, from, to)
		expectEqual(t, contentsOf(t, from), contentsOf(t, to))
	}
}

func TestPapersAreSearchableBeforeTheDerivation(t *testing.T) {
	lib := librarytest.New(t)
	found := -1
	must(lib.Import(t.Context(), []library.Input{lines(t, tangle)}, func(stage string, _, _ int) {
		if stage != "importing" && found < 0 && stateOf(t, lib).Revision > 0 {
			found = len(find(t, lib, "marsh birds"))
		}
	}))(t)
	expectEqual(t, 1, found)
}

func TestMergedPaperLeavesTheIndex(t *testing.T) {
	lib := librarytest.New(t)
	mustImport(t, lib, lines(t, `{"id":"x:1","title":"Eelgrass"}`+"\n"+`{"id":"y:1","title":"Eelgrass beds"}`))
	mustImport(t, lib, lines(t, `{"id":"y:1","aliases":["x:1"],"title":"Eelgrass beds"}`))
	expectEqual(t, []paper.Key{1}, find(t, lib, "eelgrass"))
}

func TestDelete(t *testing.T) {
	lib := newTangle(t)
	report := must(lib.Delete(t.Context(), []string{"X:Birds", "x:birds", "x:nothing"}, nil))(t)
	if report.Deleted != 1 || len(report.Problems) != 1 || !strings.Contains(report.Problems[0].Cause, "x:nothing") {
		t.Errorf("got %+v", report)
	}
	after := contentsOf(t, lib)
	if _, kept := after.Records["pmid:77"]; kept || after.Citers["doi:10.1000/mud"] != 1 || after.Summary.Citations != 1 {
		t.Errorf("want only the cited-only paper that is still cited; got %v", after.Citers)
	}
	if found := find(t, lib, "marsh birds"); len(found) > 0 {
		t.Errorf("the index still has %v", found)
	}

	_, err := lib.Delete(t.Context(), []string{"x:birds"}, nil)
	expectCode(t, err, paper.NotFound)
	_, err = lib.Delete(t.Context(), nil, nil)
	expectCode(t, err, paper.Invalid)

	var all []string
	for id, record := range after.Records {
		if !record.CitedOnly {
			all = append(all, string(id))
		}
	}
	must(lib.Delete(t.Context(), all, nil))(t)
	expectEqual(t, 0, len(contentsOf(t, lib).Records))
	mustImport(t, lib, lines(t, tangle))
	expectEqual(t, contentsOf(t, newTangle(t)), contentsOf(t, lib))
}

func TestDeleteFollowsAChainOfOrphans(t *testing.T) {
	lib := librarytest.New(t)
	mustImport(t, lib, lines(t, `{"id":"x:1","title":"A","references":["x:2","x:3"]}
{"id":"x:2","citedOnly":true,"references":["x:3"]}`))
	must(lib.Delete(t.Context(), []string{"x:1"}, nil))(t)
	expectEqual(t, 0, len(contentsOf(t, lib).Records))
}

func TestUnfilledIsMostCitedFirst(t *testing.T) {
	lib := newTangle(t)
	expectEqual(t, []paper.ID{"doi:10.1000/mud", "pmid:77"}, must(lib.Unfilled(t.Context(), 10))(t))
	expectEqual(t, []paper.ID{"doi:10.1000/mud"}, must(lib.Unfilled(t.Context(), 1))(t))
	mustImport(t, lib, lines(t, `{"id":"doi:10.1000/mud","title":"Mud in motion"}`))
	expectEqual(t, []paper.ID{"pmid:77"}, must(lib.Unfilled(t.Context(), 10))(t))
	mustImport(t, lib, lines(t, `{"title":"Dunes","references":["mag:5","mine:6"]}`))
	expectEqual(t, []paper.ID{"pmid:77", "mag:5"}, must(lib.Unfilled(t.Context(), 10))(t))
}

func TestRankVenues(t *testing.T) {
	lib := newTangle(t)
	for table, want := range map[string]map[string]float64{
		"\ufeffVenue,Rank\r\nTides,a*\r\n\"Mud, Sand\", Q3\r\n": {"Tides": 1, "Mud, Sand": 0.5},
		"Tides,8\nMud,2":   {"Tides": 1, "Mud": 0.25},
		"Tides,0.5\nMud,0": {"Tides": 0.5, "Mud": 0},
		"venue,score":      nil,
	} {
		check(t, lib.RankVenues(t.Context(), strings.NewReader(table), nil))
		if got := stateOf(t, lib).VenueRanking; !maps.Equal(got, want) {
			t.Errorf("%q: got %v, want %v", table, got, want)
		}
	}

	check(t, lib.RankVenues(t.Context(), strings.NewReader("Journal of Test Research,C"), nil))
	for _, table := range []string{"Tides", "Tides,1\nMud,good", "Tides,-1", "Tides,1\nMud,NaN", ",1"} {
		expectCode(t, lib.RankVenues(t.Context(), strings.NewReader(table), nil), paper.Invalid)
	}
	mustImport(t, lib, lines(t, `{"title":"A later paper"}`))
	expectEqual(t, 0.25, must(lib.Store().Nodes(t.Context(), []paper.Key{1}, store.Parts{}))(t)[0].VenueScore)
}

func TestVenueRankingMovesWithTheLibrary(t *testing.T) {
	from, to := newTangle(t), librarytest.New(t)
	check(t, from.RankVenues(t.Context(), strings.NewReader("Journal of Test Research,C\nTides,A"), nil))
	move(t, from, to)
	expectEqual(t, map[string]float64{"Journal of Test Research": 0.25, "Tides": 0.75}, stateOf(t, to).VenueRanking)
	expectEqual(t, 0.25, must(to.Store().Nodes(t.Context(), []paper.Key{1}, store.Parts{}))(t)[0].VenueScore)

	report := must(to.Import(t.Context(), []library.Input{lines(t, `{"venueRanking":{"Tides":1,"Mud":0}}
{"venueRanking":{"Sand":7}}
{"venueRanking":{"Sand":"high"}}`)}, nil))(t)
	expectEqual(t, 2, report.Skipped)
	expectEqual(t, map[string]float64{"Journal of Test Research": 0.25, "Tides": 1, "Mud": 0}, stateOf(t, to).VenueRanking)
}

func TestFiles(t *testing.T) {
	dir := t.TempDir()
	for name, content := range map[string]string{
		"b.txt": `{"title":"B"}`, "more/a": `{"title":"A"}`, "empty": "", ".DS_Store": "", ".git/config": "",
	} {
		check(t, os.MkdirAll(filepath.Dir(filepath.Join(dir, name)), 0o700))
		check(t, os.WriteFile(filepath.Join(dir, name), []byte(content), 0o600))
	}
	lib := librarytest.New(t)
	report, err := lib.Import(t.Context(), must(library.Files(dir))(t), nil)
	expectCode(t, err, paper.Invalid)
	if report.Added != 2 || len(report.Problems) != 1 || report.Problems[0].File != filepath.Join(dir, "empty") {
		t.Errorf("got %+v", report)
	}
	expectEqual(t, 2, contentsOf(t, lib).Summary.Papers)

	_, err = library.Files(filepath.Join(dir, "missing"))
	expectCode(t, err, paper.NotFound)
	_, err = library.Files(t.TempDir())
	expectCode(t, err, paper.Invalid)
}

func TestOpening(t *testing.T) {
	config := library.Config{DataDir: filepath.Join(t.TempDir(), "new")}
	reading := library.Config{DataDir: config.DataDir, ReadOnly: true}
	_, err := library.Open(t.Context(), reading)
	expectCode(t, err, paper.NotFound)
	expectEqual(t, false, library.Exists(config))

	lib := must(library.Open(t.Context(), config))(t)
	mustImport(t, lib, lines(t, tangle))
	want := contentsOf(t, lib)
	expectEqual(t, true, library.Exists(config))
	_, err = library.Open(t.Context(), reading)
	expectCode(t, err, paper.InUse)
	check(t, lib.Close())

	for _, reader := range []*library.Library{librarytest.Open(t, reading), librarytest.Open(t, reading)} {
		expectEqual(t, want, contentsOf(t, reader))
		check(t, reader.Repair(t.Context(), nil))
		_, err = reader.Import(t.Context(), []library.Input{library.FromRecords("none", slices.Values([]paper.Record{}))}, nil)
		expectCode(t, err, paper.Forbidden)
	}
}
