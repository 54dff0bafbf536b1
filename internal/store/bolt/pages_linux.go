package bolt

import (
	"math/bits"
	"syscall"
)

// initialMapSize reserves 32 GiB of addresses, not memory, where there are that
// many. To grow a mapping, a write has to wait for all readers and hold up new ones.
const initialMapSize = (bits.UintSize / 64) << 35

// releasePages is advice: the pages come back when they are read, and a refusal does no harm.
func releasePages(start, length uintptr) {
	_, _, _ = syscall.Syscall(syscall.SYS_MADVISE, start, length, syscall.MADV_DONTNEED)
}
