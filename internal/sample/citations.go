package sample

import (
	"slices"

	"readpath/internal/paper"
)

// habits says where authors look for a reference, and how often they then
// take a much-cited paper instead of a recent one. From afar, only the
// famous are visible: that makes foundations which topics share.
var habits = [...]struct{ percent, famousPercent int }{
	libraryLevel: {3, 92},
	fieldLevel:   {7, 80},
	topicLevel:   {35, 50},
	branchLevel:  {55, 45},
}

// landmarkHeadStart is the number of citations that a landmark is credited with on publication.
const landmarkHeadStart = 6

func (g *generator) cite(d *draft) []paper.Reference {
	wanted := g.between(7, 23)
	if d.survey {
		wanted = g.between(40, 80)
	}
	cited := make([]int32, 0, wanted)
	// Attempts are bounded because a young subject has too little to cite.
	for attempt := 0; attempt < 2*wanted && len(cited) < wanted; attempt++ {
		source := d.home.upTo(g.chooseLevel())
		if len(source.papers) == 0 {
			continue
		}
		if n := g.choosePaper(source); !slices.Contains(cited, n) {
			cited = append(cited, n)
			source.urn = append(source.urn, n)
		}
	}
	return g.references(cited)
}

func (g *generator) chooseLevel() level {
	roll, level := g.IntN(100), branchLevel
	for ; roll >= habits[level].percent; level-- {
		roll -= habits[level].percent
	}
	return level
}

func (g *generator) choosePaper(source *literature) int32 {
	if len(source.urn) > 0 && g.chance(habits[source.level].famousPercent) {
		return pick(g.dice, source.urn)
	}
	return pickRecent(g.dice, source.papers)
}

// references gives in-text mentions for some papers only, as real sources do.
func (g *generator) references(cited []int32) []paper.Reference {
	references := make([]paper.Reference, len(cited))
	ids := make([]paper.ID, len(cited))
	hasFullText := g.chance(40)
	for i, n := range cited {
		ids[i] = PaperID(int(n))
		references[i].IDs = ids[i : i+1 : i+1]
		if hasFullText {
			references[i].Mentions = 1 + g.zipf(6, 1)
		}
	}
	return references
}

// publish lets later papers cite paper n.
func (g *generator) publish(n int32, d *draft) {
	for l := d.home; l != nil; l = l.parent {
		l.papers = append(l.papers, n)
	}
	if d.landmark != "" {
		d.home.urn = append(d.home.urn, slices.Repeat([]int32{n}, landmarkHeadStart)...)
	}
}
