package sample

import (
	"math/bits"
	"math/rand/v2"
)

// dice is the generator's one source of chance.
type dice struct{ *rand.Rand }

func (d dice) chance(percent int) bool { return d.IntN(100) < percent }

// between includes both ends.
func (d dice) between(low, high int) int { return low + d.IntN(high-low+1) }

// zipf returns r below n with a probability close to 1/(r+head): every
// doubling of r+head is equally likely. head must be a power of two.
func (d dice) zipf(n, head int) int {
	doublings := bits.Len(uint((n - 1 + head) / head))
	for {
		low := head << d.IntN(doublings)
		if r := low + d.IntN(low) - head; r < n {
			return r
		}
	}
}

func pick[T any](d dice, from []T) T { return from[d.IntN(len(from))] }

// pickRecent favours the end of from.
func pickRecent[T any](d dice, from []T) T { return from[len(from)-1-d.zipf(len(from), 4)] }
