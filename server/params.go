package server

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"mime"
	"net/http"
	"strings"

	"github.com/99designs/gqlgen/graphql"

	"readpath/internal/paper"
)

// These stand in for gqlgen's transports, whose errors carry no code, repeat
// the request's body, and answer an oversized one with status 200.

// formMemory is how much of an upload stays in memory. The rest goes to a temporary file.
const formMemory = 1 << 20

// readParams reads a request in any form of the GraphQL over HTTP and the multipart request specifications.
func readParams(w http.ResponseWriter, r *http.Request, limit int64) (*graphql.RawParams, *refusal) {
	params := &graphql.RawParams{}
	mediaType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	r.Body = http.MaxBytesReader(w, r.Body, limit)
	var err error
	switch {
	case r.Method == http.MethodGet:
		err = readURL(r, params)
	case r.Method != http.MethodPost:
		w.Header().Set("Allow", "GET, POST")
		return nil, newRefusal(http.StatusMethodNotAllowed, paper.Invalid, "send GraphQL with GET or POST")
	case r.ContentLength > limit:
		err = &http.MaxBytesError{Limit: limit}
	case mediaType == plainJSON:
		err = readBody(r, params)
	case mediaType != "multipart/form-data":
		return nil, newRefusal(http.StatusUnsupportedMediaType, paper.Invalid, "send GraphQL with \"Content-Type: application/json\"")
	case r.Header.Get("X-Requested-With") == "":
		// Any site's form can post multipart, but none can set a header.
		return nil, newRefusal(http.StatusForbidden, paper.Forbidden, "an upload needs the header X-Requested-With, with any value")
	default:
		err = readForm(r, params)
	}

	if _, tooLarge := errors.AsType[*http.MaxBytesError](err); tooLarge {
		return nil, newRefusal(http.StatusRequestEntityTooLarge, paper.LimitExceeded,
			"the body is over the size limit of %d MiB; with the admin token, --max-upload sets the limit", limit>>20)
	}
	if _, onDisk := errors.AsType[*fs.PathError](err); onDisk {
		return nil, &refusal{http.StatusInternalServerError, err}
	}
	if err != nil {
		return nil, newRefusal(http.StatusBadRequest, paper.Invalid, "%v", err)
	}
	return params, nil
}

func readURL(r *http.Request, params *graphql.RawParams) error {
	values := r.URL.Query()
	params.Query, params.OperationName = values.Get("query"), values.Get("operationName")
	return cmp.Or(
		decode("variables", []byte(cmp.Or(values.Get("variables"), "null")), &params.Variables),
		decode("extensions", []byte(cmp.Or(values.Get("extensions"), "null")), &params.Extensions),
		requireQuery(params),
	)
}

func readBody(r *http.Request, params *graphql.RawParams) error {
	// net/http notices that a client has left only once the body is read to its end.
	body, err := io.ReadAll(r.Body)
	if err != nil {
		return err
	}
	return cmp.Or(decode("the body", body, params), requireQuery(params))
}

func readForm(r *http.Request, params *graphql.RawParams) error {
	if err := r.ParseMultipartForm(formMemory); err != nil {
		return err
	}
	if _, err := io.Copy(io.Discard, r.Body); err != nil {
		return err
	}
	var places map[string][]string
	if err := cmp.Or(
		decode("the part \"operations\"", []byte(r.PostFormValue("operations")), params),
		decode("the part \"map\"", []byte(r.PostFormValue("map")), &places),
		requireQuery(params),
	); err != nil {
		return err
	}
	for part, paths := range places {
		if err := attach(r, params, part, paths); err != nil {
			return err
		}
	}
	return nil
}

// attach makes a part of a form the value of a variable. The schema has no Upload inside a list or an object.
func attach(r *http.Request, params *graphql.RawParams, part string, paths []string) error {
	variable, ok := strings.CutPrefix(strings.Join(paths, " "), "variables.")
	if _, declared := params.Variables[variable]; !ok || !declared {
		return fmt.Errorf("the part \"map\" must give the file %q one variable of the operation, such as \"variables.file\"", part)
	}
	file, header, err := r.FormFile(part)
	if errors.Is(err, http.ErrMissingFile) {
		return fmt.Errorf("the part \"map\" names the file %q, which was not sent", part)
	} else if err != nil {
		return err
	}
	context.AfterFunc(r.Context(), func() { _ = file.Close() })
	params.Variables[variable] = graphql.Upload{File: file, Filename: header.Filename, Size: header.Size}
	return nil
}

func decode(what string, content []byte, into any) error {
	decoder := json.NewDecoder(bytes.NewReader(content))
	decoder.UseNumber()
	err := decoder.Decode(into)
	if wrong, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return fmt.Errorf("%s cannot be a JSON %s", cmp.Or(wrong.Field, what), wrong.Value)
	} else if err != nil {
		return fmt.Errorf("%s is not JSON: %w", what, err)
	}
	return nil
}

func requireQuery(params *graphql.RawParams) error {
	if params.Query == "" && params.Extensions["persistedQuery"] == nil {
		return errors.New("the request has no query; try some at /playground")
	}
	return nil
}
