package server

import (
	"context"
	"net/http"
	"time"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/executor"
	"github.com/99designs/gqlgen/graphql/handler/extension"
	"github.com/99designs/gqlgen/graphql/handler/lru"
	"github.com/vektah/gqlparser/v2/ast"
	"golang.org/x/sync/semaphore"

	"readpath/graph"
	"readpath/internal/jobs"
	"readpath/internal/paper"
)

// endpoint is /graphql.
type endpoint struct {
	config   Config
	access   *access
	metrics  *metrics
	executor *executor.Executor
	heavy    *semaphore.Weighted
}

func newEndpoint(config Config, access *access, metrics *metrics) *endpoint {
	exec := executor.New(graph.NewSchema())
	exec.SetErrorPresenter(presentError)
	exec.SetRecoverFunc(func(_ context.Context, value any) error { return recovered(value) })
	exec.SetQueryCache(boundedCache[*ast.QueryDocument]{
		lru.New[*ast.QueryDocument](cachedQueries), func(query string, _ *ast.QueryDocument) int { return len(query) },
	})
	exec.Use(extension.Introspection{})
	exec.Use(extension.AutomaticPersistedQuery{Cache: boundedCache[string]{
		lru.New[string](cachedQueries), func(_, query string) int { return len(query) },
	}})
	exec.Use(documentLimits{})
	exec.Use(nullCheck{})
	return &endpoint{config, access, metrics, exec, semaphore.NewWeighted(int64(config.MaxConcurrent))}
}

func (e *endpoint) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// net/http removes a form's files only for the request that it made, not for a copy.
	defer func() {
		if r.MultipartForm != nil {
			_ = r.MultipartForm.RemoveAll()
		}
	}()
	if refused := e.answer(w, r); refused != nil {
		refuse(w, r, refused)
	}
}

func (e *endpoint) answer(w http.ResponseWriter, r *http.Request) *refusal {
	limits, queue := e.allowance(w, r)
	params, refused := readParams(w, r, limits)
	if refused != nil {
		return refused
	}

	ctx := graphql.StartOperationTrace(r.Context())
	operation, invalid := e.executor.CreateOperationContext(ctx, params)
	if invalid != nil {
		respond(w, r, statusOfInvalid(r), e.executor.DispatchError(graphql.WithOperationContext(ctx, operation), invalid))
		return nil
	}
	exchangeOf(ctx).describe(operation)
	if operation.Operation.Operation != ast.Query {
		if refused := e.access.checkMutation(w, r); refused != nil {
			return refused
		}
	}
	response, admitted := e.execute(ctx, operation, queue)
	if !admitted {
		w.Header().Set("Retry-After", "1")
		return newRefusal(http.StatusServiceUnavailable, paper.LimitExceeded,
			"the server is at its limit of %d concurrent heavy requests; try again shortly", e.config.MaxConcurrent)
	}
	respond(w, r, http.StatusOK, response)
	return nil
}

// allowance returns how large a body the client may send, and the jobs if it is the admin.
func (e *endpoint) allowance(w http.ResponseWriter, r *http.Request) (bodyLimits, *jobs.Queue) {
	if !e.access.isAdmin(r) {
		return bodyLimits{maxBodyBytes, maxValues}, nil
	}
	// Without support for deadlines there are none to extend.
	connection := http.NewResponseController(w)
	_ = connection.SetReadDeadline(time.Now().Add(uploadTime))
	_ = connection.SetWriteDeadline(time.Now().Add(uploadTime + e.config.RequestTimeout + transferTime))
	return bodyLimits{e.config.MaxUpload, maxAdminValues}, e.config.Jobs
}

// execute runs an operation, unless it is heavy and too many others are.
func (e *endpoint) execute(ctx context.Context, operation *graphql.OperationContext, queue *jobs.Queue) (_ *graphql.Response, admitted bool) {
	if exchangeOf(ctx).cost >= heavyCost {
		if !e.heavy.TryAcquire(1) {
			return nil, false
		}
		defer e.heavy.Release(1)
		e.metrics.heavy.Inc()
		defer e.metrics.heavy.Dec()
	}
	ctx, cancel := context.WithTimeoutCause(ctx, e.config.RequestTimeout,
		paper.Errorf(paper.Timeout, "the request is over the time limit of %s", e.config.RequestTimeout))
	defer cancel()
	next, ctx := e.executor.DispatchOperation(graph.NewContext(ctx, e.config.Library, queue), operation)
	if response := next(ctx); response != nil {
		return response, true
	}
	return failure(ctx, ctx.Err()), true
}
