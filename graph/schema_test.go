package graph_test

import (
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/vektah/gqlparser/v2/ast"

	"readpath/graph"
)

// element is a type, field, argument or enum value of the schema.
type element struct {
	// signature is what a client depends on.
	signature   string
	description string
}

func elements() (all []element) {
	input := func(name string, of *ast.Type, fallback *ast.Value, description string) {
		signature := name + ": " + of.String()
		if fallback != nil {
			signature += " = " + fallback.String()
		}
		all = append(all, element{signature, description})
	}
	for name, definition := range graph.NewSchema().Schema().Types {
		if definition.BuiltIn {
			continue
		}
		all = append(all, element{signature: name, description: definition.Description})
		for _, value := range definition.EnumValues {
			all = append(all, element{signature: name + "." + value.Name, description: value.Description})
		}
		for _, field := range definition.Fields {
			if definition.Kind == ast.InputObject {
				input(name+"."+field.Name, field.Type, field.DefaultValue, field.Description)
			} else if !strings.HasPrefix(field.Name, "__") {
				all = append(all, element{signature: fmt.Sprintf("%s.%s: %s", name, field.Name, field.Type), description: field.Description})
				for _, argument := range field.Arguments {
					input(name+"."+field.Name+"."+argument.Name, argument.Type, argument.DefaultValue, argument.Description)
				}
			}
		}
	}
	return all
}

func TestEverythingIsDescribed(t *testing.T) {
	for _, e := range elements() {
		if e.description == "" {
			t.Errorf("%s has no description", e.signature)
		}
	}
}

// testdata/released.txt only ever grows. Retire a field with @deprecated, and
// give a new argument of an old field a default.
func TestReleasedSchemaIsKept(t *testing.T) {
	content, err := os.ReadFile("testdata/released.txt")
	if err != nil {
		t.Fatal(err)
	}
	released := strings.Split(strings.TrimSpace(string(content)), "\n")
	current := elements()
	for _, signature := range released {
		if !slices.ContainsFunc(current, func(e element) bool { return e.signature == signature }) {
			t.Errorf("%s was released, and is now changed or gone", signature)
		}
	}
	for _, e := range current {
		if !slices.Contains(released, e.signature) {
			t.Errorf("add to testdata/released.txt: %s", e.signature)
		}
	}
}
