package text

import "fmt"

// Counted returns "1 paper" or "2 papers", for a noun with a regular plural.
func Counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
