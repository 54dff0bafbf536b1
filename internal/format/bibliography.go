package format

import (
	"bufio"
	"context"
	"errors"
	"io"

	"readpath/internal/paper"
)

// The limits of a bibliography, which anyone may send.
const (
	// MaxBibliographyBytes is counted after decompression.
	MaxBibliographyBytes = 64 << 20
	// maxBibliographyEntries counts the entries that cannot be read too.
	maxBibliographyEntries = 20_000
	// maxEntryBytes bounds memory: a list of empty values grows a hundredfold when it is read.
	maxEntryBytes = 1 << 20
)

// ReadBibliography reads a list of works that is to be matched, not imported:
// a file in any format, or pasted ids or references. An id is enough for a
// record, and the works' own references are left out.
func ReadBibliography(ctx context.Context, r io.Reader) ([]paper.Record, []*paper.SkipError, error) {
	decoded, _, err := decode(r, MaxBibliographyBytes)
	if err != nil {
		return nil, nil, err
	}
	sinceLastEntry := &limitedReader{r: decoded, limit: maxEntryBytes, exceeded: "an entry of the bibliography is larger than the limit of %d bytes"}
	text := bufio.NewReaderSize(sinceLastEntry, bufferSize)
	reader, err := detect(text)
	if errors.Is(err, errUnknownFormat) {
		reader = openPasted(text)
	} else if err != nil {
		return nil, nil, err
	}
	var works []paper.Record
	var skips []*paper.SkipError
	for record, err := range reader.records {
		sinceLastEntry.read, record.References = 0, nil
		reader.finish(&record)
		switch skipped, isSkip := errors.AsType[*paper.SkipError](err); {
		case ctx.Err() != nil:
			return nil, nil, ctx.Err()
		case len(works)+len(skips) == maxBibliographyEntries:
			return nil, nil, paper.Errorf(paper.LimitExceeded, "the bibliography has more than the limit of %d entries", maxBibliographyEntries)
		case isSkip:
			skips = append(skips, skipped)
		case err != nil:
			return nil, nil, err
		case !namesSomething(&record.Work):
			skips = append(skips, &paper.SkipError{Line: record.Line, Cause: "the entry has no title and no id"})
		default:
			works = append(works, record)
		}
	}
	return works, skips, nil
}
