package recommend

import "readpath/internal/paper"

// List is a ranked answer.
type List struct {
	// Entries is best first.
	Entries []Entry
	// Seeds ranks the papers that the user gave, for Related only.
	Seeds    []Entry
	Warnings []Warning
}

// Path is an ordered answer.
type Path struct {
	// Entries is in reading order: a paper comes after those that it builds on.
	Entries  []Entry
	Links    []Link
	Branches []Branch
	Warnings []Warning
}

// Entry is one paper of an answer.
type Entry struct {
	Key paper.Key
	ID  paper.ID
	// Score is comparable within one answer only.
	Score  float64
	Labels []Label
	// Reasons is strongest first, and never empty.
	Reasons []Reason
}

// Reason is one term of an entry's score, in words.
type Reason struct {
	Code string
	Text string
	// Weight is the reason's share of the score, from 0 to 1.
	Weight   float64
	Evidence []paper.Key
}

// Link says to read From before To.
type Link struct {
	From, To paper.ID
	// Strength is from 0 to 1.
	Strength float64
	InTree   bool
}

// Branch is a sub-topic of a path. Each entry is in exactly one.
type Branch struct {
	Name string
	// Papers is in reading order.
	Papers []paper.ID
}

// Warning says why an answer is shorter or weaker than asked for.
type Warning struct {
	Code    string
	Message string
}

// Label is a kind of paper that a good list has.
type Label string

// The labels.
const (
	Popular      Label = "POPULAR"
	Recent       Label = "RECENT"
	Survey       Label = "SURVEY"
	HighReach    Label = "HIGH_REACH"
	Prerequisite Label = "PREREQUISITE"
)
