// Package model holds the few GraphQL types that the domain has no struct for.
package model

import "readpath/internal/paper"

// PaperConnection is a page of papers. They are loaded only if the query asks for its nodes.
type PaperConnection struct {
	Keys       []paper.Key
	TotalCount int
	PageInfo   PageInfo
}

// PageInfo says where a page ends.
type PageInfo struct {
	HasNextPage bool
	EndCursor   *string
}
