package ingest

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// linker works out, in memory, what one batch of records changes.
type linker struct {
	*run
	*candidates
	// stored is the last key that the store has seen.
	stored  paper.Key
	changed map[paper.Key]bool
}

// link places all the records before any reference, so that a reference to a
// later record of the batch needs no cited-only paper in between.
func (r *run) link(ctx context.Context, records []record) (store.Batch, error) {
	works, bare := sought(records)
	found, err := fetchCandidates(ctx, r.store, works, bare)
	if err != nil {
		return store.Batch{}, err
	}
	l := &linker{run: r, candidates: found, stored: r.lastKey, changed: map[paper.Key]bool{}}
	keys := make([]paper.Key, len(records))
	for i, rec := range records {
		keys[i] = l.placeRecord(rec)
	}
	for i, rec := range records {
		l.placeReferences(keys[i], rec.references)
	}
	return l.batch(), nil
}

func sought(records []record) (works []*work, bare []paper.ID) {
	for _, rec := range records {
		works = append(works, rec.work)
		for _, ref := range rec.references {
			if ref.work != nil {
				works = append(works, ref.work)
			} else {
				bare = append(bare, ref.id)
			}
		}
	}
	return works, bare
}

func (l *linker) placeRecord(rec record) paper.Key {
	same := l.resolve(rec.work, nil)
	if len(same) == 0 {
		l.report.Added++
		return l.add(rec.work)
	}
	p := l.unite(same)
	if p.CitedOnly && (!rec.CitedOnly || p.Key > l.settled) {
		l.report.Added++
	} else {
		l.report.Merged++
	}

	details := merged(p, rec.work)
	if rec.revises && p.CitedOnly == rec.CitedOnly && p.hasAllIDs(rec.work) && rec.hasAllIDs(p) && shareID(p, rec.work) {
		details = revised(p, rec.work)
	}
	if l.takesIDOf(p, rec.work) {
		details.IDs = l.ownIDFirst(union(rec.IDs, p.IDs), p.Key)
	} else {
		details.IDs = union(p.IDs, rec.IDs)
	}
	l.update(p, details, p.CitedOnly && rec.CitedOnly)
	return p.Key
}

// takesIDOf reports whether a cited-only paper takes the id of its record: when
// its own was made up, or came from a reference of this same import.
func (l *linker) takesIDOf(p, rec *work) bool {
	return p.CitedOnly && !rec.CitedOnly && (isContentID(p.ID()) || p.Key > l.settled && !isContentID(rec.ID()))
}

func (l *linker) placeReferences(citer paper.Key, references []reference) {
	citations := make([]paper.Citation, len(references))
	for i, ref := range references {
		to := l.placeReference(ref, l.papers[l.current(citer)].References)
		l.cited.add(to, 1)
		citations[i] = paper.Citation{To: to, Mentions: ref.mentions}
	}
	l.cite(l.papers[l.current(citer)], citations)
}

func (l *linker) placeReference(ref reference, cited []paper.Citation) paper.Key {
	if ref.work == nil {
		if key := l.holderOf(ref.id); key != 0 {
			return key
		}
		return l.add(&work{Paper: &paper.Paper{Work: paper.Work{IDs: []paper.ID{ref.id}}, CitedOnly: true}})
	}
	// What was linked before stays as it is, though the library has grown since.
	if p := l.papers[l.holderOf(ref.work.ID())]; p != nil && cites(cited, p) {
		if details := l.withHearsay(p, ref.work); sameDetails(&details, &p.Work) {
			return p.Key
		}
	}
	same := l.resolve(ref.work, cited)
	if len(same) == 0 {
		return l.add(ref.work)
	}
	p := l.unite(same)
	l.update(p, l.withHearsay(p, ref.work), p.CitedOnly)
	return p.Key
}

// withHearsay returns a paper's details with what a reference adds. Its ids must
// fill a gap and name no other paper. A cited-only paper also keeps each made-up
// one: its details shift as references come, and the same words must find it again.
func (l *linker) withHearsay(p, reference *work) paper.Work {
	details := merged(p, reference)
	details.IDs = slices.Clip(p.IDs)
	for _, id := range reference.IDs {
		wanted := p.CitedOnly
		if !isContentID(id) {
			wanted = !inRegister(details.IDs, register(id))
		}
		if wanted && l.holderOf(id) == 0 {
			details.IDs = append(details.IDs, id)
		}
	}
	return details
}

// ownIDFirst keeps Paper.ID unique where papers that stay apart share an id.
func (l *linker) ownIDFirst(ids []paper.ID, key paper.Key) []paper.ID {
	own := slices.IndexFunc(ids, func(id paper.ID) bool {
		holder := l.holderOf(id)
		other := l.papers[holder]
		return holder == key || other == nil || other.ID() != id
	})
	if own <= 0 {
		return ids
	}
	return union(ids[own:own+1], ids)
}

func (l *linker) add(w *work) paper.Key {
	l.lastKey++
	w.Key, w.IDs, w.hearsay = l.lastKey, l.ownIDFirst(w.IDs, l.lastKey), false
	l.changed[w.Key] = true
	l.file(w)
	return w.Key
}

func (l *linker) update(p *work, details paper.Work, citedOnly bool) {
	if citedOnly == p.CitedOnly && sameDetails(&p.Work, &details) {
		return
	}
	p.Work, p.CitedOnly, p.traits = details, citedOnly, traitsOf(&details)
	l.changed[p.Key] = true
	l.file(p)
}

// survivor returns the oldest paper that has a record. Its key and id outlast a merge.
func survivor(same []*work) *work {
	return slices.MinFunc(same, func(a, b *work) int {
		return cmp.Or(compareBools(a.CitedOnly, b.CitedOnly), cmp.Compare(a.Key, b.Key))
	})
}

// unite makes one paper of several.
func (l *linker) unite(same []*work) *work {
	into := survivor(same)
	for _, from := range same {
		if from == into {
			continue
		}
		l.mergedInto[from.Key] = into.Key
		l.changed[into.Key] = true
		delete(l.changed, from.Key)
		l.cited.move(from.Key, into.Key)

		details := merged(into, from)
		details.IDs = union(into.IDs, from.IDs)
		l.update(into, details, into.CitedOnly)
		l.cite(into, from.References)
	}
	return into
}

// cite adds citations to a paper: each cited paper once, and never itself.
func (l *linker) cite(p *work, citations []paper.Citation) {
	all := make([]paper.Citation, 0, len(p.References)+len(citations))
	places := make(map[paper.Key]int, cap(all))
	for _, citation := range slices.Concat(p.References, citations) {
		citation.To = l.current(citation.To)
		if at, ok := places[citation.To]; ok {
			all[at].Mentions = max(all[at].Mentions, citation.Mentions)
		} else if citation.To != p.Key {
			places[citation.To] = len(all)
			all = append(all, citation)
		}
	}
	if !slices.Equal(all, p.References) {
		p.References, l.changed[p.Key] = all, true
	}
}

func (l *linker) batch() store.Batch {
	var batch store.Batch
	for _, key := range slices.Sorted(maps.Keys(l.changed)) {
		p := l.papers[key]
		if len(l.mergedInto) > 0 {
			l.cite(p, nil)
		}
		batch.Put = append(batch.Put, p.entry())
	}
	for _, from := range slices.Sorted(maps.Keys(l.mergedInto)) {
		if from <= l.stored {
			batch.Merge = append(batch.Merge, store.Merge{From: from, Into: l.current(from)})
		}
	}
	return batch
}
