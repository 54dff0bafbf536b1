package export

import (
	"encoding/csv"
	"io"
	"regexp"
	"strconv"
	"strings"

	"readpath/internal/paper"
)

func writeCSV(w io.Writer, items []Item) error {
	rows := [][]string{{
		"position", "id", "title", "authors", "year", "venue", "type", "volume", "issue", "pages",
		"doi", "url", "keywords", "abstract", "reasons",
	}}
	for i, item := range items {
		p := item.Paper
		row := []string{
			strconv.Itoa(i + 1), string(p.ID()), p.DisplayTitle(), strings.Join(displayNames(p.Authors), "; "),
			year(p), p.Venue, p.Type, p.Volume, p.Issue, p.Pages,
			p.IDOf(paper.DOI).Value(), link(p), strings.Join(p.Keywords, "; "), p.Abstract, item.note(),
		}
		for j := range row {
			row[j] = cell(row[j])
		}
		rows = append(rows, row)
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// formulaStart also looks after a semicolon, where a spreadsheet in many
// locales starts a new cell.
var formulaStart = regexp.MustCompile(`(^|;)("*[=+@＝＋－＠-])`)

// cell marks what a spreadsheet would run with the apostrophe that means "text".
func cell(s string) string { return formulaStart.ReplaceAllString(oneLine(s), "$1'$2") }
