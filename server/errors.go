package server

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/99designs/gqlgen/graphql"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"readpath/internal/paper"
)

// presentError gives every error a code, and a message that is safe to show.
func presentError(ctx context.Context, err error) *gqlerror.Error {
	shown := *graphql.DefaultErrorPresenter(ctx, err)
	switch {
	case shown.Extensions["code"] != nil:
	case faultsRequest(ctx, &shown):
		shown.Extensions = map[string]any{"code": string(paper.Invalid)}
	default:
		failure := disclose(ctx, err)
		shown.Message, shown.Extensions = failure.Message, map[string]any{"code": string(failure.Code)}
		if failure.Service != "" {
			shown.Extensions["service"] = failure.Service
		}
	}
	return &shown
}

// faultsRequest reports whether gqlgen itself made an error, about the request as a
// whole or about an argument. The path of an argument runs on past that of its field.
func faultsRequest(ctx context.Context, err *gqlerror.Error) bool {
	return (err.Err == nil && len(err.Path) == 0) || len(err.Path) > len(graphql.GetPath(ctx))
}

// disclose returns what a client may know of an error, and keeps the rest for the request's log line.
func disclose(ctx context.Context, err error) *paper.Error {
	exchange := exchangeOf(ctx)
	if known, ok := errors.AsType[*paper.Error](err); ok {
		exchange.blame(known.Cause)
		return known
	}
	switch code := paper.CodeOf(err); code {
	case paper.Timeout:
		if limit, ok := errors.AsType[*paper.Error](context.Cause(ctx)); ok {
			return limit
		}
		return &paper.Error{Code: code, Message: "the library did not answer in time"}
	case paper.Canceled:
		return &paper.Error{Code: code, Message: "the request was canceled"}
	default:
		exchange.blame(err)
		return &paper.Error{Code: code, Message: "the server failed; its log has the cause under the request id " + exchange.id}
	}
}

func recovered(value any) error { return fmt.Errorf("panic: %v\n%s", value, debug.Stack()) }
