package recommend

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"readpath/internal/library/librarytest"
	"readpath/internal/paper"
)

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

// id is the identifier of the fixture with a name.
func id(name string) string { return "x:" + name }

func ids(names string) []string {
	var ids []string
	for name := range strings.FieldsSeq(names) {
		ids = append(ids, id(name))
	}
	return ids
}

// record returns a paper that cites those named in references, where "a*3" mentions a three times.
func record(name string, year int, title, references string, keywords ...string) paper.Record {
	r := paper.Record{Work: paper.Work{IDs: []paper.ID{paper.ID(id(name))}, Year: year, Title: title, Keywords: keywords}}
	for reference := range strings.FieldsSeq(references) {
		cited, times, _ := strings.Cut(reference, "*")
		mentions := 0
		_, _ = fmt.Sscan(times, &mentions) // Without a number it stays 0.
		r.References = append(r.References, paper.Reference{Work: paper.Work{IDs: []paper.ID{paper.ID(id(cited))}}, Mentions: mentions})
	}
	return r
}

func engineOf(t testing.TB, records ...paper.Record) *Engine {
	lib := librarytest.New(t, records...)
	return New(lib.Store(), lib.Index())
}

// namesOf returns the fixtures' names, in order and with spaces between.
func namesOf(entries []Entry) string {
	var names []string
	for _, entry := range entries {
		names = append(names, entry.ID.Value())
	}
	return strings.Join(names, " ")
}

func wantNames(t *testing.T, entries []Entry, want string) {
	t.Helper()
	if got := namesOf(entries); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func wantScores(t *testing.T, entries []Entry, want map[string]float64) {
	t.Helper()
	got := map[string]float64{}
	for _, entry := range entries {
		got[entry.ID.Value()] = entry.Score
	}
	for name, score := range want {
		if len(got) != len(want) || math.Abs(got[name]-score) > 1e-5 {
			t.Errorf("got scores %.5v, want %.5v", got, want)
			return
		}
	}
}

func entryOf(t *testing.T, entries []Entry, name string) Entry {
	t.Helper()
	i := slices.IndexFunc(entries, func(e Entry) bool { return e.ID.Value() == name })
	if i < 0 {
		t.Fatalf("%s is not among %q", name, namesOf(entries))
	}
	return entries[i]
}

func wantWarning(t *testing.T, warnings []Warning, code, words string) {
	t.Helper()
	if !slices.ContainsFunc(warnings, func(w Warning) bool { return w.Code == code && strings.Contains(w.Message, words) }) {
		t.Errorf("got warnings %v, want %s with %q", warnings, code, words)
	}
}
