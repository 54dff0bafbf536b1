package server

import (
	"context"
	"encoding/json"
	"net/http"
	"strings"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"readpath/internal/paper"
)

const (
	plainJSON   = "application/json"
	graphqlJSON = "application/graphql-response+json"
)

// maxErrors keeps an answer short when one failed batch has failed a thousand fields.
const maxErrors = 20

// refusal is an error that stops a request before it runs.
type refusal struct {
	status int
	err    error
}

func newRefusal(status int, code paper.Code, format string, args ...any) *refusal {
	return &refusal{status, paper.Errorf(code, format, args...)}
}

func refuse(w http.ResponseWriter, r *http.Request, refused *refusal) {
	respond(w, r, refused.status, failure(r.Context(), refused.err))
}

func failure(ctx context.Context, err error) *graphql.Response {
	return &graphql.Response{Errors: gqlerror.List{presentError(ctx, err)}}
}

func respond(w http.ResponseWriter, r *http.Request, status int, response *graphql.Response) {
	if len(response.Errors) > 0 {
		exchangeOf(r.Context()).code, _ = response.Errors[0].Extensions["code"].(string)
	}
	// Unlike gqlgen's own type, this leaves data out when nothing ran, as the specification asks.
	writeJSON(w, status, mediaTypeFor(r), struct {
		Errors gqlerror.List   `json:"errors,omitempty"`
		Data   json.RawMessage `json:"data,omitempty"`
	}{response.Errors[:min(len(response.Errors), maxErrors)], response.Data})
}

// statusOfInvalid is for a query that cannot run. Clients of the older media type look only at the body.
func statusOfInvalid(r *http.Request) int {
	if mediaTypeFor(r) == graphqlJSON {
		return http.StatusBadRequest
	}
	return http.StatusOK
}

func mediaTypeFor(r *http.Request) string {
	if strings.Contains(r.Header.Get("Accept"), graphqlJSON) {
		return graphqlJSON
	}
	return plainJSON
}

func writeJSON(w http.ResponseWriter, status int, mediaType string, body any) {
	w.Header().Set("Content-Type", mediaType+"; charset=utf-8")
	w.Header().Set("X-Content-Type-Options", "nosniff")
	w.Header().Set("Cache-Control", "no-store")
	w.WriteHeader(status)
	_ = json.NewEncoder(w).Encode(body) // It fails only when the client has left.
}
