package derive

import (
	"cmp"
	"context"
	"slices"
	"strings"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/text"
)

const (
	// maxTopics bounds the statistics that every process keeps.
	maxTopics = 50_000
	// glossarySample is how many papers teach the glossary.
	glossarySample = 50_000
	// derivedKeywords is about as many as authors give.
	derivedKeywords = 5
)

// deriveKeywords gives keywords to the papers whose authors gave none.
func (d *derivation) deriveKeywords(ctx context.Context) error {
	var sample, lacking []paper.Key
	step := len(d.items)/glossarySample + 1
	for i, it := range d.items {
		if it.hasTitle && i%step == 0 {
			sample = append(sample, it.key)
		}
		if it.hasTitle && len(it.context.Keywords) == 0 {
			lacking = append(lacking, it.key)
		}
	}
	if len(lacking) == 0 {
		return nil
	}
	var works []*paper.Work
	if err := d.eachPaper(ctx, "learning phrases", sample, func(p *paper.Paper) { works = append(works, &p.Work) }); err != nil {
		return err
	}
	glossary := text.NewGlossary(works)
	return d.eachPaper(ctx, "deriving keywords", lacking, func(p *paper.Paper) {
		derived := &d.items[d.places[p.Key]].context
		derived.DerivedKeywords = glossary.KeyPhrases(&p.Work, derivedKeywords)
		derived.Keywords = d.keywords.add(derived.DerivedKeywords)
	})
}

func (d *derivation) eachPaper(ctx context.Context, stage string, keys []paper.Key, visit func(*paper.Paper)) error {
	slices.Sort(keys)
	done := 0
	for batch := range slices.Chunk(keys, batchSize) {
		papers, err := d.store.Papers(ctx, batch)
		if err != nil {
			return err
		}
		for _, p := range papers {
			visit(p)
		}
		done += len(batch)
		d.Progress(stage, done, len(keys))
	}
	return nil
}

// keywordTally counts papers by the spelling of their keywords.
type keywordTally struct{ spellings map[string]*spelling }

type spelling struct {
	term   text.Term
	papers int
}

// add counts one paper's keywords, and returns their terms, sorted and distinct.
func (t *keywordTally) add(keywords []string) []text.Term {
	if t.spellings == nil {
		t.spellings = map[string]*spelling{}
	}
	var terms []text.Term
	for _, keyword := range keywords {
		s := t.spellings[keyword]
		if s == nil {
			s = &spelling{term: text.Phrase(keyword)}
			t.spellings[strings.Clone(keyword)] = s
		}
		if s.term != 0 && !slices.Contains(terms, s.term) {
			s.papers++
			terms = append(terms, s.term)
		}
	}
	slices.Sort(terms)
	return terms
}

// commonest returns the keywords in their usual spellings, commonest first.
func (t *keywordTally) commonest() []store.KeywordCount {
	all := make([]store.KeywordCount, 0, len(t.spellings))
	for keyword, s := range t.spellings {
		if s.papers > 0 {
			all = append(all, store.KeywordCount{Keyword: keyword, Count: s.papers})
		}
	}
	slices.SortFunc(all, commonestFirst)

	var topics []store.KeywordCount
	places := map[text.Term]int{}
	for _, k := range all {
		term := t.spellings[k.Keyword].term
		if place, ok := places[term]; ok {
			topics[place].Count += k.Count
		} else {
			places[term], topics = len(topics), append(topics, k)
		}
	}
	slices.SortFunc(topics, commonestFirst)
	return topics[:min(len(topics), maxTopics)]
}

func commonestFirst(a, b store.KeywordCount) int {
	return cmp.Or(cmp.Compare(b.Count, a.Count), cmp.Compare(a.Keyword, b.Keyword))
}
