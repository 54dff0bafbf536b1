// Package web serves the browser app and the GraphQL playground.
//
// The bundle is built by `npm run build` and embedded if it is there. Without
// it the package still compiles, and serves a page that says how to get it.
package web

import (
	"embed"
	"io/fs"
	"net/http"
	"strings"
)

var (
	//go:embed all:dist
	embedded embed.FS
	//go:embed unbuilt.html
	unbuilt []byte
)

const (
	bundle = "dist/app/"

	// policy keeps the pages from loading or sending anything elsewhere.
	policy = "default-src 'none'; script-src 'self'; connect-src 'self'; img-src 'self' data:; " +
		"font-src 'self' data:; base-uri 'none'; form-action 'self'; frame-ancestors 'none'; style-src 'self'"
	// inlineStylePolicy is for the playground, whose editor writes style elements, and for the page without a bundle.
	inlineStylePolicy = policy + " 'unsafe-inline'"
)

// Handler serves the app at "/", the playground at "/playground", and their
// files under "/assets/". Both expect the API at "/graphql".
func Handler() http.Handler { return handler(embedded) }

func handler(files fs.FS) http.Handler {
	mux := http.NewServeMux()
	mux.Handle("GET /{$}", page(files, bundle+"index.html", policy))
	mux.Handle("GET /playground", page(files, bundle+"playground.html", inlineStylePolicy))
	mux.Handle("GET /assets/{name}", assets(files))
	return mux
}

func page(files fs.FS, name, policy string) http.HandlerFunc {
	html, err := fs.ReadFile(files, name)
	if err != nil {
		html, policy = unbuilt, inlineStylePolicy
	}
	return func(w http.ResponseWriter, _ *http.Request) {
		setHeaders(w, policy, "no-cache")
		w.Header().Set("Content-Type", "text/html; charset=utf-8")
		_, _ = w.Write(html)
	}
}

func assets(files fs.FS) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		// An asset's name holds a hash of its content.
		setHeaders(w, policy, "public, max-age=31536000, immutable")
		http.ServeFileFS(w, r, files, bundle+strings.TrimPrefix(r.URL.Path, "/"))
	}
}

func setHeaders(w http.ResponseWriter, policy, cache string) {
	h := w.Header()
	h.Set("Content-Security-Policy", policy)
	h.Set("Cache-Control", cache)
	h.Set("X-Content-Type-Options", "nosniff")
	// The address holds the user's question, which a publisher's site need not see.
	h.Set("Referrer-Policy", "same-origin")
}
