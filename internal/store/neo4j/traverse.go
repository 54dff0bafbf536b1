package neo4j

import (
	"context"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// hop takes a traversal one step on, from the papers in frontier. It follows
// citers by the list of the newest, since the incoming CITES have no order and
// a famous paper has 100,000 of them.
const hop cypher = `
CALL (frontier, reached) {
  WITH frontier, [p IN reached | p.key] AS seen WHERE size(reached) < $in.budget
  UNWIND frontier AS p
  CALL (p) {
    MATCH (p)-[:CITES]->(cited) WHERE $in.references RETURN cited.key AS key
    UNION
    UNWIND CASE WHEN $in.citers > 0 THEN p._newestCiters[..$in.citers] END AS key RETURN key
  }
  WITH key WHERE NOT key IN seen
  WITH key, count(*) AS links ORDER BY links DESC, key
  MATCH (p:Paper {key: key})
  WITH p LIMIT $in.budget
  RETURN collect(p) AS next
}
WITH next AS frontier, (reached + next)[..$in.budget] AS reached`

const (
	start cypher = `
UNWIND $in.from AS key
MATCH (p:Paper {key: key})
WITH collect(DISTINCT p)[..$in.budget] AS frontier
WITH frontier, frontier AS reached`

	finish = ` RETURN [p IN reached | ` + nodeRow + `]`

	oneHopQuery  = start + hop + finish
	twoHopsQuery = start + hop + hop + finish
)

// Neighbourhood implements store.Reader.
func (s *Store) Neighbourhood(ctx context.Context, t store.Traversal) ([]*store.Node, error) {
	query := oneHopQuery
	if t.Hops > 1 {
		query = twoHopsQuery
	}
	p := partParams(store.Parts{References: true})
	p["from"], p["references"], p["citers"], p["budget"] = t.From, t.References, t.Citers, max(t.Budget, 0)
	return readRows(ctx, s.read, query, p, decodeNode)
}

// coCitedQuery has a hint and a subquery so that it starts from the citers.
// Left to its statistics, the planner sometimes scans an index instead.
const coCitedQuery cypher = `
UNWIND $in.citers AS key
MATCH (citer:Paper {key: key}) USING INDEX SEEK citer:Paper(key)
CALL (citer) { MATCH (citer)-[:CITES]->(cited) RETURN cited }
WITH cited, count(*) AS citers WHERE citers >= $in.atLeast
WITH cited, citers ORDER BY citers DESC, cited.id LIMIT $in.limit
RETURN collect([cited.key, citers])`

// CoCited implements store.Reader.
func (s *Store) CoCited(ctx context.Context, citers []paper.Key, atLeast, limit int) ([]store.Count, error) {
	distinct := slices.Compact(slices.Sorted(slices.Values(citers)))
	rows, err := s.read(ctx, coCitedQuery, params{"citers": distinct, "atLeast": atLeast, "limit": max(limit, 0)})
	return each(rows, func(row value) store.Count { return store.Count{Key: row.at(0).key(), Count: row.at(1).int()} }), err
}
