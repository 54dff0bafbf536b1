package harvest

import (
	"fmt"
	"iter"
	"slices"

	"readpath/internal/paper"
)

// Result is a harvest, ready to be imported. Its works stay on disk until they are read.
type Result struct {
	picks  []pick
	counts map[stage]int
	// missing has the DOIs asked for that OpenAlex lacks; unfilled counts such cited-only papers.
	missing             []paper.ID
	unfilled, overLimit int
	// untitled is by page, for a page can be read twice.
	untitled map[string]int
	stopped  error
}

// pick is the works that were taken from one answer.
type pick struct {
	file  string
	ids   map[paper.ID]bool
	alias paper.ID
}

func newResult() *Result { return &Result{counts: map[stage]int{}, untitled: map[string]int{}} }

// Format names the source.
func (r *Result) Format() string { return "OpenAlex" }

// Records yields the works, a *paper.SkipError for each DOI that was not
// found, and last the error that stopped the harvest early, if one did.
func (r *Result) Records() iter.Seq2[paper.Record, error] {
	return func(yield func(paper.Record, error) bool) {
		for _, picked := range r.picks {
			works, err := picked.read()
			if err != nil {
				yield(paper.Record{}, fmt.Errorf("read a kept answer of OpenAlex: %w", err))
				return
			}
			for _, work := range works {
				if !yield(work, nil) {
					return
				}
			}
		}
		for _, id := range r.missing {
			if !yield(paper.Record{}, &paper.SkipError{Cause: fmt.Sprintf("found no work with a title for %s", id)}) {
				return
			}
		}
		if r.stopped != nil {
			yield(paper.Record{}, r.stopped)
		}
	}
}

func (p pick) read() ([]paper.Record, error) {
	answer, err := readPage(p.file)
	if err != nil {
		return nil, err
	}
	works := slices.DeleteFunc(answer.works, func(work paper.Record) bool { return !p.ids[work.IDOf(paper.OpenAlex)] })
	for i := range works {
		works[i].Line = 0
		if p.alias != "" && !slices.Contains(works[i].IDs, p.alias) {
			works[i].IDs = append(works[i].IDs, p.alias)
		}
	}
	return works, nil
}

// Notes says what was fetched and what was left out.
func (r *Result) Notes() []string {
	var notes []string
	add := func(count int, format string) {
		if count > 0 {
			notes = append(notes, fmt.Sprintf(format, count))
		}
	}
	add(r.counts[matching], fmt.Sprintf("Matches: %%d. Works that they cite: %d. Works that cite them: %d.", r.counts[references], r.counts[citers]))
	add(r.counts[filling], "Cited-only papers filled in: %d.")
	add(r.unfilled, "Cited-only papers that OpenAlex lacks: %d.")
	add(r.overLimit, "Ids that did not fit within the limit: %d. Raise it to fetch them.")
	untitled := 0
	for _, n := range r.untitled {
		untitled += n
	}
	add(untitled, "Works left out because OpenAlex has no title for them: %d.")
	return notes
}
