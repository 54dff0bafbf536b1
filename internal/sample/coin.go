package sample

import "strings"

// A library that outgrows the catalogue gets further fields with coined words.

const (
	topicsPerField   = 3
	branchesPerTopic = 4
	// wordsPerPaper sets the size of the lexicon, of which most words are rare.
	wordsPerPaper = 2
)

var (
	syllables = strings.Fields(`bel bri cor dal dov fen fal gal gor hal jor kel kor lum lor mar mol nim nor pel
		quor ral ros sil sor tam tor ul val vor wen zan`)
	endings = strings.Fields(`a ia o on ar um ix eth`)
)

// coin returns the nth word of an endless lexicon, short words first.
func coin(n int) string {
	word, n := syllables[n%len(syllables)], n/len(syllables)
	ending, n := endings[n%len(endings)], n/len(endings)
	for ; n > 0; n /= len(syllables) {
		word += syllables[n%len(syllables)]
	}
	return word + ending
}

// word draws from the lexicon by Zipf's law.
func (g *generator) word() string { return coin(g.zipf(wordsPerPaper*g.size, 32)) }

// coinList fills the pattern n times with two words each.
func (g *generator) coinList(n int, pattern string) string {
	list := make([]string, n)
	for i := range list {
		list[i] = strings.Replace(strings.Replace(pattern, "*", g.word(), 1), "*", g.word(), 1)
	}
	return strings.Join(list, ", ")
}

func (g *generator) coinField(n int) subject {
	name := capitalise(coin(n))
	field := subject{
		name:      g.word() + " studies",
		landmarks: []string{"The " + name + " lectures"},
		words:     words{venues: "Imaginary Annals of " + name + ", Fictional " + name + " Letters"},
	}
	field.words.things, field.words.methods = g.coinList(4, "* *s"), g.coinList(12, "* *ing")
	for i := range topicsPerField {
		field.parts = append(field.parts, g.coinTopic(n*topicsPerField+i))
	}
	return field
}

func (g *generator) coinTopic(n int) subject {
	name := coin(n) + " " + g.word()
	topic := subject{
		name:      name,
		landmarks: []string{"Foundations of " + name},
		words:     words{things: g.coinList(4, "* *s"), qualities: g.coinList(24, "* *"), settings: g.coinList(24, "among * *s")},
	}
	for range branchesPerTopic {
		branch := g.coinList(1, "* *")
		topic.parts = append(topic.parts, subject{
			name:      branch,
			landmarks: []string{"Introducing " + branch + " to " + name},
			words:     words{things: g.coinList(12, "* *s")},
		})
	}
	return topic
}
