package format

import (
	"bufio"
	"bytes"

	"readpath/internal/paper"
)

// reader is a file in a known format.
type reader struct {
	name    string
	records records
	// advice tells the owner of a file without references how to get them.
	advice string
}

func detect(text *bufio.Reader) (*reader, error) {
	head, err := peek(text, bufferSize)
	if err != nil {
		return nil, err
	}
	if len(bytes.TrimSpace(head)) == 0 {
		return nil, paper.Errorf(paper.Invalid, "the file is empty")
	}
	return &reader{name: "readpath library", records: func(yield func(paper.Record, error) bool) {
		lines := newLineReader(text)
		for lines.Scan() {
			if len(bytes.TrimSpace(lines.Bytes())) == 0 {
				continue
			}
			record, err := readLibraryLine(lines.Bytes())
			record.Line = lines.number
			if err != nil {
				err = skip(lines.number, "%s", jsonCause(err))
			}
			if !yield(record, err) {
				return
			}
		}
		if err := lines.Err(); err != nil {
			yield(paper.Record{}, err)
		}
	}}, nil
}
