package eval

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"os"
	"reflect"
	"slices"
	"strings"
	"testing"

	"readpath/internal/library"
	"readpath/internal/library/librarytest"
	"readpath/internal/paper"
)

func run(t *testing.T, lib *library.Library, o Options) *Report {
	t.Helper()
	report, err := Run(t.Context(), lib, o)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestADefaultRunCoversEveryProtocolAndLeavesNothingBehind(t *testing.T) {
	lib, temporary := librarytest.Sample(t, 800), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	before, errBefore := lib.Store().State(t.Context())
	report := run(t, lib, Options{Cases: 5})
	after, errAfter := lib.Store().State(t.Context())
	left, errLeft := os.ReadDir(temporary)
	_, errJSON := json.Marshal(report)
	if err := errors.Join(errBefore, errAfter, errLeft, errJSON); err != nil {
		t.Fatal(err)
	}
	if !reflect.DeepEqual(before, after) || len(left) > 0 {
		t.Errorf("the state went from %v to %v, and %v is left", before, after, left)
	}

	var ran []string
	for _, table := range report.Tables {
		ran = append(ran, table.Protocol)
		if !slices.ContainsFunc(table.Rows, func(row Row) bool { return row.Method == "AUTO" }) {
			t.Errorf("%s lacks AUTO", table.Title)
		}
	}
	if !slices.Equal(slices.Compact(ran), Protocols()) {
		t.Errorf("ran %v, with notes %v", ran, report.Notes)
	}
}

func work(name string, year int, title string) paper.Work {
	return paper.Work{IDs: []paper.ID{paper.ID("x:" + name)}, Year: year, Title: title}
}

// surveyed has six topics of six papers each, and a later survey of each topic.
// A survey cites five of its topic's papers, and mentions the first two of them twice.
func surveyed(t *testing.T) *library.Library {
	var records []paper.Record
	for _, topic := range []string{"amber", "basalt", "chert", "dolomite", "emery", "flint"} {
		survey := paper.Record{Work: work(topic, 2020, "A survey of "+topic)}
		survey.Type = "review"
		for i := range 6 {
			earlier := paper.Record{Work: work(fmt.Sprint(topic, i), 2010, fmt.Sprintf("%s n%d", topic, i))}
			earlier.Keywords = []string{topic}
			if i > 0 {
				earlier.References = []paper.Reference{{Work: work(topic+"0", 0, "")}}
				survey.References = append(survey.References, paper.Reference{Work: earlier.Work, Mentions: 1 + min(2/i, 1)})
			}
			records = append(records, earlier)
		}
		records = append(records, survey)
	}
	return librarytest.New(t, records...)
}

func wantMeans(t *testing.T, table Table, want string) {
	t.Helper()
	var means []float64
	for _, metric := range table.Metrics {
		means = append(means, table.Rows[0].Scores[metric].Mean)
	}
	if got := fmt.Sprintf("%.3f", means); got != want || table.Cases != 6 {
		t.Errorf("%s: got %s over %d cases, want %s", table.Title, got, table.Cases, want)
	}
}

func TestSurveysByMentionLevel(t *testing.T) {
	report := run(t, surveyed(t), Options{Protocols: []string{"surveys"}, Methods: []string{"bm25"}, Cases: 6})
	if report.Year != 2010 || len(report.Tables) != 2 {
		t.Fatalf("got %+v", report)
	}
	// Every reference is found: P@K is hits/K, and F1@K is 2·hits/(K + hits).
	wantMeans(t, report.Tables[0], "[0.250 0.400 0.100 0.182]")
	wantMeans(t, report.Tables[1], "[0.100 0.182 0.040 0.077]")
}

func TestRequirementsCountLabelsAndCitations(t *testing.T) {
	report := run(t, surveyed(t), Options{Protocols: []string{"requirements"}, Methods: []string{"BM25"}, Cases: 6})
	// The survey is recent, the first paper is popular, and the survey and the five others make ten citations.
	wantMeans(t, report.Tables[0], "[1.000 1.000 1.000 10.000]")
}

func TestMethodsAreChosenByPattern(t *testing.T) {
	for pattern, want := range map[string]int{"*": 1 + 177, "cf:*": 6, "FUSION:*:PLAIN": 6, "CBF_CF:UNIT:BLEND_HITS": 1} {
		if got := names(pick(relatedMethods(), []string{pattern})); len(got) != want {
			t.Errorf("%s picks %v, want %d methods", pattern, got, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	lib := surveyed(t)
	for words, c := range map[string]struct {
		lib *library.Library
		Options
	}{
		`no protocol "best"`:        {lib, Options{Protocols: []string{"best"}}},
		`matches "NEWST"`:           {lib, Options{Protocols: []string{"profiles"}, Methods: []string{"NEWST"}}},
		"cases is 2":                {lib, Options{Cases: 2}},
		"from 2010 to 2019":         {lib, Options{Year: 2020}},
		"cite 15 earlier ones, and": {lib, Options{Protocols: []string{"held-out"}}},
		"at least two years":        {librarytest.New(t, paper.Record{Work: work("a", 0, "Undated")}), Options{}},
		"no papers":                 {librarytest.New(t), Options{}},
	} {
		if _, err := Run(t.Context(), c.lib, c.Options); paper.CodeOf(err) != paper.Invalid || !strings.Contains(err.Error(), words) {
			t.Errorf("got %v, want %q", err, words)
		}
	}
}

func TestARunStopsWhenItIsCanceled(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	_, err := Run(ctx, surveyed(t), Options{Protocols: []string{"requirements"}, Progress: func(string, int, int) { cancel() }})
	if paper.CodeOf(err) != paper.Canceled {
		t.Errorf("got %v", err)
	}
}
