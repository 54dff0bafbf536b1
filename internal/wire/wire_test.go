package wire

import (
	"errors"
	"slices"
	"testing"
)

func TestRoundTripAndTruncation(t *testing.T) {
	b := AppendFloat(AppendBool(AppendInt(nil, 300), true), 0.25)
	b = AppendStrings(AppendUint32s(AppendBytes(b, "één"), []uint32{7, 1 << 31}), []string{"a", ""})
	readsBack := func(r *Reader) bool {
		return !slices.Contains([]bool{
			r.Int() == 300, r.Bool(), r.Float() == 0.25, r.Text() == "één",
			slices.Equal(Uint32s[uint32](r), []uint32{7, 1 << 31}), slices.Equal(Strings[string](r), []string{"a", ""}),
		}, false)
	}
	if r := NewReader(b); !readsBack(r) || r.Err() != nil {
		t.Fatalf("values did not read back; error %v", r.Err())
	}
	for n := range b {
		r := NewReader(b[:n])
		readsBack(r)
		if !errors.Is(r.Err(), ErrCorrupt) {
			t.Errorf("a value cut to %d bytes gave %v", n, r.Err())
		}
	}
}
