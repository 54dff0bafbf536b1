package format

import (
	"bufio"
	"cmp"
	"io"
	"iter"
	"regexp"
	"slices"
	"strings"

	"readpath/internal/format/cite"
	"readpath/internal/format/clean"
	"readpath/internal/paper"
)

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
		for entry, err := range pastedEntries(text) {
			if err != nil {
				yield(paper.Record{}, err)
				return
			}
			for _, work := range pastedWorks(entry.text) {
				if !yield(paper.Record{Work: work, Line: entry.line}, nil) {
					return
				}
			}
		}
	}}
}

// pastedEntries takes a line for an entry, except in a numbered list, where an entry runs to the next number.
func pastedEntries(text io.Reader) iter.Seq2[pastedEntry, error] {
	const longestReference = 2000
	return func(yield func(pastedEntry, error) bool) {
		lines := newLineReader(text)
		var entry pastedEntry
		for more := true; more; {
			if more = lines.Scan(); lines.Err() != nil {
				yield(pastedEntry{}, lines.Err())
				return
			}
			line := clean.Spaces(lines.Text())
			if !more || heading.MatchString(line) {
				line = ""
			}
			if line != "" && !numbered.MatchString(line) && numbered.MatchString(entry.text) && len(entry.text) < longestReference {
				entry.text += " " + line
				continue
			}
			if entry.text != "" && !yield(entry, nil) {
				return
			}
			entry = pastedEntry{line, lines.number}
		}
	}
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
