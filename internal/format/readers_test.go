package format

import (
	"bytes"
	"compress/gzip"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"readpath/internal/paper"
)

// samples are in testdata/same. Each holds the same two papers, as its format writes them.
var samples = []struct {
	file, format string
	// cites is the first id of the first paper's one reference.
	cites paper.ID
}{
	{"wos.txt", "Web of Science plain text", "doi:10.1000/b"},
	{"wos.tsv", "Web of Science tab-delimited", "doi:10.1000/b"},
	{"scopus.csv", "Scopus CSV", "doi:10.1000/b"},
	{"table.csv", "CSV", "doi:10.1000/b"},
	{"library.bib", "BibTeX", "doi:10.1000/b"},
	{"library.ris", "RIS", "doi:10.1000/b"},
	{"medline.txt", "MEDLINE", ""},
	{"pubmed.xml", "PubMed XML", "doi:10.1000/b"},
	{"csl.json", "CSL-JSON", ""},
	{"crossref.json", "Crossref JSON", "doi:10.1000/b"},
	{"openalex.jsonl", "OpenAlex JSON", "openalex:w1002"},
	{"openalex.csv", "OpenAlex CSV", "openalex:w1002"},
	{"aminer.json", "AMiner JSON", "aminer:53e9b"},
}

func sample(t testing.TB, file string) string {
	t.Helper()
	content, err := os.ReadFile(filepath.Join("testdata", "same", file))
	if err != nil {
		t.Fatal(err)
	}
	return string(content)
}

func TestEveryFormatGivesTheSamePaper(t *testing.T) {
	want := paper.Work{
		IDs: []paper.ID{"doi:10.1000/a"}, Title: "Testing, in the wild", Abstract: "We test.", Year: 2020, Venue: "J Test Res", Type: "review",
		Volume: "3", Issue: "2", Pages: "10-19", Authors: []paper.Byline{{Name: "Bea Müller"}, {Name: "Jo Okafor"}}, Keywords: []string{"field tests", "trials"},
	}
	for _, s := range samples {
		t.Run(s.file, func(t *testing.T) {
			got := readWhole(t, sample(t, s.file))
			if got.format != s.format || len(got.records) != 2 {
				t.Fatalf("%d records as %s", len(got.records), got.format)
			}
			first, second := got.records[0], got.records[1]
			first.IDs, first.CitationCount, first.ReferenceCount = first.IDs[:1], 0, 0
			for i, author := range first.Authors {
				first.Authors[i] = paper.Byline{Name: author.DisplayName()}
			}
			if diff := cmp.Diff(want, first.Work); diff != "" {
				t.Error(diff)
			}
			if s.cites != "" && (len(first.References) != 1 || first.References[0].IDs[0] != s.cites) {
				t.Errorf("references %+v, want %s", first.References, s.cites)
			}
			if second.Title != "Second" || second.Year != 0 || second.Abstract+second.Volume != "" || len(second.Authors) > 0 || second.Line <= first.Line {
				t.Errorf("the second record is %+v", second)
			}
		})
	}
}

func TestSourcesOwnIDsAreKept(t *testing.T) {
	const orcid = "0000-0002-1825-009X"
	for file, want := range map[string]paper.Work{
		"wos.txt":      {IDs: []paper.ID{"wos:000123"}, CitationCount: 12, Authors: []paper.Byline{{Name: "Okafor, Jo", ORCID: orcid}}},
		"scopus.csv":   {IDs: []paper.ID{"scopus:2-s2.0-123"}, CitationCount: 12, Authors: []paper.Byline{{Name: "Okafor, Jo", ID: "scopus:12"}}},
		"medline.txt":  {IDs: []paper.ID{"pmid:7"}, Authors: []paper.Byline{{Name: "Okafor, Jo", ORCID: orcid}}},
		"openalex.csv": {IDs: []paper.ID{"openalex:w1001"}, Authors: []paper.Byline{{Name: "Jo Okafor", ID: "openalex:a5001"}}},
	} {
		r := readWhole(t, sample(t, file)).records[0]
		if diff := cmp.Diff(want, paper.Work{IDs: r.IDs[1:], CitationCount: r.CitationCount, Authors: r.Authors[1:]}); diff != "" {
			t.Errorf("%s: %s", file, diff)
		}
	}
}

func gzipped(s string) string {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	_, _ = w.Write([]byte(s)) // a buffer does not fail
	_ = w.Close()
	return out.String()
}

func TestFileAsPeopleSaveItReadsLikeACleanOne(t *testing.T) {
	encoded := func(e encoding.Encoding) func(string) string {
		return func(s string) string {
			out, err := e.NewEncoder().String(strings.ReplaceAll(s, "\n", "\r\n"))
			if err != nil {
				t.Fatal(err)
			}
			return out
		}
	}
	for name, save := range map[string]func(string) string{
		"gzip":                 gzipped,
		"UTF-8 with BOM":       encoded(unicode.UTF8BOM),
		"UTF-16LE":             encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE":             encoded(unicode.UTF16(unicode.BigEndian, unicode.UseBOM)),
		"UTF-16LE without BOM": encoded(unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)),
		"UTF-16BE without BOM": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":         encoded(charmap.Windows1252),
		"CR":                   func(s string) string { return strings.ReplaceAll(s, "\n", "\r") },
		"no last line end":     func(s string) string { return strings.TrimSuffix(s, "\n") },
	} {
		for _, s := range samples {
			clean := sample(t, s.file)
			if diff := cmp.Diff(readWhole(t, clean).records, readWhole(t, save(clean)).records); diff != "" {
				t.Errorf("%s in %s: %s", s.file, name, diff)
			}
		}
	}
}

func TestFilesJoinedEndToEnd(t *testing.T) {
	for _, s := range samples {
		if s.file == "table.csv" {
			continue // its title would be a row
		}
		if got := read(t, strings.Repeat(byteOrderMark+sample(t, s.file), 2)); len(got.records) != 4 || got.skips != nil {
			t.Errorf("%s twice: %d records, skips %v", s.file, len(got.records), got.skips)
		}
	}
}
