package ingest

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// maxProblems keeps the report on a file of a million bad lines small.
const maxProblems = 1000

// Report says what became of every record: Read is Added + Merged + Skipped.
type Report struct {
	Read int
	// Added counts records that made a paper or filled in a cited-only one.
	Added int
	// Merged counts records of papers that already had one, changed or not.
	Merged  int
	Skipped int
	Deleted int
	// References counts the entries of the records' reference lists, and
	// ReferencesLinked those that lead to a paper with a record of its own.
	References, ReferencesLinked int
	// Problems lists skipped records, the first thousand of them, and inputs
	// that could not be read to their end.
	Problems []Problem
	// Notes says what each input lacked.
	Notes []string
	// VenueRanking holds the venue scores that the inputs carried, for the caller to apply.
	VenueRanking map[string]float64

	failures []error
}

// Problem is something that was left out, and why.
type Problem struct {
	File string
	// Line is 0 when the problem is not on one line.
	Line  int
	Cause string
}

// String returns the problem as "file:line: cause".
func (p Problem) String() string {
	switch {
	case p.File == "":
		return p.Cause
	case p.Line == 0:
		return p.File + ": " + p.Cause
	default:
		return fmt.Sprintf("%s:%d: %s", p.File, p.Line, p.Cause)
	}
}

// Err returns why inputs could not be read to their end, or nil.
func (r *Report) Err() error { return errors.Join(r.failures...) }

func (r *Report) skip(file string, line int, cause string) {
	r.Skipped++
	switch {
	case r.Skipped <= maxProblems:
		r.Problems = append(r.Problems, Problem{File: file, Line: line, Cause: cause})
	case r.Skipped == maxProblems+1:
		r.Notes = append(r.Notes, fmt.Sprintf("Only the first %d skipped records are listed.", maxProblems))
	}
}

func (r *Report) addVenueRanking(ranking map[string]float64) {
	if r.VenueRanking == nil {
		r.VenueRanking = maps.Clone(ranking)
		return
	}
	maps.Copy(r.VenueRanking, ranking)
}

func (r *Report) fail(file string, err error) {
	problem := Problem{File: file, Cause: err.Error()}
	failure := &paper.Error{Code: paper.CodeOf(err), Message: problem.String(), Cause: err}
	if known, ok := errors.AsType[*paper.Error](err); ok {
		failure.Service = known.Service
	}
	r.Problems, r.failures = append(r.Problems, problem), append(r.failures, failure)
}

// tally counts, by key, the references that led to each paper. Whether they
// count as linked is known only at the end, for a record may follow its citers.
type tally []uint32

func (t *tally) add(key paper.Key, n uint32) {
	if missing := int(key) + 1 - len(*t); missing > 0 {
		*t = append(*t, make(tally, missing)...)
	}
	(*t)[key] += n
}

func (t *tally) move(from, into paper.Key) {
	if int(from) < len(*t) {
		t.add(into, (*t)[from])
		(*t)[from] = 0
	}
}

// ofRecords returns the number of references to papers that have a record.
func (t *tally) ofRecords(ctx context.Context, r store.Reader) (int, error) {
	var keys []paper.Key
	for key, n := range *t {
		if n > 0 {
			keys = append(keys, paper.Key(key))
		}
	}
	total := 0
	for chunk := range slices.Chunk(keys, fetchSize) {
		nodes, err := r.Nodes(ctx, chunk, store.Parts{})
		if err != nil {
			return 0, err
		}
		for _, node := range nodes {
			if node != nil && !node.CitedOnly {
				total += int((*t)[node.Key])
			}
		}
	}
	return total, nil
}
