package bleve

import (
	"bufio"
	"context"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/goleak"

	"readpath/internal/paper"
	"readpath/internal/search"
	"readpath/internal/search/searchtest"
)

// writerVariable turns the test binary into a process that writes to an index until it is killed.
const writerVariable = "READPATH_TEST_BLEVE_WRITER"

func TestMain(m *testing.M) {
	if dir := os.Getenv(writerVariable); dir != "" {
		fmt.Fprintln(os.Stderr, writeUntilKilled(dir))
		os.Exit(1)
	}
	goleak.VerifyTestMain(m)
}

func TestConformance(t *testing.T) {
	searchtest.Run(t, func(t *testing.T) search.Index { return open(t, t.TempDir(), Options{}) })
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func open(t testing.TB, dir string, o Options) *Index {
	t.Helper()
	x, err := Open(dir, o)
	must(t, err)
	t.Cleanup(func() { must(t, x.Close()) })
	return x
}

func wantContent(t *testing.T, x *Index, stamp string, c searchtest.Corpus) {
	t.Helper()
	if got, err := x.Stamp(t.Context()); got != stamp || err != nil {
		t.Fatalf("stamp = %q, %v; want %q", got, err, stamp)
	}
	query := c.Query("paper w1", search.MaxHits)
	if got, err := x.Match(t.Context(), query); err != nil || !searchtest.SameHits(got, c.Match(query)) {
		t.Fatalf("got %d hits, %v; want the %d of the corpus", len(got), err, len(c))
	}
}

func TestOneWriterOrManyReaders(t *testing.T) {
	dir, c := t.TempDir(), searchtest.Generate(20)
	wantInUse := func(o Options) {
		t.Helper()
		if _, err := Open(dir, o); paper.CodeOf(err) != paper.InUse {
			t.Fatalf("Open(%+v) = %v, want in use", o, err)
		}
	}
	writer := open(t, dir, Options{})
	must(t, writer.Update(t.Context(), c, nil))
	must(t, writer.SetStamp(t.Context(), "kept"))
	wantInUse(Options{})
	wantInUse(Options{ReadOnly: true})
	must(t, writer.Close())
	if _, err := writer.Stamp(t.Context()); err == nil {
		t.Error("a closed index answered")
	}

	for range 2 {
		reader := open(t, dir, Options{ReadOnly: true})
		if reader.SetStamp(t.Context(), "changed") == nil {
			t.Error("a reader wrote")
		}
		wantContent(t, reader, "kept", c)
	}
	wantInUse(Options{})
}

func TestReadingCreatesNothing(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "absent")
	wantContent(t, open(t, dir, Options{ReadOnly: true}), "", nil)
	if _, err := os.Stat(dir); err == nil {
		t.Error("the directory was created")
	}
}

func TestDamagedIndexOpensEmpty(t *testing.T) {
	rewrite := func(change func([]byte) []byte) func(string) error {
		return func(path string) error {
			content, err := os.ReadFile(path)
			if err != nil {
				return err
			}
			return os.WriteFile(path, change(content), 0o600)
		}
	}
	halve := rewrite(func(b []byte) []byte { return b[:len(b)/2] })
	empty := rewrite(func([]byte) []byte { return nil })
	zero := rewrite(func(b []byte) []byte { clear(b); return b })
	flip := rewrite(func(b []byte) []byte { b[len(b)/2] ^= 1; return b })
	c := searchtest.Generate(50)
	for name, test := range map[string]struct {
		file   string
		damage func(string) error
	}{
		"segment missing": {"*.zap", os.Remove}, "segment halved": {"*.zap", halve}, "segment empty": {"*.zap", empty},
		"segment zeroed": {"*.zap", zero}, "segment with one bit flipped": {"*.zap", flip},
		"root missing": {"root.bolt", os.Remove}, "root empty": {"root.bolt", empty}, "root zeroed": {"root.bolt", zero},
		"root cut short": {"root.bolt", rewrite(func(b []byte) []byte { return b[:2*os.Getpagesize()] })},
	} {
		t.Run(name, func(t *testing.T) {
			dir := t.TempDir()
			x := open(t, dir, Options{})
			must(t, x.Rebuild(t.Context(), c.All(), "whole"))
			must(t, x.Close())
			files, _ := filepath.Glob(filepath.Join(dir, "*", test.file))
			if len(files) != 1 {
				t.Fatalf("files to damage: %v", files)
			}
			must(t, test.damage(files[0]))

			x = open(t, dir, Options{})
			wantContent(t, x, "", nil)
			must(t, x.Rebuild(t.Context(), c.All(), "mended"))
			must(t, x.Close())
			wantContent(t, open(t, dir, Options{ReadOnly: true}), "mended", c)
		})
	}
}

// writeUntilKilled stamps each state of an index with the number of its documents.
func writeUntilKilled(dir string) error {
	x, err := Open(dir, Options{})
	ctx, c := context.Background(), searchtest.Generate(search.MaxHits)
	for n := 1; err == nil && n <= len(c); n++ {
		if n%2 == 0 {
			err = x.Rebuild(ctx, c[:n].All(), strconv.Itoa(n))
		} else if err = x.Update(ctx, c[:n], nil); err == nil {
			err = x.SetStamp(ctx, strconv.Itoa(n))
		}
		fmt.Println(n)
	}
	return err
}

func TestKilledWriterKeepsWhatItStamped(t *testing.T) {
	for round := range 12 {
		dir := t.TempDir()
		writer := exec.CommandContext(t.Context(), os.Args[0])
		writer.Env, writer.Stderr = append(os.Environ(), writerVariable+"="+dir), os.Stderr
		out, err := writer.StdoutPipe()
		must(t, err)
		must(t, writer.Start())
		lines := bufio.NewScanner(out)
		lines.Scan()
		time.Sleep(time.Duration(round) * 1500 * time.Microsecond)
		must(t, writer.Process.Kill())
		confirmed := 1
		for lines.Scan() {
			confirmed++
		}
		_ = writer.Wait()

		x := open(t, dir, Options{})
		stamp, err := x.Stamp(t.Context())
		must(t, err)
		found, err := x.Find(t.Context(), "paper", search.Filter{}, search.MaxHits)
		must(t, err)
		if claimed, _ := strconv.Atoi(stamp); claimed < confirmed || len(found) < claimed {
			t.Errorf("after %d confirmed writes: stamp %q, %d documents", confirmed, stamp, len(found))
		}
		if left, _ := os.ReadDir(dir); len(left) != 2 {
			t.Errorf("want a lock and one generation, got %v", left)
		}
	}
}

func TestSearchesSeeWholeGenerations(t *testing.T) {
	all := searchtest.Generate(200)
	halves, query := []searchtest.Corpus{all[:100], all[100:]}, all.Query("paper w1", 200)
	first, second := halves[0].Match(query), halves[1].Match(query)
	x := open(t, t.TempDir(), Options{})
	must(t, x.Rebuild(t.Context(), halves[0].All(), ""))

	var searchers sync.WaitGroup
	var done atomic.Bool
	defer searchers.Wait()
	defer done.Store(true)
	for range 2 {
		searchers.Go(func() {
			for !done.Load() {
				got, err := x.Match(t.Context(), query)
				if err != nil || !searchtest.SameHits(got, first) && !searchtest.SameHits(got, second) {
					t.Errorf("a search saw neither half: %d hits, %v", len(got), err)
					return
				}
			}
		})
	}
	for i := range 6 {
		must(t, x.Rebuild(t.Context(), halves[i%2].All(), ""))
		must(t, x.Update(t.Context(), halves[i%2][:30], nil))
	}
}
