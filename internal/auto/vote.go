package auto

import (
	"context"
	"math"
	"slices"

	"readpath/internal/text"
)

// ballot is what the peers say of a candidate. Each kind of vote adds up to 1 over the peers.
type ballot struct {
	// votes is the voice of the peers that cite the candidate. sharpVotes hears
	// the closest peers more, broadVotes less, and thriftyVotes those with short reference lists.
	votes, sharpVotes, broadVotes, thriftyVotes float64
	// secondVotes hears the peers by how well they agree with the first vote.
	secondVotes float64
	// givenVotes hears them by how many of the user's papers they cite.
	givenVotes float64
	// possibleVotes is the voice of the peers that are late enough to cite the candidate.
	possibleVotes float64
	// inherited is the votes that flow on from the papers that cite the
	// candidate: the second step of a random walk from the peers.
	inherited float64
	// agreement is the votes for the candidate's own references.
	agreement float64
	// authorVoice and authorVotes are the standing of its best-known author, in other papers.
	authorVoice, authorVotes float64
	voters                   int
}

// hear gives each peer its voice: the softmax of its likeness.
func (p *pool) hear(model weights) {
	best := math.Inf(-1)
	for _, c := range p.peers {
		c.likeness = model.score(c) - rejectionPenalty*c.rejection
		best = max(best, c.likeness)
	}
	var total float64
	for _, c := range p.peers {
		if c.likeness -= best; !p.focus.rejected.has(c.Key) {
			c.voice = math.Exp(c.likeness)
			total += c.voice
		}
	}
	for _, c := range p.peers {
		c.voice = ratio(c.voice, total)
	}
}

// elect adds the most voted papers to the pool, and counts every candidate's ballot.
func (p *pool) elect(ctx context.Context, peerModel weights) error {
	p.hear(peerModel)
	votes := tally{}
	for _, c := range p.peers {
		for _, citation := range c.References {
			votes[citation.To] += c.voice
		}
	}
	q := p.question
	// What a researcher cites already is no answer, and must not use up the places.
	elected := votes.top(max(electedPapers, 2*q.Size) + min(len(p.focus.cited), electedPapers))
	if !q.Filter.IsZero() {
		confined, err := p.view.Match(ctx, p.expanded, q.Filter, max(textMatches, q.Size), wholeNode)
		if err != nil {
			return err
		}
		elected = append(elected, keysOfScored(confined)...)
	}
	added, err := p.add(ctx, elected)
	if err != nil {
		return err
	}
	if len(p.peers) > 0 {
		offset := peerModel.score(p.peers[0]) - rejectionPenalty*p.peers[0].rejection - p.peers[0].likeness
		for _, c := range added {
			c.likeness = min(peerModel.score(c)-offset, 0)
		}
	}
	p.countVotes(votes)
	p.passVotesOn()
	p.countPossibleVotes()
	p.rateAuthors()
	return nil
}

func (p *pool) countVotes(votes tally) {
	for _, c := range p.all {
		for _, citation := range c.References {
			c.agreement += votes[citation.To] - c.voice
		}
		c.agreement = max(c.agreement, 0) / math.Sqrt(float64(len(c.References)+3))
	}
	var total ballot
	for _, peer := range p.peers {
		b := peer.cast()
		total.add(&b)
		for _, citation := range peer.References {
			if c := p.byKey[citation.To]; c != nil {
				c.add(&b)
			}
		}
	}
	for _, c := range p.all {
		c.sharpVotes, c.broadVotes = ratio(c.sharpVotes, total.sharpVotes), ratio(c.broadVotes, total.broadVotes)
		c.thriftyVotes, c.secondVotes = ratio(c.thriftyVotes, total.thriftyVotes), ratio(c.secondVotes, total.secondVotes)
		c.givenVotes = ratio(c.givenVotes, total.givenVotes)
	}
}

func (c *Candidate) cast() ballot {
	if c.voice == 0 || len(c.References) == 0 {
		return ballot{}
	}
	return ballot{
		votes: c.voice, sharpVotes: c.voice * c.voice, broadVotes: math.Sqrt(c.voice),
		thriftyVotes: c.voice / float64(len(c.References)+3),
		secondVotes:  c.voice * c.agreement * c.agreement,
		givenVotes:   c.citesGiven * c.citesGiven / math.Sqrt(float64(len(c.References))),
		voters:       1,
	}
}

func (b *ballot) add(cast *ballot) {
	b.votes += cast.votes
	b.sharpVotes += cast.sharpVotes
	b.broadVotes += cast.broadVotes
	b.thriftyVotes += cast.thriftyVotes
	b.secondVotes += cast.secondVotes
	b.givenVotes += cast.givenVotes
	b.voters += cast.voters
}

func (p *pool) passVotesOn() {
	for _, citer := range p.all {
		for _, citation := range citer.References {
			if c := p.byKey[citation.To]; c != nil {
				c.inherited += citer.votes / math.Sqrt(float64(len(citer.References)))
			}
		}
	}
}

// countPossibleVotes also sets lag, so that "old" means old for the field.
func (p *pool) countPossibleVotes() {
	var voiceAtAge [42]float64
	var lags, cast float64
	for _, peer := range p.peers {
		voiceAtAge[int(peer.age)] += peer.voice
	}
	for _, c := range p.all {
		for _, voice := range voiceAtAge[:int(c.age)] {
			c.possibleVotes += voice
		}
		c.possibleVotes += voiceAtAge[int(c.age)] / 3
		lags, cast = lags+c.votes*c.age, cast+c.votes
	}
	for _, c := range p.all {
		c.lag = c.age / (1 + ratio(lags, cast))
	}
}

func (p *pool) rateAuthors() {
	type standing struct{ voice, votes float64 }
	authors := map[text.Term]standing{}
	for _, c := range p.all {
		for _, author := range c.Context.Authors {
			s := authors[author]
			authors[author] = standing{s.voice + c.voice, s.votes + c.votes}
		}
	}
	for _, c := range p.all {
		for _, author := range c.Context.Authors {
			c.authorVoice = max(c.authorVoice, authors[author].voice-c.voice)
			c.authorVotes = max(c.authorVotes, authors[author].votes-c.votes)
		}
	}
}

// eligible returns the candidates that may be answers.
func (p *pool) eligible() []*Candidate {
	return slices.DeleteFunc(slices.Clone(p.all), func(c *Candidate) bool { return !p.question.Admits(c.Node) })
}
