// Package reading joins the engine's answers with their papers, for the API and the command line alike.
package reading

import (
	"strings"

	"readpath/internal/export"
	"readpath/internal/paper"
	"readpath/internal/recommend"
)

// Entry is one paper of an answer.
type Entry struct {
	recommend.Entry
	Paper *paper.Paper
}

// List is a ranked answer.
type List struct {
	// Heading names the question, for exports.
	Heading  string
	Entries  []Entry
	Seeds    []Entry
	Warnings []recommend.Warning
}

// Path is a list in reading order, with the ties between its papers.
type Path struct {
	List
	Links    []recommend.Link
	Branches []recommend.Branch
}

// Export returns the entries as the text of a file.
func (l *List) Export(format export.Format) (string, error) {
	items := make([]export.Item, len(l.Entries))
	for i, entry := range l.Entries {
		items[i].Paper = entry.Paper
		for _, reason := range entry.Reasons {
			items[i].Reasons = append(items[i].Reasons, reason.Text)
		}
	}
	var file strings.Builder
	err := export.Write(&file, format, l.Heading, items)
	return file.String(), err
}
