package format

import (
	"bufio"
	"bytes"
	"errors"
	"io"
	"strings"

	"github.com/go-json-experiment/json/jsontext"
)

// jsonValue should be one record. Its data is good until the next is read.
type jsonValue struct {
	data []byte
	line int
}

// jsonValues returns the next value of a file, or io.EOF.
type jsonValues func() (jsonValue, error)

// isJSONLines tells one value a line, even with a bad first line, from values that span lines.
func isJSONLines(head string) bool {
	const linesToTry = 5
	lines := strings.SplitN(strings.TrimSpace(head), "\n", linesToTry+1)
	first := strings.TrimSpace(lines[0])
	if strings.HasPrefix(first, "[") || strings.HasSuffix(first, "[") {
		return false
	}
	for _, line := range lines[:min(len(lines), linesToTry)] {
		if strings.HasPrefix(line, "{") && jsontext.Value(line).IsValid(lenient) {
			return true
		}
	}
	return len(lines) == 1
}

func jsonLines(text io.Reader) jsonValues {
	lines := newLineReader(text)
	return func() (jsonValue, error) {
		for lines.Scan() && lines.Err() == nil {
			if len(bytes.TrimSpace(lines.Bytes())) > 0 {
				return jsonValue{lines.Bytes(), lines.number}, nil
			}
		}
		if err := lines.Err(); err != nil {
			return jsonValue{}, err
		}
		return jsonValue{}, io.EOF
	}
}

// jsonSplitter cuts a list, or a run of indented objects, into its values. It
// only counts brackets, so that a fault in one value leaves the others readable.
type jsonSplitter struct {
	in   io.ByteReader
	line int
	// oneList stops at the end of the first list.
	oneList bool
	data    []byte
}

func (s *jsonSplitter) next() (jsonValue, error) {
	for {
		c, err := s.in.ReadByte()
		switch {
		case err != nil:
			return jsonValue{}, err
		case c == ']' && s.oneList:
			return jsonValue{}, io.EOF
		case c == '\n':
			s.line++
		case !strings.ContainsRune(" \t,[]", rune(c)):
			line := s.line
			err := s.readValue(c)
			return jsonValue{s.data, line}, err
		}
	}
}

// readValue also unwraps the NumberInt(1) and ObjectId("a") of MongoDB's dumps.
func (s *jsonSplitter) readValue(c byte) (err error) {
	s.data = s.data[:0]
	depth, inString, escaped := 0, false, false
	for ; err == nil; c, err = s.in.ReadByte() {
		if s.data = append(s.data, c); len(s.data) > maxRecordBytes {
			return tooLong(s.line)
		}
		switch {
		case c == '\n':
			s.line++
			inString, escaped = false, false
		case inString:
			inString, escaped = escaped || c != '"', !escaped && c == '\\'
		case c == '"':
			inString = true
		case c == '{':
			depth++
		case c == '}':
			depth--
		case c == '(':
			s.data = bytes.TrimRightFunc(s.data[:len(s.data)-1], func(r rune) bool { return 'a' <= r|0x20 && r|0x20 <= 'z' })
		case c == ')':
			s.data = s.data[:len(s.data)-1]
		}
		if depth <= 0 && !inString && (c == '}' || c == ',' || c == '\n') {
			return nil
		}
	}
	if errors.Is(err, io.EOF) {
		return nil
	}
	return err
}

func splitJSON(text *bufio.Reader, head string) jsonValues {
	if isJSONLines(head) {
		return jsonLines(text)
	}
	return (&jsonSplitter{in: text, line: 1}).next
}
