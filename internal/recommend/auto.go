package recommend

import (
	"context"
	"math"

	"readpath/internal/auto"
	"readpath/internal/subgraph"
	"readpath/internal/text"
)

// smallLibrary is the size below which votes are too few to trust.
const smallLibrary = 500

// rankAuto puts the question to the learned ranker. own says that the user wrote the seeds.
func (q *question) rankAuto(ctx context.Context, own bool) (*auto.Ranking, error) {
	if papers := q.Summary.Papers; papers > 0 && papers < smallLibrary {
		q.warn(WarnSmallLibrary, "The library has only %s, so key work may be missing. Import or harvest more.", text.Counted(papers, "paper"))
	}
	r, err := auto.Rank(ctx, q.View, auto.Question{
		Topic: q.topic, Papers: q.seeds, Own: own, Rejected: q.notRelevant, Hidden: q.hidden, Filter: q.filter, Size: q.size,
	})
	if err != nil {
		return nil, err
	}
	if q.topic != "" && len(r.Candidates) > 0 && !r.HasTopic() {
		q.warn(WarnWeakMatch, "No paper that may be listed is plainly about %s. These are the nearest.", quote(q.topic))
	}
	r.Vary()
	return r, nil
}

// fromAuto scores each paper by its odds against the best one.
func (q *question) fromAuto(r *auto.Ranking) ranking {
	ranked := ranking{papers: make([]subgraph.Scored, len(r.Candidates))}
	for i, c := range r.Candidates {
		ranked.papers[i] = subgraph.Scored{Node: c.Node, Score: math.Exp(c.Score - r.Candidates[0].Score)}
	}
	if q.topic != "" {
		ranked.matches = r.Matches()
	}
	ranked.explain = func(p subgraph.Scored) []Reason {
		var terms []Reason
		for _, reason := range r.Explain(r.Candidate(p.Key)) {
			terms = append(terms, Reason{Code: reason.Code, Text: reason.Text, Weight: reason.Term, Evidence: reason.Evidence})
		}
		return terms
	}
	return ranked
}

func (q *question) autoList(ctx context.Context, mix *Mix) (*List, error) {
	r, err := q.rankAuto(ctx, false)
	if err != nil {
		return nil, err
	}
	ranked := q.fromAuto(r)
	return q.list(ranked, valueOr(mix, Mix{}).filledFrom(q.defaultMix(r, q.labeller(ranked)), q.size)), nil
}

// defaultMix asks for a survey, and some popular and recent papers, as far as
// the ranking has ones that belong: a list is not padded to look balanced.
func (q *question) defaultMix(r *auto.Ranking, labels labeller) *Mix {
	surveys, recent := min(q.size/5, 1), q.size/5
	if r.Kind == auto.Keyword {
		// Votes favour the old, so a field's list is held to be as recent as the field is.
		surveys = (q.size + 5) / 10
		recent = min(recent/2+int(math.Round(labels.share(r.Matches(), Recent)*float64(q.size))), 3*q.size/5)
	}
	available := func(label Label, wanted int) *int {
		found := 0
		for place, c := range r.Candidates {
			if !labels.is(c.Node, label) {
				continue
			}
			if found == wanted || !q.belongs(c, place) {
				break
			}
			found++
		}
		return &found
	}
	return &Mix{Surveys: available(Survey, surveys), Popular: available(Popular, q.size/10), Recent: available(Recent, recent)}
}

// belongs reports whether the candidate at a place in the ranking may be moved up into the answer.
func (q *question) belongs(c *auto.Candidate, place int) bool {
	return place < 3*q.size || c.HasEveryWord()
}

func (q *question) autoRelated(ctx context.Context, own bool) (ranking, error) {
	r, err := q.rankAuto(ctx, own)
	if err != nil {
		return ranking{}, err
	}
	return q.fromAuto(r), nil
}
