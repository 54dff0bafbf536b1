package sample

import (
	"crypto/sha256"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"readpath/internal/paper"
)

func digest(o Options) string {
	sum := sha256.New()
	for r := range Papers(o) {
		fmt.Fprintln(sum, r.IDs, r.Title, r.Abstract, r.Year, r.Venue, r.Type, r.Keywords)
		for _, author := range r.Authors {
			fmt.Fprintln(sum, author.ID, author.Name)
		}
		for _, reference := range r.References {
			fmt.Fprintln(sum, reference.IDs, reference.Mentions)
		}
	}
	return fmt.Sprintf("%x", sum.Sum(nil)[:8])
}

func TestDefaultIsStable(t *testing.T) {
	const want = "d0d78484a5ab4457"
	if got := digest(Default); got != want {
		t.Errorf("digest = %s, want %s: golden rankings and the docs' examples depend on the sample", got, want)
	}
	if digest(Options{Papers: Default.Papers, Seed: 2}) == want {
		t.Error("another seed gives the same library")
	}
}

func TestPapersAreWellFormed(t *testing.T) {
	for _, size := range []int{0, 1, 20, Default.Papers, 10_000} {
		published, titles, year := map[paper.ID]bool{}, map[string]bool{}, 0
		for r := range Papers(Options{Papers: size}) {
			if titles[r.Title] || r.Year < year || r.Year > lastYear || len(r.Authors) == 0 || len(r.Keywords) == 0 || r.Venue == "" {
				t.Fatalf("of %d papers, this is incomplete, repeated or out of order: %+v", size, r.Work)
			}
			cited := map[paper.ID]bool{}
			for _, reference := range r.References {
				id := reference.IDs[0]
				if !published[id] || cited[id] {
					t.Fatalf("%s cites %s twice or before it is published", r.IDs[0], id)
				}
				cited[id] = true
			}
			published[r.IDs[0]], titles[r.Title], year = true, true, r.Year
		}
		if len(published) != size {
			t.Errorf("got %d papers, want %d", len(published), size)
		}
	}
}

// shape is what makes a generated library resemble a real one.
type shape struct {
	references, words, surveys, surveyReferences, withinTopic, betweenTopics int

	citers     map[paper.ID]int
	vocabulary map[string]bool
	signed     map[paper.ID]int
}

func measure(o Options) shape {
	s := shape{citers: map[paper.ID]int{}, vocabulary: map[string]bool{}, signed: map[paper.ID]int{}}
	topics, topicOf := Topics(o), map[paper.ID]string{}
	for r := range Papers(o) {
		if slices.Contains(topics, r.Keywords[0]) {
			topicOf[r.IDs[0]] = r.Keywords[0]
		}
		for word := range strings.FieldsSeq(r.Abstract) {
			s.words++
			s.vocabulary[word] = true
		}
		for _, author := range r.Authors {
			s.signed[author.ID]++
		}
		if r.Type == "review" {
			s.surveys++
			s.surveyReferences += len(r.References)
		}
		for _, reference := range r.References {
			s.references++
			s.citers[reference.IDs[0]]++
			switch from, to := topicOf[r.IDs[0]], topicOf[reference.IDs[0]]; {
			case from == "" || to == "":
			case from == to:
				s.withinTopic++
			default:
				s.betweenTopics++
			}
		}
	}
	return s
}

func TestShapeIsRealistic(t *testing.T) {
	small, large := measure(Default), measure(Options{Papers: 30_000})
	for size, s := range map[int]shape{Default.Papers: small, 30_000: large} {
		citations := slices.Sorted(maps.Values(s.citers))
		for _, c := range []struct {
			what           string
			got, low, high int
		}{
			{"references a paper", s.references / size, 13, 16},
			{"words an abstract", s.words / size, 130, 180},
			{"surveys in a thousand", s.surveys * 1000 / size, 15, 35},
			{"references a survey", s.surveyReferences / s.surveys, 35, 80},
			{"percent of citations within a topic", s.withinTopic * 100 / (s.withinTopic + s.betweenTopics), 80, 97},
			{"top citations over the median", slices.Max(citations) / citations[len(citations)/2], 20, 1000},
			{"authors in a hundred papers", len(s.signed) * 100 / size, 40, 70},
			{"papers of the busiest author", slices.Max(slices.Collect(maps.Values(s.signed))), 20, 1000},
		} {
			if c.got < c.low || c.got > c.high {
				t.Errorf("%d papers: %s = %d, want %d to %d", size, c.what, c.got, c.low, c.high)
			}
		}
	}
	if len(large.vocabulary) < 4*len(small.vocabulary) {
		t.Errorf("ten times the papers took the vocabulary only from %d to %d", len(small.vocabulary), len(large.vocabulary))
	}
}

func TestTopicsGrowWithTheLibrary(t *testing.T) {
	if got := Topics(Default); len(got) != 12 || got[0] != "dream cartography" {
		t.Errorf("Topics(Default) = %q, want twelve, led by dream cartography", got)
	}
	topics := Topics(Options{Papers: 300_000})
	slices.Sort(topics)
	if got := len(slices.Compact(topics)); got != 1200 {
		t.Errorf("300,000 papers have %d distinct topics, want 1,200", got)
	}
}

func BenchmarkPapers(b *testing.B) {
	b.ReportAllocs()
	for range Papers(Options{Papers: b.N}) {
	}
}
