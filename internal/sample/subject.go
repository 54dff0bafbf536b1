package sample

import "strings"

// subject is a node of the tree library → field → topic → branch, as the catalogue gives it.
type subject struct {
	name string
	// landmarks are the titles of the subject's first papers.
	landmarks []string
	words     words
	parts     []subject
}

// words fill a template's slots. Each is a comma-separated list, and an empty
// one is inherited from the subject above.
type words struct {
	things    string // plural nouns
	qualities string // mass nouns
	methods   string // mass nouns
	settings  string // prepositional phrases
	venues    string
}

// level is a subject's depth in the tree.
type level int

const (
	libraryLevel level = iota
	fieldLevel
	topicLevel
	branchLevel
)

// literature is a subject and what has been written on it so far.
type literature struct {
	name   string
	level  level
	parent *literature
	parts  []*literature

	things, qualities, methods, settings, venues []string

	unwritten []string // landmarks still to come
	papers    []int32  // oldest first
	// urn holds a paper once for each citation that it drew here, so that a
	// uniform draw from it is preferential attachment.
	urn []int32
	// signatures holds an author once for each paper signed, oldest first.
	signatures []int32
}

func newLiterature(s subject, parent *literature) *literature {
	l := &literature{name: s.name, parent: parent, unwritten: s.landmarks}
	above := l
	if parent != nil {
		above, l.level = parent, parent.level+1
	}
	l.things = splitOr(s.words.things, above.things)
	l.qualities = splitOr(s.words.qualities, above.qualities)
	l.methods = splitOr(s.words.methods, above.methods)
	l.settings = splitOr(s.words.settings, above.settings)
	l.venues = splitOr(s.words.venues, above.venues)
	for _, part := range s.parts {
		l.parts = append(l.parts, newLiterature(part, l))
	}
	return l
}

// upTo returns the literature at a level that holds l, or l if it is broader than that.
func (l *literature) upTo(level level) *literature {
	for l.level > level {
		l = l.parent
	}
	return l
}

func splitOr(list string, inherited []string) []string {
	if list == "" {
		return inherited
	}
	return strings.Split(list, ", ")
}
