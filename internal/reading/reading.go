// Package reading joins the engine's answers with their papers, for the API and the command line alike.
package reading

import (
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
