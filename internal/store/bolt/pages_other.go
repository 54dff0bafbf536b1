//go:build !linux

package bolt

// initialMapSize is left to bbolt, since Windows makes the file as large as its mapping.
const initialMapSize = 0

func releasePages(_, _ uintptr) {}
