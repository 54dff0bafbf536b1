package text

import (
	"math"
	"slices"

	"readpath/internal/wire"
)

// maxLength cuts off full texts that a source has put where the abstract belongs.
const maxLength = 2000

// Document is the text of a paper: its title, abstract and keywords as one field.
type Document struct {
	// Terms is sorted and distinct; Counts[i] is how often Terms[i] occurs.
	Terms  []Term
	Counts []uint8
	// Sequence is the text in order, as indexes into Terms. The title comes first.
	Sequence    []uint16
	TitleLength int
}

// NewDocument analyses a title and the text that follows it.
func NewDocument(title string, rest ...string) Document {
	sequence := Terms(title)
	titleLength := min(len(sequence), maxLength)
	for _, s := range rest {
		sequence = appendTerms(sequence, s)
	}
	sequence = sequence[:min(len(sequence), maxLength)]
	if len(sequence) == 0 {
		return Document{}
	}

	terms := slices.Clone(sequence)
	slices.Sort(terms)
	doc := Document{Terms: slices.Compact(terms), Sequence: make([]uint16, len(sequence)), TitleLength: titleLength}
	for at, term := range sequence {
		i, _ := slices.BinarySearch(doc.Terms, term)
		doc.Sequence[at] = uint16(i)
	}
	doc.count()
	return doc
}

// Length returns the number of terms, repeats included.
func (d *Document) Length() int { return len(d.Sequence) }

// Count returns how often a term occurs.
func (d *Document) Count(term Term) int {
	if i, ok := slices.BinarySearch(d.Terms, term); ok {
		return int(d.Counts[i])
	}
	return 0
}

// Title returns the title's terms in order.
func (d *Document) Title() []Term {
	title := make([]Term, d.TitleLength)
	for at := range title {
		title[at] = d.Terms[d.Sequence[at]]
	}
	return title
}

// FindPhrase returns where in the text some terms first follow each other, or -1.
func (d *Document) FindPhrase(terms []Term) int {
	wanted := make([]uint16, 0, 4)
	for _, term := range terms {
		i, ok := slices.BinarySearch(d.Terms, term)
		if !ok {
			return -1
		}
		wanted = append(wanted, uint16(i))
	}
	for at := range len(d.Sequence) - len(wanted) + 1 {
		if slices.Equal(d.Sequence[at:at+len(wanted)], wanted) {
			return at
		}
	}
	return -1
}

// Encode appends the stored form to b.
func (d *Document) Encode(b []byte) []byte {
	b = wire.AppendUint32s(b, d.Terms)
	b = wire.AppendInt(b, d.TitleLength)
	b = wire.AppendInt(b, len(d.Sequence))
	for _, i := range d.Sequence {
		b = wire.AppendInt(b, int(i))
	}
	return b
}

// Decode reads what Encode wrote, and keeps no reference to b.
func (d *Document) Decode(b []byte) error {
	r := wire.NewReader(b)
	*d = Document{Terms: wire.Uint32s[Term](r), TitleLength: r.Int()}
	length := r.Len(1)
	if d.TitleLength > length {
		return wire.ErrCorrupt
	}
	if length == 0 {
		return r.Err()
	}
	d.Sequence = make([]uint16, length)
	for at := range d.Sequence {
		i := r.Int()
		if i >= len(d.Terms) {
			return wire.ErrCorrupt
		}
		d.Sequence[at] = uint16(i)
	}
	d.count()
	return r.Err()
}

func (d *Document) count() {
	d.Counts = make([]uint8, len(d.Terms))
	for _, i := range d.Sequence {
		if d.Counts[i] < math.MaxUint8 {
			d.Counts[i]++
		}
	}
}
