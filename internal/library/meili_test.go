package library_test

import (
	"context"
	"crypto/rand"
	"net/http"
	"net/http/httptest"
	"net/http/httputil"
	"net/url"
	"os"
	"sync/atomic"
	"testing"

	"github.com/meilisearch/meilisearch-go"

	"readpath/internal/library"
	"readpath/internal/library/librarytest"
	"readpath/internal/paper"
	"readpath/internal/search/meili"
)

// liveMeili returns a new index on the server that the environment names.
func liveMeili(t *testing.T) meili.Config {
	t.Helper()
	config := meili.Config{
		URL: os.Getenv("READPATH_TEST_MEILI_URL"), Key: os.Getenv("READPATH_TEST_MEILI_KEY"), Index: "test-" + rand.Text(),
	}
	if config.URL == "" {
		t.Skip("needs READPATH_TEST_MEILI_URL")
	}
	client := meilisearch.New(config.URL, meilisearch.WithAPIKey(config.Key))
	t.Cleanup(func() { must(client.DeleteIndex(context.WithoutCancel(t.Context()), config.Index))(t) })
	return config
}

func TestMeilisearchGoesAwayDuringAnImport(t *testing.T) {
	config := liveMeili(t)
	var gone atomic.Bool
	forward := httputil.NewSingleHostReverseProxy(must(url.Parse(config.URL))(t))
	proxy := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if gone.Load() {
			panic(http.ErrAbortHandler)
		}
		// The server may answer before the proxy has read the end of the request.
		_ = http.NewResponseController(w).EnableFullDuplex()
		forward.ServeHTTP(w, r)
	}))
	defer proxy.Close()
	config.URL = proxy.URL

	before, after := uninterrupted(t)
	base, rest := workload()
	lib := librarytest.Open(t, library.Config{DataDir: t.TempDir(), Meili: config})
	mustImport(t, lib, base...)
	lib.SetBatchSize(100)
	_, err := lib.Import(t.Context(), rest, func(string, int, int) { gone.Store(true) })
	expectCode(t, err, paper.Unavailable)
	gone.Store(false)
	expectRecovery(t, lib, before, after, true)

	whileAsking(t, lib, func(progress library.Progress) { check(t, lib.Reindex(t.Context(), progress)) })
	expectEqual(t, after, contentsOf(t, lib))
}
