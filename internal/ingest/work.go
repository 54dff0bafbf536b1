package ingest

import (
	"encoding/base64"
	"hash/fnv"
	"slices"
	"strconv"

	"readpath/internal/paper"
	"readpath/internal/store"
)

// work is a paper, a record or a reference, with its traits. Only a paper has a key.
type work struct {
	*paper.Paper
	traits
	// hearsay marks a reference. It is trusted less than a record.
	hearsay bool
	// probes are the handles under which the library may hold an incoming work.
	probes []string
}

func newWork(p *paper.Paper) *work { return &work{Paper: p, traits: traitsOf(&p.Work)} }

// newIncoming prepares a record or a reference, and gives it an id if it has none.
func newIncoming(described paper.Work, citedOnly bool) *work {
	w := newWork(&paper.Paper{Work: described, CitedOnly: citedOnly})
	if w.IDs = union(nil, w.IDs); len(w.IDs) == 0 {
		w.IDs = []paper.ID{contentID(&w.Work)}
	}
	w.probes = slices.Concat(idHandles(w.IDs), w.exactFingerprints(), w.sourceFingerprints(untitled))
	if w.title == "" {
		w.probes = append(w.probes, w.sourceFingerprints(titled)...)
	}
	return w
}

// newHearsay prepares a reference. Of two DOIs it keeps the first: the second
// is often another work's, and would join the two.
func newHearsay(described paper.Work) *work {
	var trusted []paper.ID
	for _, id := range described.IDs[:min(len(described.IDs), maxReferenceIDs)] {
		if !isTooLong(id) && !inRegister(trusted, register(id)) {
			trusted = append(trusted, id)
		}
	}
	described.IDs = trusted
	w := newIncoming(described, true)
	w.hearsay = true
	return w
}

func (w *work) entry() store.Entry {
	return store.Entry{Paper: w.Paper, Digest: store.NewDigest(w.Paper), Fingerprints: w.fingerprints()}
}

// fingerprints only bring candidates together; compare decides. They are
// stored, so a change to them or to traits raises store.DerivedVersion.
func (w *work) fingerprints() []string {
	if w.title == "" {
		return append(w.exactFingerprints(), w.sourceFingerprints(untitled)...)
	}
	return append(w.exactFingerprints(), w.sourceFingerprints(titled)...)
}

func (w *work) exactFingerprints() []string {
	var prints []string
	if w.family != "" && w.page != "" && w.Year != 0 {
		// The year stands in for a missing volume, and is otherwise allowed to be off by one.
		volume := w.volume
		if volume == "" {
			volume = strconv.Itoa(w.Year)
		}
		prints = append(prints, fingerprint("place", ending(w.family), volume, w.page))
	}
	if handle := titleFingerprint(w.title, w.family); handle != "" {
		prints = append(prints, handle)
	}
	if w.mainTitle != w.title {
		if handle := titleFingerprint(w.mainTitle, w.family); handle != "" {
			prints = append(prints, handle)
		}
	}
	return prints
}

// Author, year and source can settle a match only where one side has no title.
// Titled works are filed apart, so that they never have to fetch each other.
const (
	titled   = "titled"
	untitled = "untitled"
)

func (w *work) sourceFingerprints(kind string) []string {
	if w.family == "" || w.Year == 0 || len(w.source) == 0 {
		return nil
	}
	return []string{fingerprint(kind, ending(w.family), strconv.Itoa(w.Year), w.source[0][:1], w.volume)}
}

// titleFingerprint is "" where the title says too little.
func titleFingerprint(title, family string) string {
	switch {
	case len(title) >= distinctiveTitle:
		return fingerprint("title", title)
	case title != "" && family != "":
		return fingerprint("title", title, ending(family))
	default:
		return ""
	}
}

// ending returns the part of a family name that survives its variants:
// "van der Berg" and "Berg", "Müller" and "Mueller".
func ending(family string) string { return family[max(len(family)-3, 0):] }

// fingerprint returns a short handle that no identifier can equal.
func fingerprint(parts ...string) string {
	hash := fnv.New64a()
	for _, part := range parts {
		_, _ = hash.Write(append([]byte(part), 0))
	}
	return "#" + base64.RawURLEncoding.EncodeToString(hash.Sum(nil))
}

func idHandles(ids []paper.ID) []string {
	handles := make([]string, len(ids))
	for i, id := range ids {
		handles[i] = string(id)
	}
	return handles
}

func isFingerprint(handle string) bool { return handle[0] == '#' }
