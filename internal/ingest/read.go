package ingest

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"readpath/internal/paper"
)

const (
	// maxIDLength is far above any real identifier, and below what stores can index.
	maxIDLength = 500
	// maxReferenceIDs bounds the work on one entry of a bibliography, which anyone may send.
	maxReferenceIDs = 20
	// firstBatchSize shows progress early, and soon gives every stage work. Later batches double.
	firstBatchSize = 1000
	// referencesPerRecord bounds a batch of long reference lists, as a multiple of its size.
	referencesPerRecord = 25
)

// record is a paper.Record with its works made ready for comparing.
type record struct {
	*work
	references []reference
	// revises says that the record may correct a paper, and not only add to it.
	revises bool
}

type reference struct {
	// id is set where the reference gives nothing else, and work otherwise.
	// Large libraries have millions of the first kind.
	id       paper.ID
	work     *work
	mentions uint16
}

// reader is the first stage of a run. It fills in the report's Read, Skipped,
// References, Problems, Notes and VenueRanking, and no other stage touches those.
type reader struct {
	report        *Report
	size, maxSize int
	out           chan<- []record

	batch      []record
	references int
}

func newReader(report *Report, batchSize int, out chan<- []record) *reader {
	return &reader{report: report, size: min(firstBatchSize, batchSize), maxSize: batchSize, out: out}
}

func (r *reader) readAll(ctx context.Context, inputs []Input) error {
	for _, input := range inputs {
		if err := r.read(ctx, input); ctx.Err() != nil {
			return ctx.Err()
		} else if err != nil {
			r.report.fail(input.Name, err)
		}
	}
	return r.flush(ctx)
}

func (r *reader) read(ctx context.Context, input Input) error {
	source, err := input.Open()
	if err != nil {
		return err
	}
	if file, ok := source.(io.Closer); ok {
		defer func() { _ = file.Close() }()
	}
	for raw, err := range source.Records() {
		if err == nil {
			err = r.add(&raw, source.Format() == LibraryFormat)
		}
		if skipped, ok := errors.AsType[*paper.SkipError](err); ok {
			r.report.skip(input.Name, skipped.Line, skipped.Cause)
		} else if err != nil {
			return err
		}
		r.report.Read++
		if len(r.batch) >= r.size || r.references >= r.size*referencesPerRecord || ctx.Err() != nil {
			if err := r.flush(ctx); err != nil {
				return err
			}
		}
	}
	for _, note := range source.Notes() {
		r.report.Notes = append(r.report.Notes, input.Name+": "+note)
	}
	if ranker, ok := source.(venueRanker); ok {
		r.report.addVenueRanking(ranker.VenueRanking())
	}
	return nil
}

func (r *reader) add(raw *paper.Record, revises bool) error {
	switch {
	case len(raw.IDs) == 0 && raw.Title == "":
		return &paper.SkipError{Line: raw.Line, Cause: "the record has neither a title nor an identifier"}
	case slices.ContainsFunc(raw.IDs, isTooLong):
		return &paper.SkipError{Line: raw.Line, Cause: fmt.Sprintf("an identifier is longer than %d bytes", maxIDLength)}
	}
	rec := record{work: newIncoming(raw.Work, raw.CitedOnly), revises: revises}
	rec.references = make([]reference, 0, len(raw.References))
	for i := range raw.References {
		if ref, ok := newReference(&raw.References[i]); ok {
			rec.references = append(rec.references, ref)
		}
	}
	r.batch = append(r.batch, rec)
	r.references += len(raw.References)
	r.report.References += len(raw.References)
	return nil
}

func (r *reader) flush(ctx context.Context) error {
	if len(r.batch) == 0 || ctx.Err() != nil {
		return ctx.Err()
	}
	batch := r.batch
	r.batch, r.references, r.size = nil, 0, min(2*r.size, r.maxSize)
	return send(ctx, r.out, batch)
}

// newReference returns false for a reference that names nothing.
func newReference(raw *paper.Reference) (reference, bool) {
	ref := reference{mentions: uint16(min(max(raw.Mentions, 0), math.MaxUint16))}
	described := raw.Title != "" || raw.Citation != "" || raw.Venue != "" || len(raw.Authors) > 0
	switch {
	case !described && !slices.ContainsFunc(raw.IDs, func(id paper.ID) bool { return !isTooLong(id) }):
		return ref, false
	case !described && len(raw.IDs) == 1 && raw.Year == 0:
		ref.id = raw.IDs[0]
	default:
		ref.work = newHearsay(raw.Work)
	}
	return ref, true
}

func isTooLong(id paper.ID) bool { return len(id) > maxIDLength }
