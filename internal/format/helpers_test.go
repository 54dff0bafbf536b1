package format

import (
	"errors"
	"strings"
	"testing"

	"readpath/internal/paper"
)

// result is all that reading a file gives.
type result struct {
	format  string
	records []paper.Record
	skips   []*paper.SkipError
	notes   []string
	err     error
}

func collect(file *File, err error) result {
	if err != nil {
		return result{err: err}
	}
	got := result{format: file.Format()}
	for record, err := range file.Records() {
		if skipped, ok := errors.AsType[*paper.SkipError](err); ok {
			got.skips = append(got.skips, skipped)
		} else if got.err = err; err == nil {
			got.records = append(got.records, record)
		}
	}
	got.notes = file.Notes()
	return got
}

// read fails the test if the file cannot be read to its end.
func read(t *testing.T, content string) result {
	t.Helper()
	got := collect(Open(strings.NewReader(content)))
	if got.err != nil {
		t.Fatal(got.err)
	}
	return got
}

// readWhole also fails it if a record is skipped or there is none.
func readWhole(t *testing.T, content string) result {
	t.Helper()
	got := read(t, content)
	if len(got.skips) > 0 || len(got.records) == 0 {
		t.Fatalf("read %d records as %s and skipped %v", len(got.records), got.format, got.skips)
	}
	return got
}
