package web

import (
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"
)

var built = fstest.MapFS{
	bundle + "index.html":      {Data: []byte("the app")},
	bundle + "playground.html": {Data: []byte("the playground")},
	bundle + "assets/app-1.js": {Data: []byte("the script")},
}

func get(files fstest.MapFS, path string) *httptest.ResponseRecorder {
	response := httptest.NewRecorder()
	handler(files).ServeHTTP(response, httptest.NewRequest(http.MethodGet, path, nil))
	return response
}

func TestServesTheBundle(t *testing.T) {
	for _, c := range []struct {
		path, body, contentType, cache string
		inlineStyles                   bool
	}{
		{"/?q=treemaps", "the app", "text/html", "no-cache", false},
		{"/playground", "the playground", "text/html", "no-cache", true},
		{"/assets/app-1.js", "the script", "javascript", "immutable", false},
	} {
		response := get(built, c.path)
		header := response.Header()
		if response.Body.String() != c.body || !strings.Contains(header.Get("Content-Type"), c.contentType) ||
			!strings.Contains(header.Get("Cache-Control"), c.cache) {
			t.Errorf("GET %s = %q with %v", c.path, response.Body, header)
		}
		csp := header.Get("Content-Security-Policy")
		if !strings.HasPrefix(csp, "default-src 'none'") || strings.Contains(csp, "unsafe") != c.inlineStyles {
			t.Errorf("GET %s has the policy %q", c.path, csp)
		}
	}
}

func TestOtherPathsAreNotFoundNorCached(t *testing.T) {
	for _, path := range []string{"/nothing", "/assets/", "/assets/gone.js"} {
		response := get(built, path)
		if cache := response.Header().Get("Cache-Control"); response.Code != http.StatusNotFound || cache != "" {
			t.Errorf("GET %s = %d with Cache-Control %q, want a plain 404", path, response.Code, cache)
		}
	}
}

func TestWithoutABundleSaysHowToGetIt(t *testing.T) {
	for _, path := range []string{"/", "/playground"} {
		if response := get(nil, path); response.Code != http.StatusOK || !strings.Contains(response.Body.String(), "make build") {
			t.Errorf("GET %s = %d %q", path, response.Code, response.Body)
		}
	}
}
