package harvest

import (
	"bytes"
	"compress/gzip"
	"crypto/sha256"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"time"

	"readpath/internal/format"
	"readpath/internal/paper"
)

// answers keeps what OpenAlex has sent, a file for each address. A harvest is
// a function of its answers, so running it again is all that resuming takes.
type answers struct{ dir string }

const (
	freshFor = 7 * 24 * time.Hour
	// keptFor is longer, so that one harvest does not delete what another is about to import.
	keptFor = freshFor + 24*time.Hour

	filePrefix = "openalex-"
)

// prepare makes the directory and clears it of old answers.
func (a answers) prepare() error {
	if err := os.MkdirAll(a.dir, 0o700); err != nil {
		return fmt.Errorf("make the harvest's directory: %w", err)
	}
	entries, err := os.ReadDir(a.dir)
	for _, entry := range entries {
		if file := filepath.Join(a.dir, entry.Name()); strings.HasPrefix(entry.Name(), filePrefix) && !isYoungerThan(file, keptFor) {
			_ = os.Remove(file) // the next harvest tries again
		}
	}
	return err
}

func (a answers) fileFor(address string) string {
	return filepath.Join(a.dir, fmt.Sprintf("%s%x.json.gz", filePrefix, sha256.Sum256([]byte(address))))
}

func isFresh(file string) bool { return isYoungerThan(file, freshFor) }

func isYoungerThan(file string, age time.Duration) bool {
	info, err := os.Stat(file)
	return err == nil && time.Since(info.ModTime()) < age
}

// keep writes the file whole or not at all.
func keep(file string, body []byte) error {
	temporary, err := os.CreateTemp(filepath.Dir(file), filePrefix)
	if err != nil {
		return err
	}
	defer os.Remove(temporary.Name())
	zipped := gzip.NewWriter(temporary)
	_, err = zipped.Write(body)
	if err := errors.Join(err, zipped.Close(), temporary.Close()); err != nil {
		return err
	}
	return os.Rename(temporary.Name(), file)
}

// envelope is what harvesting needs of an answer beside its works.
type envelope struct {
	Meta struct {
		NextCursor string `json:"next_cursor"`
	} `json:"meta"`
	Results []struct{} `json:"results"`
	// ID is set where the answer is a single work.
	ID string `json:"id"`
}

func isAnswer(body []byte) bool {
	var e envelope
	return json.Unmarshal(body, &e) == nil && (e.Results != nil || e.ID != "")
}

// page is one answer.
type page struct {
	file  string
	works []paper.Record
	// untitled counts the works that cannot be imported, nearly always for want of a title.
	untitled int
	next     string
}

func readPage(file string) (*page, error) {
	body, err := readZipped(file)
	if err != nil {
		return nil, err
	}
	var e envelope
	if err := json.Unmarshal(body, &e); err != nil {
		return nil, err
	}
	works, err := format.Open(bytes.NewReader(body))
	if err != nil {
		return nil, err
	}
	p := &page{file: file, next: e.Meta.NextCursor}
	for record, err := range works.Records() {
		if _, skipped := errors.AsType[*paper.SkipError](err); skipped {
			p.untitled++
		} else if err != nil {
			return nil, err
		} else {
			p.works = append(p.works, record)
		}
	}
	return p, nil
}

func readZipped(file string) ([]byte, error) {
	zipped, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	r, err := gzip.NewReader(bytes.NewReader(zipped))
	if err != nil {
		return nil, err
	}
	return io.ReadAll(r)
}
