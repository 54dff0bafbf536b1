package recommend

import (
	"math"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

// topShare of a topic's distinct counts makes a paper popular or of high reach (Raamkumar et al. 2015).
const topShare = 0.05

// labeller judges papers against their topic.
type labeller struct {
	popularFrom, highReachFrom, recentFrom int
	// found holds what text search returns. It is nil without a topic.
	found map[paper.Key]int32
}

// labeller takes the topic to be its text matches or, without any, the top of the ranking.
func (q *question) labeller(r ranking) labeller {
	l := labeller{recentFrom: q.Summary.LastYear - store.RecentYears + 1}
	topic := first(r.papers, topicSize)
	if len(r.matches) > 0 {
		topic = first(r.matches, topicSize)
		l.found = placesOf(nodesOf(topic))
	}
	l.popularFrom = topCount(topic, (*store.Node).CitationCount)
	l.highReachFrom = topCount(topic, (*store.Node).ReferenceCount)
	return l
}

// topCount returns the least of the topShare of the distinct counts, and at least 1.
func topCount(topic []subgraph.Scored, count func(*store.Node) int) int {
	if len(topic) == 0 {
		return 1
	}
	counts := make([]int, len(topic))
	for i, p := range topic {
		counts[i] = count(p.Node)
	}
	slices.Sort(counts)
	counts = slices.Compact(counts)
	return max(counts[len(counts)-int(math.Ceil(topShare*float64(len(counts))))], 1)
}

func (l labeller) is(node *store.Node, label Label) bool {
	switch label {
	case Popular:
		return node.CitationCount() >= l.popularFrom
	case Recent:
		return l.recentFrom > 0 && node.Year >= l.recentFrom
	case Survey:
		return node.Survey
	case HighReach:
		return node.ReferenceCount() >= l.highReachFrom
	default:
		_, found := l.found[node.Key]
		return l.found != nil && !found
	}
}

// share returns how many of some papers have a label, from 0 to 1.
func (l labeller) share(papers []subgraph.Scored, label Label) float64 {
	var share float64
	for _, p := range papers {
		if l.is(p.Node, label) {
			share += 1 / float64(len(papers))
		}
	}
	return share
}

func (l labeller) of(node *store.Node) []Label {
	all := []Label{Popular, Recent, Survey, HighReach, Prerequisite}
	return slices.DeleteFunc(all, func(label Label) bool { return !l.is(node, label) })
}
