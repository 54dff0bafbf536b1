package recommend

import (
	"readpath/internal/store"
	"readpath/internal/subgraph"
)

// blend is α·text + β·rank (Ekstrand et al. 2010, section 3.3). The text score
// is scaled to a maximum of 1, as the rank is, so that one pair of
// coefficients suits queries of any length.
type blend struct {
	name        string
	of          func(*store.Node) float32
	alpha, beta float64
}

// blends has the coefficients that TestBlendsAreAsFitted finds.
var blends = map[CbfVariant]blend{
	CBFBlendPageRank: {"PageRank", func(n *store.Node) float32 { return n.PageRank }, 8.8, 4.4},
	CBFBlendHITS:     {"HITS authority", func(n *store.Node) float32 { return n.Authority }, 8.8, 4.1},
	CBFBlendSALSA:    {"SALSA authority", func(n *store.Node) float32 { return n.SALSA }, 8.7, 4.4},
}

// features returns the text score and the rank of the paper at a place in the plain ranking.
func (b blend) features(plain ranking, place int) (text, rank float64) {
	p := plain.papers[place]
	return p.Score / plain.papers[0].Score, float64(b.of(p.Node))
}

func (b blend) rank(plain ranking) ranking {
	places := placesOf(nodesOf(plain.papers))
	return ranking{
		papers: scoreBy(plain.papers, func(place int) float64 {
			text, rank := b.features(plain, place)
			return b.alpha*text + b.beta*rank
		}),
		explain: func(p subgraph.Scored) []Reason {
			text, rank := b.features(plain, int(places[p.Key]))
			similar := plain.explain(p)[0]
			similar.Weight = b.alpha * text
			return []Reason{
				because("GLOBAL_RANK", b.beta*rank, nil, "Has a %s of %.2g, where the library's top paper has 1", b.name, rank),
				similar,
			}
		},
	}
}
