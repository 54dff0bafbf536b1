package recommend

import (
	"context"
	"math"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/subgraph"
	"readpath/internal/text"
)

const (
	// The thresholds that did best in Sugiyama and Kan, for one paper and for more.
	juniorThreshold = 0.2
	seniorThreshold = 0.4
	// maxHistory bounds the papers of a profile that count, newest first.
	maxHistory = 50
	// linkedCandidates is how many candidates come from citations, beside those from text search.
	linkedCandidates = 50
)

// recentInterests is Sugiyama and Kan (2010): candidates in the context of
// their citations, by cosine with a profile of the researcher's recent papers.
func (q *question) recentInterests(ctx context.Context, o ProfileOptions) (ranking, error) {
	threshold := seniorThreshold
	if len(q.seeds) == 1 {
		threshold = juniorThreshold
	}
	threshold = valueOr(o.PruneBelow, threshold)
	own := q.newFeatures(o.ProfileContext, o.NeighbourWeighting, threshold, (*text.Document).TF)
	theirs := q.newFeatures(o.CandidateContext, o.NeighbourWeighting, threshold,
		func(d *text.Document) text.Vector { return d.TFIDF(q.Vocabulary) })

	history := first(slices.DeleteFunc(slices.Clone(q.seeds), func(p *store.Node) bool {
		return yearsApart(q.seeds[0], p) > o.HistoryYears
	}), maxHistory)
	if err := own.fetch(ctx, history); err != nil {
		return ranking{}, err
	}
	profile := own.profile(history, o)
	candidates, err := q.candidatesFor(ctx, profile, history)
	if err != nil {
		return ranking{}, err
	}
	if err := theirs.fetch(ctx, candidates); err != nil {
		return ranking{}, err
	}

	var papers []subgraph.Scored
	for _, candidate := range candidates {
		if cosine := profile.Dot(theirs.inContext(candidate).Unit()); cosine > 0 {
			papers = append(papers, subgraph.Scored{Node: candidate, Score: cosine})
		}
	}
	subgraph.Sort(papers)
	return ranking{papers: papers, explain: func(p subgraph.Scored) []Reason { return theirs.terms(p.Node, profile, history) }}, nil
}

// profile returns the unit vector of equation 7, for papers that are newest first:
//
//	P = F(newest) + Σ W(newest, p)·F(p) over the older papers p
func (f *features) profile(history []*store.Node, o ProfileOptions) text.Vector {
	sum, newest := text.Sum{}, history[0]
	sum.Add(f.inContext(newest), 1)
	for _, older := range history[1:] {
		weight := math.Exp(-o.Forgetting * float64(yearsApart(newest, older)))
		if o.HistoryWeighting != WeightForgetting {
			weight = f.weight(o.HistoryWeighting, newest, older)
		}
		sum.Add(f.inContext(older), weight)
	}
	return sum.Vector().Unit()
}

// candidatesFor stands in for the paper's scan of a whole collection. It returns
// the profile's text matches, the newest citers of the researcher's papers,
// and what those and the papers' references cite most.
func (q *question) candidatesFor(ctx context.Context, profile text.Vector, history []*store.Node) ([]*store.Node, error) {
	query := slices.Clone(profile)
	for i := range query {
		query[i].Weight *= q.Vocabulary.IDF(query[i].Term)
	}
	matches, err := q.match(ctx, query.Top(maxQueryTerms), topicSize, store.Parts{})
	if err != nil {
		return nil, err
	}
	var citers, cited []paper.Key
	for _, own := range history {
		citers, cited = append(citers, own.Citers...), append(cited, referencesOf(own)...)
	}
	coCited, err := q.CoCited(ctx, first(distinct(slices.Concat(cited, citers)), coCitedBudget), leastCoCiters, coCitedBudget)
	if err != nil {
		return nil, err
	}
	keys := slices.DeleteFunc(distinct(alternate(countedKeys(coCited), citers)), func(key paper.Key) bool { return q.hidden[key] })
	linked, err := q.Fetch(ctx, first(keys, linkedCandidates), store.Parts{})
	if err != nil {
		return nil, err
	}
	return extend(nodesOf(matches), slices.DeleteFunc(linked, func(node *store.Node) bool { return !q.admits(node) })), nil
}

// terms splits a candidate's product with the profile between its own text and its context.
func (f *features) terms(p *store.Node, profile text.Vector, history []*store.Node) []Reason {
	var neighbours []subgraph.Scored
	var borrowed float64
	for _, n := range f.kept(p) {
		if n.Score *= profile.Dot(f.of(n.Node).vector); n.Score > 0 {
			neighbours, borrowed = append(neighbours, n), borrowed+n.Score
		}
	}
	subgraph.Sort(neighbours)
	units := make([]text.Vector, len(history))
	for i, own := range history {
		units[i] = slices.Clone(f.of(own).vector).Unit()
	}
	vector := f.of(p).vector
	return []Reason{
		because("SIMILAR_CONTEXT", borrowed, store.Keys(nodesOf(neighbours)),
			"Cites or is cited by %s close to your recent work", text.Counted(len(neighbours), "paper")),
		because("SIMILAR_TEXT", profile.Dot(vector), closestTo(vector, history, units),
			"Its title, abstract and keywords are like those of your recent work"),
	}
}
