package neo4j

import (
	"context"
	"errors"
	"slices"

	"readpath/internal/store"
	"readpath/internal/wire"
)

// rowsPerUpdate bounds the server's memory for a change that need not be atomic.
const rowsPerUpdate = 2500

// nodeRow is what decodeNode reads of a node p, given partParams.
const nodeRow cypher = `[p.key, p._facts,
  CASE WHEN $in.withText THEN p._text ELSE false END,
  CASE WHEN $in.withReferences THEN p._references ELSE false END,
  p._scores,
  CASE WHEN $in.withContext THEN p._context END,
  CASE WHEN $in.withCiters > 0 THEN p._newestCiters[..$in.withCiters] END]`

func partParams(parts store.Parts) params {
	return params{
		"withText": parts.Text, "withContext": parts.Context, "withReferences": parts.References, "withCiters": parts.Citers,
	}
}

func decodeNode(row value) (*store.Node, error) {
	key, facts, text, references := row.at(0), row.at(1), row.at(2), row.at(3)
	// Every paper has these; a part that was not asked for is false.
	if key.null() || text.null() || references.null() {
		return nil, wire.ErrCorrupt
	}
	n := &store.Node{Key: key.key(), References: each(references, unpackCitation), Citers: row.at(6).keys()}
	return n, errors.Join(
		n.Facts.Decode(facts.bytes()),
		decodePart(text, n.Text.Decode),
		decodePart(row.at(4), n.Scores.Decode),
		decodePart(row.at(5), n.Context.Decode),
	)
}

func decodePart(part value, decode func([]byte) error) error {
	if encoded := part.bytes(); encoded != nil {
		return decode(encoded)
	}
	return nil
}

const writeDerivedQuery cypher = `
UNWIND $in.rows AS row
MATCH (p:Paper {key: row.key})
SET p += row.properties`

// WriteDerived implements store.Writer.
func (s *Store) WriteDerived(ctx context.Context, derived []store.Derived) error {
	return updateInSteps(ctx, s, writeDerivedQuery, derived, func(d store.Derived) params {
		newest := min(len(d.Citers), store.MaxCiters)
		return params{"key": d.Key, "properties": params{
			"pageRank": d.Scores.PageRank, "authority": d.Scores.Authority, "hub": d.Scores.Hub,
			"inDegree": d.Scores.InDegree, "outDegree": d.Scores.OutDegree, "survey": d.Scores.Survey,

			"_scores": d.Scores.Encode(nil), "_context": d.Context.Encode(nil),
			// Neo4j reads a list whole, so the citers that few requests want are kept apart.
			"_newestCiters": listOrNull(d.Citers[:newest]), "_olderCiters": listOrNull(d.Citers[newest:]),
		}}
	})
}

// updateInSteps runs a query on a $in.rows entry for each item, in as many transactions as that takes.
func updateInSteps[T, R any](ctx context.Context, s *Store, query cypher, items []T, row func(T) R) error {
	for step := range slices.Chunk(items, rowsPerUpdate) {
		rows := column(step, row)
		if err := s.update(ctx, func(t *transaction) { t.run(query, params{"rows": rows}) }); err != nil {
			return err
		}
	}
	return nil
}
