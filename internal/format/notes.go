package format

import (
	"strings"

	"readpath/internal/paper"
)

// tally counts the records of a file, and those that have each part that the methods need.
type tally struct {
	records, references, abstracts, years int
}

func (t *tally) add(r *paper.Record) {
	if r.CitedOnly {
		return
	}
	t.records++
	if len(r.References) > 0 {
		t.references++
	}
	if r.Abstract != "" {
		t.abstracts++
	}
	if r.Year != 0 {
		t.years++
	}
}

func (t *tally) notes(advice string) []string {
	if t.records == 0 {
		return nil
	}
	var notes []string
	if t.references == 0 {
		notes = append(notes, strings.TrimSpace("No record has references, so the file adds no citations. "+advice))
	}
	if t.abstracts == 0 {
		notes = append(notes, "No record has an abstract, so topics match titles and keywords only. Include abstracts in the export if the source has them.")
	}
	if t.years == 0 {
		notes = append(notes, "No record has a year, so these papers cannot be filtered or ordered by date.")
	}
	return notes
}
