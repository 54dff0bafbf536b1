package sample

import (
	"hash/crc32"
	"strconv"
	"strings"
)

// title returns one that no earlier paper has.
func (g *generator) title(d *draft) string {
	if d.landmark != "" {
		return d.landmark
	}
	templates := titles
	if d.survey {
		templates = surveyTitles
	}
	for attempt := 0; ; attempt++ {
		var title strings.Builder
		g.fill(&title, pick(g.dice, templates), d)
		if attempt >= 8 {
			g.fill(&title, " (the {name} study)", d)
		}
		sum := crc32.ChecksumIEEE([]byte(title.String()))
		if _, taken := g.titles[sum]; !taken {
			g.titles[sum] = struct{}{}
			return title.String()
		}
	}
}

func (g *generator) abstract(d *draft) string {
	outline := articleOutline
	if d.survey {
		outline = surveyOutline
	}
	var abstract strings.Builder
	abstract.Grow(1280)
	for i, sentences := range outline {
		if i > 0 {
			abstract.WriteByte(' ')
		}
		g.fill(&abstract, pick(g.dice, sentences), d)
	}
	return abstract.String()
}

// fill writes a template with its {slots} filled. A slot that opens it is capitalised.
func (g *generator) fill(out *strings.Builder, template string, d *draft) {
	for opening := true; ; opening = false {
		before, after, found := strings.Cut(template, "{")
		out.WriteString(before)
		if !found {
			return
		}
		var slot string
		slot, template, _ = strings.Cut(after, "}")
		phrase := g.phrase(slot, d)
		if opening && before == "" {
			phrase = capitalise(phrase)
		}
		out.WriteString(phrase)
	}
}

func (g *generator) phrase(slot string, d *draft) string {
	switch slot {
	case "topic":
		return d.home.upTo(topicLevel).name
	case "subject":
		return d.home.name
	case "things":
		return d.thing
	case "quality":
		return d.quality
	case "method":
		return d.method
	case "setting":
		return d.setting
	case "other things":
		return g.other(d.home.things, d.thing)
	case "other quality":
		return g.other(d.home.qualities, d.quality)
	case "other method":
		return g.other(d.home.methods, d.method)
	case "other setting":
		return g.other(d.home.settings, d.setting)
	case "name":
		return capitalise(g.word())
	case "count":
		return strconv.Itoa(12 + g.zipf(900, 16))
	case "percent":
		return strconv.Itoa(g.between(11, 89)) + "%"
	default:
		panic("sample: a template has the unknown slot " + slot)
	}
}

func (g *generator) other(phrases []string, than string) string {
	i := g.IntN(len(phrases))
	if phrases[i] == than {
		i = (i + 1) % len(phrases)
	}
	return phrases[i]
}

func capitalise(s string) string { return strings.ToUpper(s[:1]) + s[1:] }
