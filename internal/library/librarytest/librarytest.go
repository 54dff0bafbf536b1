// Package librarytest makes embedded libraries for tests and benchmarks. Each
// lives in a temporary directory, and is closed when its test ends.
package librarytest

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"readpath/internal/library"
	"readpath/internal/paper"
	"readpath/internal/sample"
)

// New returns a library of the records.
func New(t testing.TB, records ...paper.Record) *library.Library {
	t.Helper()
	return filled(t, library.FromRecords("records", slices.Values(records)))
}

// Sample returns a generated library with the default seed.
func Sample(t testing.TB, papers int) *library.Library {
	t.Helper()
	return filled(t, library.FromRecords("sample", sample.Papers(sample.Options{Papers: papers, Seed: sample.Default.Seed})))
}

// Shared returns one of the real libraries, "chi", "vis" or "hepth", or skips the test.
func Shared(t testing.TB, name string) *library.Library {
	t.Helper()
	inputs, err := library.Files(SharedPath(t, "corpora", name, "library.jsonl.gz"))
	if err != nil {
		t.Fatal(err)
	}
	return filled(t, inputs...)
}

// SharedPath returns a path under the directory "shared" beside the repository,
// or skips the test if nothing is there.
func SharedPath(t testing.TB, elements ...string) string {
	t.Helper()
	root, err := os.Getwd()
	if err != nil {
		t.Fatal(err)
	}
	for !exists(filepath.Join(root, "go.mod")) && root != filepath.Dir(root) {
		root = filepath.Dir(root)
	}
	path := filepath.Join(root, "..", "shared", filepath.Join(elements...))
	if !exists(path) {
		t.Skipf("needs %s", path)
	}
	return path
}

// Open opens a library that is closed when the test ends.
func Open(t testing.TB, config library.Config) *library.Library {
	t.Helper()
	lib, err := library.Open(t.Context(), config)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := lib.Close(); err != nil {
			t.Error(err)
		}
	})
	return lib
}

func filled(t testing.TB, inputs ...library.Input) *library.Library {
	t.Helper()
	lib := Open(t, library.Config{DataDir: t.TempDir()})
	report, err := lib.Import(t.Context(), inputs, nil)
	if err != nil {
		t.Fatal(err)
	}
	if len(report.Problems) > 0 {
		t.Fatalf("the import had problems: %v", report.Problems)
	}
	return lib
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
