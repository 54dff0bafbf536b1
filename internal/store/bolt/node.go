package bolt

import (
	"encoding/binary"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/wire"
)

// A node is two values, its digest and what was derived. Each part but the last
// has its length in front, so that a reader pays only for those it asks for.

func encodeDigest(b []byte, d *store.Digest, references []paper.Citation) []byte {
	b = wire.AppendBytes(b, d.Facts.Encode(nil))
	b = wire.AppendBytes(b, encodeReferences(nil, references))
	return d.Text.Encode(b)
}

func encodeDerived(b []byte, d *store.Derived) []byte {
	b = wire.AppendBytes(b, d.Scores.Encode(nil))
	b = wire.AppendBytes(b, d.Context.Encode(nil))
	for _, citer := range d.Citers {
		b = binary.BigEndian.AppendUint32(b, uint32(citer))
	}
	return b
}

// split returns the three parts of a value, or nothing where it is cut short.
func split(value []byte) (first, second, last []byte) {
	first, value = cutPart(value)
	second, last = cutPart(value)
	return first, second, last
}

func cutPart(value []byte) (part, rest []byte) {
	length, size := binary.Uvarint(value)
	if size <= 0 || length > uint64(len(value)-size) {
		return nil, nil
	}
	return value[size:][:length], value[size:][length:]
}

func decodeDigest(n *store.Node, value []byte, parts store.Parts) error {
	facts, references, text := split(value)
	if err := n.Facts.Decode(facts); err != nil {
		return err
	}
	if parts.References {
		r := wire.NewReader(references)
		if n.References = decodeReferences(r); r.Err() != nil {
			return r.Err()
		}
	}
	if parts.Text {
		return n.Text.Decode(text)
	}
	return nil
}

func decodeDerived(n *store.Node, value []byte, parts store.Parts) error {
	scores, context, _ := split(value)
	if err := n.Scores.Decode(scores); err != nil {
		return err
	}
	n.Citers = decodeCiters(value, 0, min(parts.Citers, store.MaxCiters))
	if parts.Context {
		return n.Context.Decode(context)
	}
	return nil
}

// decodeCiters reads one page of the citers in a derived value, and touches no others.
func decodeCiters(value []byte, offset, limit int) []paper.Key {
	_, _, all := split(value)
	offset = max(offset, 0)
	limit = min(limit, len(all)/4-offset)
	if limit <= 0 {
		return nil
	}
	citers := make([]paper.Key, limit)
	for i := range citers {
		citers[i] = decodeKey(all[4*(offset+i):])
	}
	return citers
}
