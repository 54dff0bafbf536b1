package text

import (
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"readpath/internal/paper"
	"readpath/internal/wire"
)

func vocabularyOf(texts ...string) *Vocabulary {
	var tally Tally
	for _, s := range texts {
		tally.Add(new(NewDocument(s)))
	}
	return tally.Vocabulary()
}

func TestPhrase(t *testing.T) {
	for _, same := range [][2]string{
		{"Digital Libraries", "digital library"}, {"Poincaré groups", "poincare-group"}, {"the design of systems", "design system"},
		{"Non-Commutative", "noncommutative"},
	} {
		if Phrase(same[0]) != Phrase(same[1]) {
			t.Errorf("%q differs from %q", same[0], same[1])
		}
	}
	if Phrase("machine learning") == Phrase("learning machine") || Phrase("of the") != 0 {
		t.Error("a phrase should depend on order, and be 0 without terms")
	}
}

func TestBM25WorkedExample(t *testing.T) {
	vocabulary := vocabularyOf("owl owl moth", "moth lamp", "lamp wick oil soot", "")
	doc := NewDocument("owl owl moth")
	// N = 3 and the length is the average. owl: ln(1 + 2.5/1.5)·(2·2.2/3.2); moth: ln(1 + 1.5/2.5)·1.
	want := math.Log(1+2.5/1.5)*1.375 + math.Log(1.6)
	if got := doc.BM25(vocabulary.Query("Owls and moths"), vocabulary.AverageLength()); math.Abs(got-want) > 1e-6 {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestDocument(t *testing.T) {
	doc := NewDocument("Maps of dreams", "We map a dream atlas.")
	if got := doc.Title(); !slices.Equal(got, Terms("map dream")) || doc.Count(Phrase("dream")) != 2 {
		t.Errorf("got title %v and counts %v", got, doc.Counts)
	}
	for phrase, want := range map[string]int{"map dream": 0, "dream atlas": 3, "atlas map": -1, "owl": -1} {
		if got := doc.FindPhrase(Terms(phrase)); got != want {
			t.Errorf("%q is at %d, want %d", phrase, got, want)
		}
	}
	for _, want := range []Document{doc, NewDocument(""), NewDocument(strings.Repeat("owl ", 3000))} {
		var got Document
		stored := want.Encode(nil)
		if err := got.Decode(stored); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("decoded %v, %v; want %v", got, err, want)
		}
		if got.Decode(stored[:len(stored)-1]) == nil {
			t.Error("a cut document decoded")
		}
	}
}

func TestVocabularyReadsBack(t *testing.T) {
	got := ReadVocabulary(wire.NewReader(vocabularyOf("owl moth", "moth lamp").Encode(nil)))
	if got.Documents() != 2 || got.AverageLength() != 2 || got.Frequency(Phrase("moth")) != 2 || got.Frequency(Phrase("wick")) != 0 {
		t.Errorf("got %+v", got)
	}
	if got.IDF(Phrase("wick")) != got.IDF(Phrase("owl")) {
		t.Error("an unknown term should weigh as one seen once")
	}
}

func TestVectors(t *testing.T) {
	sum := Sum{}
	sum.Add(Vector{{1, 3}, {5, 1}}, 1)
	sum.Add(Vector{{2, 2}, {5, 0.5}}, 2)
	if got := sum.Vector().Top(2); !slices.Equal(got, Vector{{1, 3}, {2, 4}}) || got.Norm() != 5 || got.Dot(Vector{{2, 2}, {5, 9}}) != 8 {
		t.Errorf("got %v", got)
	}
}

func TestKeyPhrases(t *testing.T) {
	works := []*paper.Work{
		{Title: "Dream Cartography with AdS/CFT", Abstract: "We show results on dream cartography. These results use AdS/CFT."},
		{Title: "Dream Cartography at Night", Abstract: "We show results for owls."},
		{Title: "AdS/CFT for Owls", Abstract: "We show results."},
		{Title: "Lamps", Abstract: "We show results."},
	}
	if got, want := NewGlossary(works).KeyPhrases(works[0], 5), []string{"dream cartography", "AdS/CFT"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
