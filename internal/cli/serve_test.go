package cli

import (
	"strings"
	"testing"
)

func TestServeRefusesNamesThatCouldNeverMatch(t *testing.T) {
	for _, c := range []struct{ origin, host, refused string }{
		{"https://lab.example.org:8443", "papers.example.org", ""},
		{"*", "papers", ""},
		{"https://lab.example.org/", "papers", "--cors-origin"},
		{"lab.example.org", "papers", "--cors-origin"},
		{"*", "papers.example.org:8080", "--allow-host"},
	} {
		serve := serveCommand{CORSOrigin: []string{c.origin}, AllowHost: []string{c.host}, RequestTimeout: 1, MaxUpload: 1, MaxConcurrent: 1}
		if err := serve.Validate(); (err == nil) != (c.refused == "") || (err != nil && !strings.Contains(err.Error(), c.refused)) {
			t.Errorf("%+v: got %v", c, err)
		}
	}
}
