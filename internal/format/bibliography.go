package format

import (
	"bufio"
	"cmp"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"readpath/internal/format/cite"
	"readpath/internal/format/clean"
	"readpath/internal/paper"
)

// The limits of a bibliography, which anyone may send.
const (
	// MaxBibliographyBytes is counted after decompression.
	MaxBibliographyBytes = 64 << 20
	// MaxBibliographyEntries counts the entries that cannot be read too.
	MaxBibliographyEntries = 20_000
)

// ReadBibliography reads a list of works that is to be matched, not imported:
// a file in any format, or pasted ids or references. An id is enough for a
// record, and the works' own references are left out.
func ReadBibliography(r io.Reader) ([]paper.Record, []*paper.SkipError, error) {
	text, _, err := decode(r, MaxBibliographyBytes)
	if err != nil {
		return nil, nil, err
	}
	reader, err := detect(text)
	if errors.Is(err, errUnknownFormat) {
		reader = openPasted(text)
	} else if err != nil {
		return nil, nil, err
	}
	var works []paper.Record
	var skips []*paper.SkipError
	for record, err := range reader.records {
		record.References = nil
		reader.finish(&record)
		switch skipped, isSkip := errors.AsType[*paper.SkipError](err); {
		case len(works)+len(skips) == MaxBibliographyEntries:
			return nil, nil, paper.Errorf(paper.LimitExceeded, "the bibliography has more than the limit of %d entries", MaxBibliographyEntries)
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

// pastedEntry is a line, or the lines of a reference that was wrapped.
type pastedEntry struct {
	text string
	line int
}

var (
	numbered = regexp.MustCompile(`^(?:\[\d+\]|\d{1,3}[.)] )`)
	heading  = regexp.MustCompile(`(?i)^(?:#+ .*|(?:references|bibliography|works cited|dois?|pmids?|ids?):?)$`)
)

func openPasted(text *bufio.Reader) *reader {
	return &reader{records: func(yield func(paper.Record, error) bool) {
		entries, err := pastedEntries(text)
		if err != nil {
			yield(paper.Record{}, err)
			return
		}
		for _, entry := range entries {
			for _, work := range pastedWorks(entry.text) {
				if !yield(paper.Record{Work: work, Line: entry.line}, nil) {
					return
				}
			}
		}
	}}
}

// pastedEntries takes a line for an entry, except in a numbered list, where an entry runs to the next number.
func pastedEntries(text io.Reader) ([]pastedEntry, error) {
	const longestEntry = 16 << 10
	var entries []pastedEntry
	lines := newLineReader(text)
	for open := false; len(entries) <= MaxBibliographyEntries && lines.Scan(); {
		line := clean.Spaces(lines.Text())
		switch last := len(entries) - 1; {
		case len(line) > longestEntry:
			return nil, paper.Errorf(paper.LimitExceeded, "line %d is longer than the limit of %d bytes: put one id or reference on each line", lines.number, longestEntry)
		case line == "" || heading.MatchString(line):
			open = false
		case open && !numbered.MatchString(line) && len(entries[last].text) < longestEntry:
			entries[last].text += " " + line
		default:
			entries = append(entries, pastedEntry{line, lines.number})
			open = numbered.MatchString(line)
		}
	}
	return entries, lines.Err()
}

func pastedWorks(entry string) []paper.Work {
	var works []paper.Work
	for word := range strings.FieldsSeq(nextID.ReplaceAllString(entry, " $1")) {
		word = strings.Trim(word, `,;"`)
		id, _ := paper.ParseID(word)
		if id.Scheme() == paper.DOI || id == "" && strings.HasPrefix(word, "http") {
			id = cite.DOI(word)
		}
		works = append(works, paper.Work{IDs: []paper.ID{id}, Citation: word})
	}
	switch {
	case !slices.ContainsFunc(works, func(w paper.Work) bool { return w.IDs[0] == "" }):
		return works
	case wosReference.MatchString(entry) && !strings.Contains(entry, ". "):
		return []paper.Work{cite.WoS(entry)}
	default:
		w := cite.FreeText(entry)
		w.Citation = cmp.Or(w.Citation, entry)
		return []paper.Work{w}
	}
}
