package bleve

import (
	"context"
	"errors"
	"iter"

	"github.com/blevesearch/bleve/v2/index/scorch"

	"readpath/internal/search"
)

const (
	// buildBatch bounds the memory of a rebuild: a waiting document takes about 10 kB.
	buildBatch = 20_000
	// buildFanIn merges up to ten million documents in one pass.
	buildFanIn = 500
)

// build writes a generation of one segment into an empty directory.
func build(ctx context.Context, path string, documents iter.Seq2[search.Document, error], stamp string) error {
	builder, err := scorch.NewBuilder(map[string]any{
		"path": path, "buildPathPrefix": path, "batchSize": buildBatch, "mergeMax": buildFanIn,
		"internal": map[string][]byte{stampKey: []byte(stamp)},
	})
	if err != nil {
		return err
	}
	empty := true
	for doc, err := range documents {
		empty = false
		if err == nil {
			err = ctx.Err()
		}
		if err == nil {
			err = builder.Index(newDocument(&doc))
		}
		if err != nil {
			return err
		}
	}
	if err := ctx.Err(); err != nil {
		return err
	}
	if empty { // which the builder cannot do
		return buildEmpty(path, stamp)
	}
	return builder.Close()
}

func buildEmpty(path, stamp string) error {
	g, err := openGeneration(path, false)
	if err != nil {
		return err
	}
	return errors.Join(g.setStamp(stamp), g.close())
}
