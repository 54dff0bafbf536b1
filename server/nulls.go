package server

import (
	"context"

	"github.com/99designs/gqlgen/graphql"
	"github.com/99designs/gqlgen/graphql/errcode"
	"github.com/vektah/gqlparser/v2/ast"
	"github.com/vektah/gqlparser/v2/gqlerror"

	"readpath/internal/paper"
)

// nullCheck refuses a variable that is null where the schema allows no null.
// Validation lets one through if there is a default, and gqlgen would read it as 0 or false.
type nullCheck struct{}

func (nullCheck) ExtensionName() string                   { return "NullCheck" }
func (nullCheck) Validate(graphql.ExecutableSchema) error { return nil }

func (nullCheck) MutateOperationContext(_ context.Context, operation *graphql.OperationContext) *gqlerror.Error {
	finder := nullFinder{variables: operation.Variables, visited: map[string]bool{}}
	finder.selections(operation.Operation.SelectionSet)
	if finder.found == nil {
		return nil
	}
	err := gqlerror.ErrorPosf(finder.found.Position,
		"%s is null where the type is %s; give it a value, or leave it out for the default", finder.found, finder.found.ExpectedType)
	errcode.Set(err, string(paper.Invalid))
	return err
}

type nullFinder struct {
	variables map[string]any
	// visited holds the names of fragments, so that each is walked once.
	visited map[string]bool
	found   *ast.Value
}

func (f *nullFinder) selections(selections ast.SelectionSet) {
	for _, selection := range selections {
		switch s := selection.(type) {
		case *ast.Field:
			f.arguments(s.Arguments)
			f.directives(s.Directives)
			f.selections(s.SelectionSet)
		case *ast.InlineFragment:
			f.directives(s.Directives)
			f.selections(s.SelectionSet)
		case *ast.FragmentSpread:
			f.directives(s.Directives)
			if !f.visited[s.Name] {
				f.visited[s.Name] = true
				f.selections(s.Definition.SelectionSet)
			}
		}
	}
}

func (f *nullFinder) directives(directives ast.DirectiveList) {
	for _, directive := range directives {
		f.arguments(directive.Arguments)
	}
}

func (f *nullFinder) arguments(arguments ast.ArgumentList) {
	for _, argument := range arguments {
		f.value(argument.Value)
	}
}

func (f *nullFinder) value(value *ast.Value) {
	if value.Kind == ast.Variable && value.ExpectedType != nil && value.ExpectedType.NonNull {
		if given, ok := f.variables[value.Raw]; ok && given == nil {
			f.found = value
		}
	}
	for _, child := range value.Children {
		f.value(child.Value)
	}
}
