package ingest

import (
	"slices"
	"strings"
	"unicode"

	"readpath/internal/paper"
)

// distinctiveTitle is the length, in letters, from which unrelated papers
// seldom share a title. "Introduction" and "Guest editorial" are below it.
const distinctiveTitle = 25

// traits are a work's details without what differs from source to source.
type traits struct {
	// title is the title's letters, and mainTitle those before any subtitle.
	title, mainTitle string
	// family and initial are the first author's.
	family, initial string
	volume, page    string
	// source holds the words of the venue or, for a book, of the title: a
	// reference without a title puts either in the same place.
	source   []string
	preprint bool
}

func traitsOf(w *paper.Work) traits {
	t := traits{
		title:    titleLetters(w.Title),
		volume:   firstNumber(w.Volume),
		page:     firstNumber(w.Pages),
		preprint: isPreprint(w),
	}
	t.mainTitle = t.title
	if end := strings.IndexAny(w.Title, ":?"); end > 0 {
		t.mainTitle = titleLetters(w.Title[:end])
	}
	if len(w.Authors) > 0 {
		t.family, t.initial = nameTraits(w.Authors[0])
	}
	if t.source = contentWords(w.Venue); len(t.source) == 0 || w.Type == "book" && w.Title != "" {
		t.source = contentWords(w.Title)
	}
	return t
}

// spellings folds British and American English together.
var spellings = strings.NewReplacer(
	"ll", "l", "our", "or", "z", "s", "ae", "e", "oe", "e", "tre", "ter", "bre", "ber", "ogue", "og", "grey", "gray",
)

func titleLetters(title string) string {
	words := paper.Words(title)
	if len(words) > 1 && (words[0] == "a" || words[0] == "an" || words[0] == "the") {
		words = words[1:]
	}
	words = slices.DeleteFunc(words, func(word string) bool { return word == "and" })
	return spellings.Replace(strings.Join(words, ""))
}

// contentWords leaves out the words that abbreviations leave out.
func contentWords(s string) []string {
	return slices.DeleteFunc(paper.Words(s), func(word string) bool {
		switch word {
		case "the", "of", "and", "for", "in", "on", "to", "an":
			return true
		default:
			return false
		}
	})
}

func nameTraits(author paper.Byline) (family, initial string) {
	given, family := author.Split()
	if isGeneration(strings.Join(paper.Words(family), "")) {
		given, family = paper.Byline{Name: given}.Split()
	}
	family = strings.Join(slices.DeleteFunc(paper.Words(family), isGeneration), "")
	if family == "anonymous" {
		return "", ""
	}
	if words := paper.Words(given); len(words) > 0 {
		initial = words[0][:1]
	}
	return family, initial
}

func isGeneration(word string) bool { return word == "jr" || word == "sr" || word == "iii" }

// firstNumber returns the first run of digits, so that "D418-D424" and "418"
// agree, or else the first word.
func firstNumber(s string) string {
	start := strings.IndexFunc(s, unicode.IsDigit)
	if start < 0 {
		if words := paper.Words(s); len(words) > 0 {
			return words[0]
		}
		return ""
	}
	number := s[start:]
	if end := strings.IndexFunc(number, func(r rune) bool { return !unicode.IsDigit(r) }); end > 0 {
		number = number[:end]
	}
	return strings.TrimLeft(number, "0")
}
