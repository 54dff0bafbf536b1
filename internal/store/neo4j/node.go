package neo4j

import (
	"context"
	"errors"
	"slices"

	"readpath/internal/store"
)

// rowsPerUpdate bounds the server's memory for a change that need not be atomic.
const rowsPerUpdate = 2500

// nodeRow is what decodeNode reads of a node p, given partParams.
const nodeRow cypher = `[p.key, p._facts, p._scores,
  CASE WHEN $in.withText THEN p._text END,
  CASE WHEN $in.withContext THEN p._context END,
  CASE WHEN $in.withReferences THEN p._references END,
  CASE WHEN $in.withCiters > 0 THEN p._newestCiters[..$in.withCiters] END]`

func partParams(parts store.Parts) params {
	return params{
		"withText": parts.Text, "withContext": parts.Context, "withReferences": parts.References, "withCiters": parts.Citers,
	}
}

func decodeNode(row value) (*store.Node, error) {
	n := &store.Node{Key: row.at(0).key(), References: each(row.at(5), unpackCitation), Citers: row.at(6).keys()}
	return n, errors.Join(
		n.Facts.Decode(row.at(1).bytes()),
		decodePart(row.at(2), n.Scores.Decode),
		decodePart(row.at(3), n.Text.Decode),
		decodePart(row.at(4), n.Context.Decode),
	)
}

func decodePart(part value, decode func([]byte) error) error {
	if part.null() {
		return nil
	}
	return decode(part.bytes())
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
