package meili

import (
	"fmt"
	"slices"
	"strings"

	"readpath/internal/search"
)

// filter is the server's array form: all of its clauses must hold. Conditions
// are made of numbers and tokens alone, never of a user's text.
type filter []clause

// clause holds when any of its conditions does. The server's time to parse a
// condition grows with the square of its length, so many short ones are best.
type clause []string

// listSize is the most values in one condition.
const listSize = 64

func (f filter) and(c clause) filter { return append(slices.Clip(f), c) }

// anyOf holds for documents whose attribute has any of the values.
func anyOf(attribute string, values []string) clause {
	var c clause
	for list := range slices.Chunk(values, listSize) {
		c = append(c, attribute+" IN["+strings.Join(list, ",")+"]")
	}
	return c
}

func newFilter(f search.Filter) filter {
	var all filter
	if f.YearFrom != 0 {
		all = all.and(clause{fmt.Sprintf("%s >= %d", yearAttribute, f.YearFrom)})
	}
	if f.YearTo != 0 {
		all = all.and(clause{fmt.Sprintf("%s 1 TO %d", yearAttribute, f.YearTo)})
	}
	if len(f.Venues) > 0 {
		venues := make([]string, len(f.Venues))
		for i, venue := range f.Venues {
			venues[i] = fmt.Sprint(uint32(venue))
		}
		all = all.and(anyOf(venueAttribute, venues))
	}
	if f.RecordsOnly {
		all = all.and(clause{citedOnlyAttribute + " = false"})
	}
	return all
}
