package export

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"readpath/internal/paper"
)

// citeKeys hands out keys such as "okafor1997testing", each once.
type citeKeys map[string]int

func (used citeKeys) next(p *paper.Paper) string {
	var family string
	if len(p.Authors) > 0 {
		_, family = p.Authors[0].Split()
	}
	key := cmp.Or(asciiLetters(family), "paper") + year(p) + firstLongWord(p.Title)
	if used[key]++; used[key] > 1 {
		return fmt.Sprintf("%s-%d", key, used[key])
	}
	return key
}

func firstLongWord(title string) string {
	for _, word := range paper.Words(title) {
		if letters := asciiLetters(word); len(letters) > len("the") {
			return letters
		}
	}
	return ""
}

func asciiLetters(s string) string {
	return strings.Map(func(r rune) rune {
		if r < 'a' || r > 'z' {
			return -1
		}
		return r
	}, paper.Fold(s))
}

func year(p *paper.Paper) string {
	if p.Year == 0 {
		return ""
	}
	return strconv.Itoa(p.Year)
}
