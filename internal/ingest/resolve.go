package ingest

import (
	"slices"

	"readpath/internal/paper"
)

// resolve returns the papers that are the same work as w, best evidence first.
// There are several when w shows that they are one, as a record does for one
// reference that gave its DOI and another that gave its pages.
//
// Where w fits papers that cannot be one, it is none of them, unless it is a
// reference that an earlier import has linked to one: those are in cited.
func (c *candidates) resolve(w *work, cited []paper.Citation) []*work {
	var found [byID + 1][]*work
	for _, key := range c.holdersOf(w.probes...) {
		if p := c.papers[key]; p != nil {
			strength := compare(w, p)
			found[strength] = append(found[strength], p)
		}
	}

	var same []*work
	for _, p := range slices.Concat(found[byID], found[byIDAlone]) {
		vouched := !w.hearsay && w.hasAllIDs(p)
		if vouched || !slices.ContainsFunc(same, func(q *work) bool { return idsConflict(p, q) || w.hearsay && titlesDiffer(p, q) }) {
			same = append(same, p)
		}
	}
	for strength := byPlace; strength > none; strength-- {
		fitting := slices.DeleteFunc(found[strength], func(p *work) bool { return w.excludes(same, p) })
		if slices.ContainsFunc(fitting, func(p *work) bool { return w.excludes(fitting, p) }) {
			return orCited(same, fitting, cited)
		}
		same = append(same, fitting...)
	}
	return same
}

// excludes reports whether p cannot be one with all of the others, though w
// resembles each. A reference is not enough to join two titles.
func (w *work) excludes(others []*work, p *work) bool {
	return slices.ContainsFunc(others, func(q *work) bool {
		return p != q && (idsConflict(p, q) || detailsConflict(p, q) ||
			differ(p.title, q.title) && (w.hearsay || w.title == "" || !p.CitedOnly && !q.CitedOnly && compare(p, q) == none))
	})
}

func orCited(same, ambiguous []*work, cited []paper.Citation) []*work {
	if len(same) > 0 {
		return same
	}
	for _, p := range ambiguous {
		if cites(cited, p) {
			return []*work{p}
		}
	}
	return nil
}

func cites(citations []paper.Citation, p *work) bool {
	return slices.ContainsFunc(citations, func(c paper.Citation) bool { return c.To == p.Key })
}
