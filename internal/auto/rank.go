package auto

import (
	"cmp"
	"context"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/subgraph"
)

const (
	// rejectionPenalty is set by hand, as no library records what its readers
	// reject. It puts a twin of a rejected paper behind most of a list.
	rejectionPenalty = 8
	// For a keyword, these keep a list to its topic, and are set by hand too.
	// strayPenalty is for a paper that no paper on the topic cites, and thinPenalty for one that just one does.
	strayPenalty, thinPenalty = 5, 1.5
	// titleBonus lets in papers that are plainly on the topic and too new for votes.
	titleBonus = 1
	// whole is a share of 1, less rounding.
	whole = 0.999
)

// Ranking is the answer to a question.
type Ranking struct {
	// Candidates holds the papers that the question admits, best first.
	Candidates []*Candidate

	pool  *pool
	kind  Kind
	model weights
	// baseline is the mean of each term over the candidates.
	baseline [reasons]float64
	// closest holds the peers with the most voice, loudest first.
	closest []*Candidate
}

// Rank answers a question with the shipped models.
func Rank(ctx context.Context, view *subgraph.View, q Question) (*Ranking, error) {
	return shipped()[q.Kind()].rank(ctx, view, &q)
}

func (model Model) rank(ctx context.Context, view *subgraph.View, q *Question) (*Ranking, error) {
	p, err := gather(ctx, view, q)
	if err != nil {
		return nil, err
	}
	if err := p.elect(ctx, newWeights(peerSignals, model.Peers)); err != nil {
		return nil, err
	}
	r := &Ranking{
		Candidates: p.eligible(),
		pool:       p, kind: q.Kind(), model: newWeights(candidateSignals, model.Candidates), closest: p.closestPeers(),
	}
	for _, c := range r.Candidates {
		terms := r.terms(c)
		c.Score = sum(terms) - rejectionPenalty*c.rejection
		for reason, term := range terms {
			r.baseline[reason] += term / float64(len(r.Candidates))
		}
	}
	if r.kind == Keyword {
		r.keepToTopic()
	}
	r.sort()
	return r, nil
}

// Matches returns the text matches of the question, best first, whether it admits them or not.
func (r *Ranking) Matches() []subgraph.Scored { return r.pool.matches }

// Candidate returns a paper of the pool, or nil.
func (r *Ranking) Candidate(key paper.Key) *Candidate { return r.pool.byKey[key] }

// keepToTopic favours the papers that are on a short topic, and what those cite.
func (r *Ranking) keepToTopic() {
	support := map[paper.Key]int{}
	for _, c := range r.pool.all {
		if c.OnTopic() && !r.pool.focus.rejected.has(c.Key) {
			for _, citation := range c.References {
				support[citation.To]++
			}
		}
	}
	for _, c := range r.Candidates {
		switch {
		case c.OnTopic():
		case support[c.Key] == 0:
			c.Score -= strayPenalty
		case support[c.Key] == 1:
			c.Score -= thinPenalty
		}
	}
}

// terms returns a candidate's score by reason, less the penalties.
func (r *Ranking) terms(c *Candidate) [reasons]float64 {
	terms := r.model.terms(c)
	if r.kind == Keyword && c.titlePhrased > whole {
		terms[matchesTopic] += titleBonus
	}
	return terms
}

// OnTopic reports whether the paper has the topic as a keyword or a phrase, or all its words in the title.
func (c *Candidate) OnTopic() bool { return c.keyword == 1 || c.phrased > whole || c.titled > whole }

func (r *Ranking) sort() {
	slices.SortFunc(r.Candidates, func(a, b *Candidate) int {
		return cmp.Or(cmp.Compare(b.Score, a.Score), cmp.Compare(a.ID, b.ID))
	})
}

// closestPeers is how many peers the reasons count among.
const closestPeers = 100

func (p *pool) closestPeers() []*Candidate {
	peers := slices.DeleteFunc(slices.Clone(p.peers), func(c *Candidate) bool { return c.voice == 0 })
	slices.SortStableFunc(peers, func(a, b *Candidate) int { return cmp.Compare(b.voice, a.voice) })
	return peers
}
