package cli

import (
	"reflect"
	"strings"

	"github.com/alecthomas/kong"
	"github.com/vektah/gqlparser/v2/ast"

	"readpath/graph"
)

// choices gives flags the values of the schema's enums, so that the command line and the API agree.
func choices() kong.Vars {
	vars := kong.Vars{}
	for name, definition := range graph.NewSchema().Schema().Types {
		if definition.Kind == ast.Enum && !definition.BuiltIn {
			var values []string
			for _, value := range definition.EnumValues {
				values = append(values, value.Name)
			}
			vars[name] = strings.Join(values, ", ")
		}
	}
	return vars
}

// decodeChoice reads "hakr-v1" as HAKR_V1.
func decodeChoice(ctx *kong.DecodeContext, target reflect.Value) error {
	var written string
	err := ctx.Scan.PopValueInto("choice", &written)
	target.SetString(strings.ReplaceAll(strings.ToUpper(written), "-", "_"))
	return err
}
