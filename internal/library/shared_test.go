package library_test

import (
	"testing"

	"readpath/internal/library/librarytest"
)

func TestRealLibrariesImportWhole(t *testing.T) {
	for name, want := range map[string]struct{ papers, citations int }{
		"vis":   {3694, 17836},
		"chi":   {8825, 43301},
		"hepth": {22071, 217771},
	} {
		t.Run(name, func(t *testing.T) {
			state, err := librarytest.Shared(t, name).Store().State(t.Context())
			if err != nil {
				t.Fatal(err)
			}
			if state.Papers != want.papers || state.Citations != want.citations || state.CitedOnlyPapers != 0 {
				t.Errorf("got %+v, want %+v and no cited-only paper", state.Summary, want)
			}
		})
	}
}
