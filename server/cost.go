package server

import (
	"encoding/json"

	"github.com/vektah/gqlparser/v2/ast"
)

// A query's cost is the number of values in its answer, were every list full,
// plus the work of the fields that compute. It is a float, which cannot overflow.

// heavyCost is that of one ranking. Requests that cost as much count as heavy.
const heavyCost = 10_000

// work is what a field costs beside its values.
var work = map[string]float64{
	"Query.readingList":       heavyCost,
	"Query.readingPath":       heavyCost,
	"Query.relatedPapers":     heavyCost,
	"Query.recommendations":   heavyCost,
	"Query.shortlist":         heavyCost,
	"Query.matchBibliography": 5 * heavyCost,
	"Query.searchPapers":      2000,
	"Query.searchAuthors":     1000,
	"Query.topics":            500,
	"Query.__schema":          2000,
	"ReadingList.export":      2000,
	"ReadingPath.export":      2000,
	"PaperScores.tc":          200,
	"PaperScores.tcRatio":     200,
	"Author.keywords":         100,
	"Author.coauthors":        200,
}

// sizedByParent gives the lists whose length is set on the field above them,
// as a multiple of that length.
var sizedByParent = map[string]float64{
	"PaperConnection.nodes": 1,
	"ReadingList.entries":   1,
	"ReadingPath.entries":   1,
	"ReadingPath.links":     4,
}

// usualLength is assumed for a list whose length the query does not set.
const usualLength = 5

// longLists gives other lengths to assume.
var longLists = map[string]float64{
	"ReadingList.seeds":        200,
	"BibliographyMatch.papers": 500,
	"__Schema.types":           60,
}

// lengthArguments gives the arguments that set a length, each with the most
// that it counts for. Past that, the field itself refuses it by name.
var lengthArguments = map[string]float64{"size": 200, "first": 1000, "ids": 10_000}

type querySize struct {
	cost  float64
	depth int
}

func measure(selections ast.SelectionSet, variables map[string]any) querySize {
	return meter{variables, map[sizedFragment]querySize{}}.selections(selections, 1)
}

type meter struct {
	variables map[string]any
	// fragments keeps the walk linear where each fragment spreads the next twice.
	fragments map[sizedFragment]querySize
}

type sizedFragment struct {
	name         string
	parentLength float64
}

func (m meter) selections(selections ast.SelectionSet, parentLength float64) (total querySize) {
	for _, selection := range selections {
		var size querySize
		switch s := selection.(type) {
		case *ast.Field:
			size = m.field(s, parentLength)
		case *ast.InlineFragment:
			size = m.selections(s.SelectionSet, parentLength)
		case *ast.FragmentSpread:
			size = m.fragment(s.Definition, parentLength)
		}
		total = querySize{total.cost + size.cost, max(total.depth, size.depth)}
	}
	return total
}

func (m meter) fragment(fragment *ast.FragmentDefinition, parentLength float64) querySize {
	key := sizedFragment{fragment.Name, parentLength}
	size, known := m.fragments[key]
	if !known {
		size = m.selections(fragment.SelectionSet, parentLength)
		m.fragments[key] = size
	}
	return size
}

func (m meter) field(field *ast.Field, parentLength float64) querySize {
	name := field.ObjectDefinition.Name + "." + field.Name
	length, stated := m.statedLength(field)
	below := m.selections(field.SelectionSet, length)
	switch {
	case field.Definition.Type.Elem == nil:
		length = 1
	case sizedByParent[name] > 0:
		length = sizedByParent[name] * parentLength
	case !stated:
		length = max(longLists[name], usualLength)
	}
	return querySize{1 + work[name] + length*below.cost, 1 + below.depth}
}

// statedLength returns the length that a field's arguments ask for, or else the most that they could.
func (m meter) statedLength(field *ast.Field) (length float64, stated bool) {
	for _, argument := range field.Definition.Arguments {
		if most, ok := lengthArguments[argument.Name]; ok {
			return min(max(lengthOf(field.ArgumentMap(m.variables)[argument.Name], most), 1), most), true
		}
	}
	return 1, false
}

func lengthOf(argument any, otherwise float64) float64 {
	switch value := argument.(type) {
	case int64:
		return float64(value)
	case json.Number:
		n, _ := value.Float64() // Out of range, it is infinite.
		return n
	case string: // One id stands for a list of one.
		return 1
	case []any:
		return float64(len(value))
	default:
		return otherwise
	}
}
