package sample

import (
	"math/rand/v2"
	"slices"

	"readpath/internal/paper"
)

const (
	lastYear = 2025
	years    = 48
	// papersPerTopic is the mean. Topic sizes follow Zipf's law.
	papersPerTopic = 250
	// surveyAfter is how many papers a topic needs before anyone reviews it.
	surveyAfter = 40
)

type generator struct {
	dice
	size    int
	topics  []*literature
	titles  map[uint32]struct{} // checksums of those in use
	authors int32
}

func newGenerator(o Options) *generator {
	g := &generator{dice: dice{rand.New(rand.NewPCG(o.Seed, 0))}, size: o.Papers, titles: map[uint32]struct{}{}}
	library := catalogue
	for n := len(library.parts); n*topicsPerField*papersPerTopic < o.Papers; n++ {
		library.parts = append(slices.Clip(library.parts), g.coinField(n))
	}
	for _, field := range newLiterature(library, nil).parts {
		g.topics = append(g.topics, field.parts...)
	}
	return g
}

// draft is what has been decided about a paper before it is put into words.
type draft struct {
	home                            *literature
	survey                          bool
	landmark                        string
	thing, quality, method, setting string
}

func (g *generator) write(n int) paper.Record {
	d := g.plan(n)
	record := paper.Record{
		Work: paper.Work{
			IDs:      []paper.ID{PaperID(n)},
			Title:    g.title(d),
			Abstract: g.abstract(d),
			Year:     g.year(n),
			Venue:    pick(g.dice, d.home.venues),
			Type:     "article",
			Authors:  g.sign(d.home),
			Keywords: g.keywords(d),
		},
		References: g.cite(d),
	}
	if d.survey {
		record.Type = "review"
	}
	g.publish(int32(n), d)
	return record
}

func (g *generator) plan(n int) *draft {
	home := g.chooseHome(n)
	d := &draft{home: home}
	switch {
	case len(home.unwritten) > 0:
		d.landmark, home.unwritten = home.unwritten[0], home.unwritten[1:]
	case len(home.parent.papers) > surveyAfter && g.chance(3):
		d.survey = true
		if g.chance(40) {
			d.home = home.parent
		}
	}
	d.thing, d.quality = pick(g.dice, d.home.things), pick(g.dice, home.qualities)
	d.method, d.setting = pick(g.dice, home.methods), pick(g.dice, home.settings)
	return d
}

// chooseHome returns a branch, or the broadest subject above it that still
// lacks a landmark. A topic's branches open one by one as the years pass.
func (g *generator) chooseHome(n int) *literature {
	topic := g.topics[g.zipf(len(g.topics), 8)]
	open := min(1+n*10/g.size, len(topic.parts))
	branch := pick(g.dice, topic.parts[:open])
	for level := range branchLevel {
		if above := branch.upTo(level); len(above.unwritten) > 0 {
			return above
		}
	}
	return branch
}

// year makes the library grow with the cube of time.
func (g *generator) year(n int) int {
	elapsed := int64(years - 1)
	for elapsed*elapsed*elapsed*int64(g.size) > years*years*years*int64(n) {
		elapsed--
	}
	return lastYear - years + 1 + int(elapsed)
}

func (g *generator) keywords(d *draft) []string {
	keywords := []string{d.home.name}
	if d.home.level == branchLevel && g.chance(85) {
		keywords = []string{d.home.parent.name, d.home.name}
	}
	for _, keyword := range []string{d.thing, d.method, d.quality} {
		if g.chance(60) && !slices.Contains(keywords, keyword) {
			keywords = append(keywords, keyword)
		}
	}
	return keywords
}
