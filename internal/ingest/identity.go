package ingest

import (
	"crypto/sha256"
	"encoding/hex"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"readpath/internal/paper"
)

// ContentScheme is the scheme of the ids that are made for works without any.
const ContentScheme = "readpath"

// contentID is the same for the same description in every library and release.
func contentID(w *paper.Work) paper.ID {
	parts := []string{w.Title, strconv.Itoa(w.Year), w.Venue, w.Volume, w.Issue, w.Pages, w.Abstract, w.Citation}
	for _, author := range w.Authors {
		parts = append(parts, author.DisplayName())
	}
	sum := sha256.Sum256([]byte(paper.Fold(strings.Join(parts, "\x00"))))
	return paper.NewID(ContentScheme, hex.EncodeToString(sum[:8]))
}

func isContentID(id paper.ID) bool { return id.Scheme() == ContentScheme }

// preprintDOIs is the register of DOIs that preprint servers give out.
const preprintDOIs = "preprint doi"

var preprintVenue = regexp.MustCompile(`(?i)^(corr\b|ssrn\b|[a-z]*rxiv\b)`)

// register names the set of ids in which a work has just one.
func register(id paper.ID) string {
	scheme := id.Scheme()
	if id.IsPreprintDOI() {
		return preprintDOIs
	}
	return scheme
}

func isPreprintID(id paper.ID) bool {
	r := register(id)
	return r == paper.ArXiv || r == preprintDOIs
}

func isPreprint(w *paper.Work) bool {
	switch {
	case w.Type == "preprint" || w.Type == "posted-content":
		return true
	case inRegister(w.IDs, paper.DOI):
		return false
	default:
		return w.Volume == "" && slices.ContainsFunc(w.IDs, isPreprintID) || preprintVenue.MatchString(w.Venue)
	}
}

func inRegister(ids []paper.ID, name string) bool {
	return slices.ContainsFunc(ids, func(id paper.ID) bool { return register(id) == name })
}

func shareID(a, b *work) bool {
	return slices.ContainsFunc(a.IDs, func(id paper.ID) bool { return slices.Contains(b.IDs, id) })
}

// idsConflict reports whether some register tells the works apart. Databases
// number a preprint and its published version separately, so between those
// only the preprint servers' registers count.
func idsConflict(a, b *work) bool {
	return slices.ContainsFunc(a.IDs, func(id paper.ID) bool {
		if isContentID(id) || a.preprint != b.preprint && !isPreprintID(id) {
			return false
		}
		name := register(id)
		return inRegister(b.IDs, name) && !slices.ContainsFunc(a.IDs, func(shared paper.ID) bool {
			return slices.Contains(b.IDs, shared) && register(shared) == name
		})
	})
}

// hasAllIDs reports whether w has every id of other that some source gave.
func (w *work) hasAllIDs(other *work) bool {
	return !slices.ContainsFunc(other.IDs, func(id paper.ID) bool {
		return !slices.Contains(w.IDs, id) && !isContentID(id)
	})
}

// union returns a new list of the distinct values of a, then of b.
func union[T comparable](a, b []T) []T {
	all := make([]T, 0, len(a)+len(b))
	for _, value := range slices.Concat(a, b) {
		if !slices.Contains(all, value) {
			all = append(all, value)
		}
	}
	return all
}
