package harvest

import (
	"context"
	"slices"

	"readpath/internal/paper"
)

func (r *run) fetchList(ctx context.Context, q query, upTo int) error {
	for cursor := "*"; cursor != "" && r.taken < upTo; {
		p, err := r.client.fetch(ctx, q.at(cursor))
		if err != nil {
			return err
		}
		r.take(p, "", upTo)
		if len(p.works)+p.untitled == 0 || p.next == cursor {
			break
		}
		cursor = p.next
	}
	return nil
}

// fetchByID returns the ids that OpenAlex lacks, and how many there was no room to ask for.
func (r *run) fetchByID(ctx context.Context, ids []paper.ID, upTo int) (missing []paper.ID, unasked int, err error) {
	for {
		if ids = slices.DeleteFunc(ids, func(id paper.ID) bool { return r.seen[id] }); len(ids) == 0 || r.taken >= upTo {
			return missing, len(ids), nil
		}
		batch := nextBatch(ids, upTo-r.taken)
		if len(batch) > 1 {
			p, err := r.client.fetch(ctx, oneOf(batch).at("*"))
			if err != nil {
				return missing, 0, err
			}
			r.take(p, "", upTo)
		}
		lacking, err := r.fetchEach(ctx, batch, upTo)
		if missing = append(missing, lacking...); err != nil {
			return missing, 0, err
		}
	}
}

// fetchEach asks for the works that a filter has dropped in silence. A single
// look-up is free, and follows a merged work to its new id.
func (r *run) fetchEach(ctx context.Context, ids []paper.ID, upTo int) (missing []paper.ID, err error) {
	for _, id := range ids {
		if r.seen[id] || r.taken >= upTo {
			continue
		}
		p, err := r.client.fetch(ctx, single(id))
		if err != nil {
			return missing, err
		}
		if r.take(p, id, upTo); len(p.works) == 0 {
			missing = append(missing, id)
		}
		r.seen[id] = true
	}
	return missing, nil
}

// take adds a page's new works to the result. The alias is the id that a single work was asked for by.
func (r *run) take(p *page, alias paper.ID, upTo int) {
	picked := pick{file: p.file, alias: alias, ids: map[paper.ID]bool{}}
	for _, work := range p.works {
		id := work.IDOf(paper.OpenAlex)
		if alias != "" {
			picked.ids[id] = true // even if it is held already: references need the alias
		}
		if id == "" || r.seen[id] || r.taken >= upTo {
			continue
		}
		picked.ids[id] = true
		r.taken++
		r.result.counts[r.stage]++
		for _, known := range work.IDs {
			r.seen[known] = true
		}
		if r.stage == matching {
			r.addMatch(id, work.References)
		}
	}
	if len(picked.ids) > 0 {
		r.result.picks = append(r.result.picks, picked)
	}
	if alias == "" {
		r.result.untitled[p.file] = p.untitled
	}
	r.progress(string(r.stage), r.taken, r.limit)
}

func (r *run) addMatch(id paper.ID, references []paper.Reference) {
	r.matches = append(r.matches, id)
	for _, reference := range references {
		if cited := reference.IDOf(paper.OpenAlex); canLookUp(cited) {
			r.cited[cited]++
		}
	}
}
