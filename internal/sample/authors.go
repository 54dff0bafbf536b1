package sample

import (
	"slices"
	"strings"

	"readpath/internal/paper"
)

var (
	givenNames = strings.Fields(`Amaryllis Barnaby Calliope Dashiell Eulalia Fenwick Gwendolyn Horatio Isolde
		Jericho Kestrel Lysander Marisol Nikolai Ondine Peregrine Quilla Rafiq Saffron Tancred Umeko Vesper Wren
		Xiomara Yusuf Zephyr Anouk Bashir Chiamaka Dagny Esteban Farida Giacomo Hanako Indira Joaquín Kwame`)
	familyStarts = strings.Fields(`Amber Bramble Candle Dither Ember Fiddle Gloam Hazel Ink Jumble Kettle Lantern
		Moon Nettle Otter Puddle Quibble Rumble Snooze Thimble Umber Velvet Whistle Yawn Acorn Button Crumpet
		Drizzle Feather Muddle Pickle`)
	familyEnds = strings.Fields(`wick thorpe snap bloom quill whisk patch fern spoon drift hush moth gale
		burrow twist loft mint plume sprig`)
)

// sign chooses a paper's authors: mostly people who lately published on the
// same branch or topic, so that careers have a subject and an end.
func (g *generator) sign(home *literature) []paper.Byline {
	var team []int32
	for range g.between(1, 4) {
		if author := g.chooseAuthor(home); !slices.Contains(team, author) {
			team = append(team, author)
		}
	}
	home.signatures = append(home.signatures, team...)
	bylines := make([]paper.Byline, len(team))
	for i, author := range team {
		bylines[i] = paper.Byline{Name: authorName(int(author)), ID: AuthorID(int(author))}
	}
	return bylines
}

func (g *generator) chooseAuthor(home *literature) int32 {
	if home.level == branchLevel && g.chance(15) {
		home = pick(g.dice, home.parent.parts)
	}
	if len(home.signatures) < 4 || g.chance(22) {
		g.authors++
		return g.authors
	}
	const stillActive = 60
	return pick(g.dice, home.signatures[max(len(home.signatures)-stillActive, 0):])
}

// authorName repeats only after 21,793 authors, as the lists' lengths are
// distinct primes. Larger libraries have namesakes, as real ones do.
func authorName(n int) string {
	return givenNames[n%len(givenNames)] + " " + familyStarts[n%len(familyStarts)] + familyEnds[n%len(familyEnds)]
}
