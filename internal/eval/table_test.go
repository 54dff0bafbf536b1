package eval

import (
	"strings"
	"testing"
)

func TestATableMarksWhatAPairedTestCannotTellFromTheBest(t *testing.T) {
	methods := []method{{name: "STEADY"}, {name: "TOP"}, {name: "ERRATIC"}}
	// STEADY is nearer TOP than ERRATIC is, but behind it in every case.
	table := rankedTable("Example", methods, column{"score", [][]float64{
		{0.9, 1.9, 2.9, 3.9, 4.9}, {1, 2, 3, 4, 5}, {4, 3, 2, 1, 0},
	}})
	table.Protocol = "surveys"
	var got strings.Builder
	if err := (&Report{Tables: []Table{table}}).WriteTables(&got); err != nil {
		t.Fatal(err)
	}
	// Each margin is t(4) = 2.776 times √(2.5/5).
	const want = `Example (surveys, 5 cases)

  method    score
* TOP       3.000 ± 1.963
  STEADY    2.900 ± 1.963
* ERRATIC   2.000 ± 1.963
`
	if !strings.HasSuffix(got.String(), want) {
		t.Errorf("got\n%s\nwant it to end with\n%s", &got, want)
	}
}
