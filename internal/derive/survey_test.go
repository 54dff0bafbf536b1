package derive

import (
	"testing"

	"readpath/internal/paper"
)

func TestSurveyCue(t *testing.T) {
	for title, want := range map[string]surveyCue{
		"Owls in Cities: A Systematic Review":     strongCue,
		"Lectures on Lamp Theory":                 strongCue,
		"Moth navigation - a survey":              strongCue,
		"A Survey of Dream Maps":                  weakCue,
		"An introduction to wick design":          weakCue,
		"What online reviews say of lamps":        noCue,
		"A chart review of night falls":           noCue,
		"A survey of 300 nurses":                  noCue,
		"A survey of night-shift nurses":          noCue,
		"Overview+detail displays for star chart": noCue,
	} {
		if got := surveyCueOf(&paper.Work{Title: title}); got != want {
			t.Errorf("%q has cue %d, want %d", title, got, want)
		}
	}
	if surveyCueOf(&paper.Work{Title: "Owls", Type: "review"}) != strongCue {
		t.Error("the source's document type should decide")
	}
}
