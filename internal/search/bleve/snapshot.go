package bleve

import (
	"math"
	"slices"
	"strconv"
	"sync"

	"github.com/RoaringBitmap/roaring/v2"
	"github.com/blevesearch/bleve/v2/index/scorch"
	segmentapi "github.com/blevesearch/scorch_segment_api/v2"

	"readpath/internal/paper"
	"readpath/internal/search"
)

// snapshot is a generation at one moment.
type snapshot struct {
	reader   *scorch.IndexSnapshot
	segments []*segment
	// size counts the documents of all segments, deleted ones too.
	size int
}

// segment is an immutable run of documents, numbered from 0.
type segment struct {
	*scorch.SegmentSnapshot
	// offset is how many documents the segments before it have.
	offset int
	sizes  *sizes
}

// sizes holds what ranking needs of every document of a segment.
type sizes struct {
	once              sync.Once
	err               error
	terms, titleWords []uint16
	// longest is the highest of terms.
	longest int
}

func (g *generation) snapshot() (*snapshot, error) {
	g.mu.Lock()
	defer g.mu.Unlock()
	reader, err := g.reader()
	if err != nil {
		return nil, err
	}
	s, live := &snapshot{reader: reader}, make(map[uint64]*sizes, len(g.sizes))
	for _, part := range reader.Segments() {
		known := g.sizes[part.Id()]
		if known == nil {
			known = &sizes{}
		}
		live[part.Id()] = known
		s.segments = append(s.segments, &segment{part, s.size, known})
		s.size += int(part.FullSize())
	}
	g.sizes = live
	return s, nil
}

// readSizes fills s.sizes, unless an earlier search has.
func (s *segment) readSizes() error {
	z := s.sizes
	z.once.Do(func() {
		if z.terms, z.err = s.column(lengthFact); z.err == nil {
			z.titleWords, z.err = s.column(titleWordsFact)
		}
		for _, length := range z.terms {
			z.longest = max(z.longest, int(length))
		}
	})
	return z.err
}

// column returns a small fact's value for each document.
func (s *segment) column(f fact) ([]uint16, error) {
	values := make([]uint16, s.FullSize())
	err := s.scan(factsField, nil, f.token(0), f.token(math.MaxUint16), func(token string, docs *roaring.Bitmap) {
		value := uint16(factValue(token))
		for doc := range roaring.Values(docs) {
			values[doc] = value
		}
	})
	return values, err
}

// admitted returns the live documents that pass a filter.
func (s *segment) admitted(filter search.Filter) (*roaring.Bitmap, error) {
	admitted := s.DocNumbersLive()
	if filter.YearFrom != 0 || filter.YearTo != 0 {
		first, last := yearValue(filter.YearFrom), uint32(math.MaxUint32)
		if filter.YearTo != 0 {
			first, last = max(first, 1), yearValue(filter.YearTo)
		}
		years, err := s.withFact(yearFact, [2]uint32{first, last})
		if err != nil {
			return nil, err
		}
		admitted.And(years)
	}
	if len(filter.Venues) > 0 {
		var spans [][2]uint32
		for _, venue := range filter.Venues {
			spans = append(spans, [2]uint32{uint32(venue), uint32(venue)})
		}
		venues, err := s.withFact(venueFact, spans...)
		if err != nil {
			return nil, err
		}
		admitted.And(venues)
	}
	if filter.RecordsOnly {
		citedOnly, err := s.withFact(citedOnlyFact, [2]uint32{1, 1})
		if err != nil {
			return nil, err
		}
		admitted.AndNot(citedOnly)
	}
	return admitted, nil
}

// withFact returns the documents whose value lies in any of the inclusive spans.
func (s *segment) withFact(f fact, spans ...[2]uint32) (*roaring.Bitmap, error) {
	var all []*roaring.Bitmap
	for _, span := range spans {
		err := s.scan(factsField, nil, f.token(span[0]), f.token(span[1]), func(_ string, docs *roaring.Bitmap) {
			all = append(all, docs)
		})
		if err != nil {
			return nil, err
		}
	}
	return roaring.FastOr(all...), nil
}

// scan visits the tokens from first to last that the automaton accepts; nil
// sets no bound. The bitmaps include deleted documents, and are not to be changed.
func (s *segment) scan(field string, a segmentapi.Automaton, first, last []byte, visit func(string, *roaring.Bitmap)) error {
	dictionary, err := s.Segment().Dictionary(field)
	if err != nil {
		return err
	}
	if last != nil {
		last = append(slices.Clip(last), 0) // the next token after it
	}
	tokens := dictionary.AutomatonIterator(a, first, last)
	for {
		entry, err := tokens.Next()
		if entry == nil || err != nil {
			return err
		}
		postings, err := dictionary.PostingsList([]byte(entry.Term), nil, nil)
		if err != nil {
			return err
		}
		visit(entry.Term, bitmapOf(postings))
	}
}

func bitmapOf(postings segmentapi.PostingsList) *roaring.Bitmap {
	it := postings.Iterator(false, false, false, nil).(segmentapi.OptimizablePostingsIterator)
	if doc, only := it.DocNum1Hit(); only {
		return roaring.BitmapOf(uint32(doc))
	}
	return it.ActualBitmap()
}

func (s *segment) key(doc uint32) (paper.Key, error) {
	id, err := s.DocID(uint64(doc))
	if err != nil {
		return 0, err
	}
	key, err := strconv.ParseUint(string(id), 10, 32)
	return paper.Key(key), err
}
