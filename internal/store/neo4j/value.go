package neo4j

import "readpath/internal/paper"

// value is something that a query returned. Read as a type that it does not
// have, it gives that type's zero: to Neo4j, an empty property is an absent one.
type value struct{ raw any }

func as[T any](v value) T {
	t, _ := v.raw.(T)
	return t
}

func (v value) null() bool              { return v.raw == nil }
func (v value) int() int                { return int(as[int64](v)) }
func (v value) key() paper.Key          { return paper.Key(as[int64](v)) }
func (v value) text() string            { return as[string](v) }
func (v value) id() paper.ID            { return paper.ID(v.text()) }
func (v value) bytes() []byte           { return as[[]byte](v) }
func (v value) keys() []paper.Key       { return each(v, value.key) }
func (v value) items() []value          { return each(v, func(item value) value { return item }) }
func (v value) field(name string) value { return value{as[map[string]any](v)[name]} }

// at returns an element of a list, or null.
func (v value) at(i int) value {
	if list := as[[]any](v); i < len(list) {
		return value{list[i]}
	}
	return value{}
}

// each converts the elements of a list. An empty list is nil.
func each[T any](v value, convert func(value) T) []T {
	list := as[[]any](v)
	if len(list) == 0 {
		return nil
	}
	converted := make([]T, len(list))
	for i, raw := range list {
		converted[i] = convert(value{raw})
	}
	return converted
}

// orNull makes an empty property an absent one.
func orNull[T comparable](v T) any {
	var zero T
	if v == zero {
		return nil
	}
	return v
}

// listOrNull is orNull for a list.
func listOrNull[T any](list []T) any {
	if len(list) == 0 {
		return nil
	}
	return list
}
