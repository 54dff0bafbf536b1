package format

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"github.com/go-json-experiment/json/jsontext"

	"readpath/internal/paper"
)

// jsonShape is one source's way to write a work in JSON.
type jsonShape struct {
	name string
	// keys are those that no shape later in jsonShapes has.
	keys string
	read func([]byte) (paper.Record, error)
	// advice is as in reader.
	advice string
}

var (
	libraryShape = jsonShape{"readpath library", "authors references year aliases citedOnly", readLibraryLine, `List the ids that each paper cites under "references".`}
	cslShape     = jsonShape{"CSL-JSON", "issued author container-title DOI URL citation-key", readCSL, ""}

	jsonShapes = []jsonShape{
		{"OpenAlex JSON", "authorships referenced_works abstract_inverted_index publication_year display_name", readOpenAlex, `Select "referenced_works" too, or harvest these papers by DOI.`},
		{"S2ORC", "paper_id bib_entries pdf_parse grobid_parse", readS2ORC, ""},
		{"S2ORC", "corpusid", readS2ORCAnnotated, ""},
		{"AMiner JSON", "n_citation indexed_abstract fos page_start", readAMiner, ""},
		{"Crossref JSON", "reference reference-count references-count is-referenced-by-count deposited", readCSL, "Not every publisher gives them to Crossref. " + noReferencesHere},
		libraryShape,
		cslShape,
	}
)

func openJSON(text *bufio.Reader, head string) (*reader, error) {
	fallback := libraryShape
	if strings.HasPrefix(strings.TrimSpace(head), "[") {
		fallback = cslShape
	}
	shape, next, err := findShape(unwrapped(splitJSON(text, head)), fallback)
	if err != nil {
		return nil, err
	}
	isLibrary := shape.name == libraryShape.name
	r := &reader{name: shape.name, advice: shape.advice, verbatim: isLibrary}
	r.records = func(yield func(paper.Record, error) bool) {
		for {
			value, err := next()
			if err != nil {
				if !errors.Is(err, io.EOF) {
					yield(paper.Record{}, err)
				}
				return
			}
			record, err := shape.record(value)
			if isLibrary && isRankingLine(&record, value) {
				if err = r.readRankingLine(value); err == nil {
					continue
				}
			}
			if !yield(record, err) {
				return
			}
		}
	}
	return r, nil
}

func (s jsonShape) record(v jsonValue) (paper.Record, error) {
	record, err := s.read(v.data)
	if err != nil {
		cause := jsonCause(err)
		if more := bytes.Count(bytes.TrimSpace(v.data), []byte("\n")); more > 0 {
			cause += fmt.Sprintf(" (lines %d to %d were left out)", v.line, v.line+more)
		}
		return paper.Record{}, skip(v.line, "%s", cause)
	}
	record.Line = v.line
	return record, nil
}

// findShape reads values until one gives its source away, and returns them to the stream.
func findShape(next jsonValues, fallback jsonShape) (jsonShape, jsonValues, error) {
	const valuesToTry = 20
	var seen []jsonValue
	again := func() (jsonValue, error) {
		if len(seen) == 0 {
			return next()
		}
		value := seen[0]
		seen = seen[1:]
		return value, nil
	}
	for range valuesToTry {
		value, err := next()
		if errors.Is(err, io.EOF) {
			break
		} else if err != nil {
			return fallback, nil, err
		}
		seen = append(seen, jsonValue{slices.Clone(value.data), value.line})
		for _, shape := range jsonShapes {
			if hasAnyKey(value.data, strings.Fields(shape.keys)) {
				return shape, again, nil
			}
		}
	}
	return fallback, again, nil
}

func hasAnyKey(object []byte, keys []string) bool {
	for name := range members(object) {
		if slices.Contains(keys, name) {
			return true
		}
	}
	return false
}

// members yields each name of an object and the offset of its value, as far as the object is valid.
func members(object []byte) iter.Seq2[string, int] {
	return func(yield func(string, int) bool) {
		dec := jsontext.NewDecoder(bytes.NewBuffer(object), lenient)
		if open, err := dec.ReadToken(); err != nil || open.Kind() != '{' {
			return
		}
		for dec.PeekKind() == '"' {
			name, err := dec.ReadToken()
			if err != nil {
				return
			}
			value := bytes.TrimLeft(object[dec.InputOffset():], ": \t\n")
			if len(value) == 0 || !yield(name.String(), len(object)-len(value)) || dec.SkipValue() != nil {
				return
			}
		}
	}
}

// unwrapped replaces each page of an API or a dump by the records in it.
func unwrapped(outer jsonValues) jsonValues {
	var inner jsonValues
	return func() (jsonValue, error) {
		for {
			if inner != nil {
				if value, err := inner(); !errors.Is(err, io.EOF) {
					return value, err
				}
				inner = nil
			}
			value, err := outer()
			if err != nil {
				return value, err
			}
			// Crossref puts one work, or a page of them, in a message.
			if message, ok := member(value, '{', "message"); ok {
				if value, err = (&jsonSplitter{in: bytes.NewReader(message.data), line: message.line}).next(); err != nil {
					return value, err
				}
			}
			list, ok := member(value, '[', "results", "items")
			if !ok {
				return value, nil
			}
			inner = (&jsonSplitter{in: bytes.NewReader(list.data), line: list.line, oneList: true}).next
		}
	}
}

// member returns an envelope from the start of a value to its own end. What has an id or a title is no envelope.
func member(envelope jsonValue, opening byte, names ...string) (jsonValue, bool) {
	for name, offset := range members(envelope.data) {
		if name == "id" || name == "title" {
			break
		}
		if slices.Contains(names, name) && envelope.data[offset] == opening {
			return jsonValue{envelope.data[offset:], envelope.line + bytes.Count(envelope.data[:offset], []byte("\n"))}, true
		}
	}
	return jsonValue{}, false
}
