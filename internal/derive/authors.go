package derive

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"readpath/internal/paper"
	"readpath/internal/text"
)

// people numbers the distinct bylines of a library.
type people struct {
	bylines []paper.Byline
	numbers map[paper.Byline]int32
}

func (p *people) add(bylines []paper.Byline) []int32 {
	if p.numbers == nil {
		p.numbers = map[paper.Byline]int32{}
	}
	numbers := make([]int32, 0, len(bylines))
	for _, b := range bylines {
		number, ok := p.numbers[b]
		if !ok {
			if b.Identity() == "" {
				continue
			}
			// The copies let go of the record that the strings came in.
			b = paper.Byline{Name: strings.Clone(b.Name), ID: paper.ID(strings.Clone(string(b.ID))), ORCID: strings.Clone(b.ORCID)}
			number = int32(len(p.bylines))
			p.numbers[b], p.bylines = number, append(p.bylines, b)
		}
		numbers = append(numbers, number)
	}
	return numbers
}

// persons says who each byline is: one person by id or ORCID, else by
// normalised name. A bare name joins an identified person only if no
// identified namesake makes that a guess.
func (p *people) persons() []paper.ID {
	same := identities{}
	for _, b := range p.bylines {
		if b.ID != "" && b.ORCID != "" {
			same.join(b.ID, paper.NewID(paper.ORCID, b.ORCID))
		}
	}
	persons := make([]paper.ID, len(p.bylines))
	bearers := map[paper.ID]paper.ID{}
	for i, b := range p.bylines {
		if persons[i] = same.find(b.Identity()); persons[i].Scheme() == paper.ByName {
			bearers[persons[i]] = ""
		}
	}
	if len(bearers) == 0 {
		return persons
	}
	for i, b := range p.bylines {
		if persons[i].Scheme() == paper.ByName {
			continue
		}
		name := b.NameID()
		if bearer, bare := bearers[name]; bare && bearer == "" {
			bearers[name] = persons[i]
		} else if bare && bearer != persons[i] {
			bearers[name] = name
		}
	}
	for i, person := range persons {
		persons[i] = cmp.Or(bearers[person], person)
	}
	return persons
}

// identities is a union-find forest whose roots are the least of their ids.
type identities map[paper.ID]paper.ID

func (s identities) find(id paper.ID) paper.ID {
	for s[id] != "" {
		id = s[id]
	}
	return id
}

func (s identities) join(a, b paper.ID) {
	if a, b = s.find(a), s.find(b); a != b {
		s[max(a, b)] = min(a, b)
	}
}

func (d *derivation) identifyAuthors(ctx context.Context) error {
	d.Progress("identifying authors", 0, 0)
	d.people.numbers = nil
	persons := d.people.persons()
	ids := slices.Compact(slices.Sorted(slices.Values(persons)))
	authors := make([]paper.Author, len(ids))
	authorOf := make([]*paper.Author, len(persons))
	for i, person := range persons {
		at, _ := slices.BinarySearch(ids, person)
		authors[at].ID, authorOf[i] = person, &authors[at]
		describe(authorOf[i], d.people.bylines[i])
	}
	for _, it := range d.items {
		for _, byline := range it.bylines {
			credit(authorOf[byline], it)
		}
		it.bylines = nil
	}
	d.people = people{}
	return d.store.ReplaceAuthors(ctx, authors)
}

// describe adds what a byline knows. The fullest spelling of the name wins.
func describe(author *paper.Author, b paper.Byline) {
	if name := b.DisplayName(); cmp.Or(cmp.Compare(len(name), len(author.Name)), cmp.Compare(name, author.Name)) > 0 {
		author.Name = name
	}
	author.ORCID = max(author.ORCID, b.ORCID)
	for _, alias := range []paper.ID{b.Identity(), paper.NewID(paper.ORCID, b.ORCID)} {
		if at, known := slices.BinarySearch(author.Aliases, alias); !known && alias != "" && alias != author.ID {
			author.Aliases = slices.Insert(author.Aliases, at, alias)
		}
	}
}

// credit is called newest paper first.
func credit(author *paper.Author, it *item) {
	if n := len(author.Papers); n > 0 && author.Papers[n-1] == it.key {
		return
	}
	author.Papers = append(author.Papers, it.key)
	if it.year != 0 {
		author.FirstYear, author.LastYear = it.year, max(author.LastYear, it.year)
	}
	it.context.Authors = append(it.context.Authors, text.Hash(string(author.ID)))
}
