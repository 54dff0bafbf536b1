package library_test

import (
	"archive/zip"
	"bytes"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"readpath/internal/library"
	"readpath/internal/library/librarytest"
	"readpath/internal/paper"
	"readpath/internal/store"
)

var writeStored = flag.Bool("write-stored", false, "write the library of the current format version to testdata")

// Each archive is a data directory as a release left it, with its export.
// One that has been released is never written again.
const (
	storedArchive = "testdata/format-%d.zip"
	storedExport  = "export.jsonl"
)

func TestEveryStoredFormatOpens(t *testing.T) {
	if *writeStored {
		writeStoredLibrary(t)
	}
	for version := 1; version <= store.FormatVersion; version++ {
		dir := t.TempDir()
		archive := must(zip.OpenReader(fmt.Sprintf(storedArchive, version)))(t)
		check(t, os.CopyFS(dir, archive))
		check(t, archive.Close())

		fresh := librarytest.New(t)
		mustImport(t, fresh, must(library.Files(filepath.Join(dir, storedExport)))(t)...)
		stored := librarytest.Open(t, library.Config{DataDir: dir})
		check(t, stored.Repair(t.Context(), nil))
		expectEqual(t, contentsOf(t, fresh), contentsOf(t, stored))

		// Its papers must still be found without an id, or new imports would double them.
		byPlace := paper.Work{Authors: []paper.Byline{{Name: "Okafor, J."}}, Year: 1997, Volume: "34", Pages: "347"}
		expectEqual(t, []paper.ID{"doi:10.1000/tides"}, must(stored.Match(t.Context(), []paper.Record{{Work: byPlace}}))(t))
		expectEqual(t, 0, mustImport(t, stored, lines(t, tangle)).Added)
	}
}

func writeStoredLibrary(t *testing.T) {
	t.Helper()
	dir := t.TempDir()
	lib := must(library.Open(t.Context(), library.Config{DataDir: dir}))(t)
	// A merge and a deletion each leave traces of their own.
	mustImport(t, lib, lines(t, tangle))
	mustImport(t, lib, lines(t, `{"id":"x:gone","title":"Gone"}`+"\n"+`{"id":"x:dunes","title":"Dunes","references":["x:gone","pmid:77"]}`))
	mustImport(t, lib, lines(t, `{"id":"doi:10.1000/mud","aliases":["pmid:77"],"title":"Mud in motion"}`))
	must(lib.Delete(t.Context(), []string{"x:gone"}, nil))(t)

	var exported, packed bytes.Buffer
	check(t, lib.Export(t.Context(), &exported))
	check(t, lib.Close())
	check(t, os.WriteFile(filepath.Join(dir, storedExport), exported.Bytes(), 0o600))
	archive := zip.NewWriter(&packed)
	check(t, archive.AddFS(os.DirFS(dir)))
	check(t, archive.Close())
	check(t, os.MkdirAll("testdata", 0o750))
	check(t, os.WriteFile(fmt.Sprintf(storedArchive, store.FormatVersion), packed.Bytes(), 0o600))
}
