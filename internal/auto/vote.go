package auto

import (
	"context"
	"math"
	"slices"

	"readpath/internal/paper"
)

// elect lets the peers vote, adds the most voted papers to the pool, and fills
// in every candidate's ballot.
func (p *pool) elect(ctx context.Context, peerModel weights) error {
	best := p.hear(peerModel)
	votes := tally{}
	for _, peer := range p.peers {
		for _, citation := range peer.References {
			votes[citation.To] += peer.voice
		}
	}
	elected, err := p.nominate(ctx, votes)
	if err != nil {
		return err
	}
	added, err := p.add(ctx, elected)
	if err != nil {
		return err
	}
	for _, c := range added {
		c.likeness = min(math.Exp(peerModel.score(c)-best), 1)
	}
	p.count(votes)
	return nil
}

// hear gives each peer its voice, the softmax of its score, and returns the best score.
func (p *pool) hear(model weights) (best float64) {
	best = math.Inf(-1)
	for _, c := range p.peers {
		c.Score = model.score(c) - rejectionPenalty*c.rejection
		best = max(best, c.Score)
	}
	var total float64
	for _, c := range p.peers {
		if !p.focus.rejected.has(c.Key) {
			c.likeness = math.Exp(c.Score - best)
			total += c.likeness
		}
	}
	for _, c := range p.peers {
		c.voice = ratio(c.likeness, total)
	}
	return best
}

// nominate returns the papers to fetch as candidates. It reaches further down
// for as many as the question is known to rule out, and asks the index for
// papers inside a filter, which the votes may miss altogether.
func (p *pool) nominate(ctx context.Context, votes tally) ([]paper.Key, error) {
	q := p.question
	nominees := votes.top(max(electedPapers, 2*q.Size) + min(q.Excluded, maxExcluded))
	open := len(p.eligible()) + len(nominees) - q.Excluded
	if q.Filter.IsZero() && (q.Excluded == 0 || open >= 2*q.Size) {
		return nominees, nil
	}
	more, err := p.view.Match(ctx, p.expanded, q.Filter, textMatches+q.Size+q.Excluded, wholeNode)
	return append(nominees, keysOfScored(more)...), err
}

// eligible returns the candidates that may be answers.
func (p *pool) eligible() []*Candidate {
	return slices.DeleteFunc(slices.Clone(p.all), func(c *Candidate) bool { return !p.question.Admits(c.Node) })
}
