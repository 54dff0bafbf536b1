package derive

import (
	"context"

	"readpath/internal/embedding"
	"readpath/internal/store"
	"readpath/internal/text"
)

// spaceSample is how many papers teach the embedding space.
const spaceSample = 25_000

// countTerms also samples the library, so that embed needs one more pass and not two.
func (d *derivation) countTerms(ctx context.Context) error {
	var tally text.Tally
	step := int32(len(d.items)/spaceSample + 1)
	sample := make([]text.Document, int32(len(d.items))/step+1)
	err := d.eachText(ctx, "counting terms", func(place int32, doc *text.Document) {
		tally.Add(doc)
		if place%step == 0 {
			sample[place/step] = *doc
		}
	})
	d.vocabulary = tally.Vocabulary()
	d.space = embedding.Learn(sample, d.vocabulary)
	return err
}

func (d *derivation) embed(ctx context.Context) error {
	own := make([]embedding.Packed, len(d.items))
	err := d.eachText(ctx, "learning vectors", func(place int32, doc *text.Document) { own[place] = d.space.Embed(doc) })
	if err != nil {
		return err
	}
	for place, packed := range embedding.InContext(d.graph, own) {
		d.items[place].context.Embedding = packed
	}
	return nil
}

// eachText visits the text of every paper, with its place in the outline.
func (d *derivation) eachText(ctx context.Context, stage string, visit func(int32, *text.Document)) error {
	done := 0
	for node, err := range d.store.ScanNodes(ctx, store.Parts{Text: true}) {
		if err != nil {
			return err
		}
		visit(d.places[node.Key], &node.Text)
		if done++; done%batchSize == 0 {
			d.Progress(stage, done, len(d.items))
		}
	}
	return nil
}
