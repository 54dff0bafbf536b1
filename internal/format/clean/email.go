// Package clean turns the text of exported records into plain text.
package clean

import (
	"regexp"
	"strings"
)

// The last label is in one case, so that "Au@Ag.The shell" is no address.
const address = `(?:mailto:)?(?:\{[^{}@]*\}|[\pL\d._%+'-]+)@(?:[\pL\d-]+\.)+(?:[a-z]{2,}|[A-Z]{2,})\b`

var (
	email = regexp.MustCompile(address)
	// emailInText takes the label and brackets that would be left dangling.
	emailInText = regexp.MustCompile(`\s*(?:(?i:e-?mail(?: address)?|electronic address):?\s*)?(?:<` + address + `>|\(` + address + `\)|` + address + `)`)
)

// HasEmail reports whether s holds an e-mail address.
func HasEmail(s string) bool { return strings.Contains(s, "@") && email.MatchString(s) }

// WithoutEmail returns s less its e-mail addresses, and otherwise unchanged.
func WithoutEmail(s string) string {
	if !HasEmail(s) {
		return s
	}
	s = strings.TrimSpace(emailInText.ReplaceAllString(s, ""))
	if HasEmail(s) {
		return strings.ReplaceAll(s, "@", " ") // what was left has closed up into another
	}
	return s
}
