// Package typo says which misspellings search.Searcher.Find forgives, so that every index forgives the same.
package typo

import (
	"sync"
	"unicode/utf8"

	"github.com/blevesearch/vellum/levenshtein"
)

// A word with this many letters may have one typo. The upper bound keeps its automaton small.
const (
	Shortest = 5
	Longest  = 40
)

var oneEdit = sync.OnceValues(func() (*levenshtein.LevenshteinAutomatonBuilder, error) {
	const transpositions = true
	return levenshtein.NewLevenshteinAutomatonBuilder(1, transpositions)
})

// Spellings returns an automaton that accepts the word with a letter added,
// dropped, changed or swapped with the next. It is nil for a word that must be exact.
func Spellings(word string) (*levenshtein.DFA, error) {
	if letters := utf8.RuneCountInString(word); letters < Shortest || letters > Longest {
		return nil, nil
	}
	builder, err := oneEdit()
	if err != nil {
		return nil, err
	}
	return builder.BuildDfa(word, 1)
}
