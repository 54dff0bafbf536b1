package derive

import (
	"context"

	"readpath/internal/embedding"
	"readpath/internal/store"
	"readpath/internal/text"
)

// spaceSample is how many papers teach the embedding space.
const spaceSample = 25_000

// sampleStep is the distance between two sampled places of the outline.
func (o *outline) sampleStep() int32 { return int32(len(o.items)/spaceSample + 1) }

// countTerms also samples the library, so that embed needs one more pass and not two.
func (d *derivation) countTerms(ctx context.Context) error {
	var tally text.Tally
	step := d.sampleStep()
	d.sample = make([]text.Document, (int32(len(d.items))+step-1)/step)
	err := d.eachText(ctx, "counting terms", func(place int32, doc *text.Document) {
		tally.Add(doc)
		if place%step == 0 {
			d.sample[place/step] = *doc
		}
	})
	d.vocabulary = tally.Vocabulary()
	return err
}

func (d *derivation) embed(ctx context.Context) error {
	space := embedding.Learn(d.sample, d.vocabulary)
	own := make([]embedding.Packed, len(d.items))
	err := d.eachText(ctx, "learning vectors", func(place int32, doc *text.Document) { own[place] = space.Embed(doc) })
	if err != nil {
		return err
	}
	var sampled []embedding.Packed
	for place, packed := range embedding.InContext(d.graph, own) {
		d.items[place].context.Embedding = packed
		if int32(place)%d.sampleStep() == 0 {
			sampled = append(sampled, packed)
		}
	}
	d.lexicon = embedding.NewLexicon(d.sample, sampled)
	d.sample = nil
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
