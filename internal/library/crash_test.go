//go:build unix

package library_test

import (
	"bufio"
	"context"
	"fmt"
	"io"
	"os"
	"os/exec"
	"strconv"
	"strings"
	"syscall"
	"testing"
	"time"

	"readpath/internal/library"
	"readpath/internal/library/librarytest"
	"readpath/internal/paper"
)

// With these variables, the test binary changes a library and exits.
const (
	childDirVariable       = "READPATH_TEST_CHILD_DIR"
	childFileLimitVariable = "READPATH_TEST_CHILD_FILE_LIMIT"
	childReindexVariable   = "READPATH_TEST_CHILD_REINDEX"
)

func TestMain(m *testing.M) {
	if dir := os.Getenv(childDirVariable); dir != "" {
		err := runChild(context.Background(), dir)
		fmt.Printf("outcome %q %v\n", paper.CodeOf(err), err)
		return
	}
	m.Run()
}

// runChild imports the rest of the workload, and prints a line for each step.
func runChild(ctx context.Context, dir string) error {
	lib, err := library.Open(ctx, library.Config{DataDir: dir})
	if err != nil {
		return err
	}
	defer lib.Close()
	var limit syscall.Rlimit
	if _, err := fmt.Sscan(os.Getenv(childFileLimitVariable), &limit.Cur); err == nil {
		limit.Max = limit.Cur
		if err := syscall.Setrlimit(syscall.RLIMIT_FSIZE, &limit); err != nil {
			return err
		}
	}
	if os.Getenv(childReindexVariable) != "" {
		return lib.Reindex(ctx, nil)
	}
	lib.SetBatchSize(30)
	_, rest := workload()
	_, err = lib.Import(ctx, rest, func(stage string, _, _ int) { fmt.Println("step", stage) })
	return err
}

// child returns the command that continues a library of the workload's first part.
func child(t *testing.T, variables ...string) (*exec.Cmd, library.Config) {
	t.Helper()
	config := library.Config{DataDir: t.TempDir()}
	lib := must(library.Open(t.Context(), config))(t)
	base, _ := workload()
	mustImport(t, lib, base...)
	check(t, lib.Close())

	cmd := exec.CommandContext(t.Context(), must(os.Executable())(t))
	cmd.Env = append(append(os.Environ(), variables...), childDirVariable+"="+config.DataDir)
	return cmd, config
}

func TestKillAtEveryStepLosesNothing(t *testing.T) {
	before, after := uninterrupted(t)
	whole, _ := child(t)
	steps := strings.Count(string(must(whole.Output())(t)), "step ")
	if steps < 12 {
		t.Fatalf("the import has only %d steps", steps)
	}

	interrupted := 0
	for step := range steps {
		cmd, config := child(t)
		output := must(cmd.StdoutPipe())(t)
		check(t, cmd.Start())
		reports := bufio.NewScanner(output)
		for range step + 1 {
			reports.Scan()
		}
		// Different delays land in linking, in a commit and in the index.
		time.Sleep(time.Duration(step%4) * time.Millisecond)
		check(t, cmd.Process.Kill())
		_, _ = io.Copy(io.Discard, output)
		_ = cmd.Wait()

		lib := librarytest.Open(t, config)
		if must(lib.NeedsRepair(t.Context()))(t) {
			interrupted++
		}
		expectRecovery(t, lib, before, after, step%2 == 0)
	}
	if interrupted == 0 {
		t.Errorf("none of %d kills interrupted the import", steps)
	}
}

const diskIsFull = `outcome "LIMIT_EXCEEDED" the disk that holds`

// A limit on the size of files fails writes as a full disk does, and needs no privileges.
func TestFullDiskLosesNothing(t *testing.T) {
	before, after := uninterrupted(t)
	for i, limit := range []int{16 << 10, 600 << 10, 900 << 10} {
		cmd, config := child(t, childFileLimitVariable+"="+strconv.Itoa(limit))
		output, _ := cmd.CombinedOutput()
		if !strings.Contains(string(output), diskIsFull) {
			t.Errorf("with room for %d bytes, the import said:\n%s", limit, output)
		}
		expectRecovery(t, librarytest.Open(t, config), before, after, i%2 == 0)
	}
}

func TestFullDiskLeavesTheOldIndex(t *testing.T) {
	before, _ := uninterrupted(t)
	for _, limit := range []int{1 << 10, 40 << 10} {
		cmd, config := child(t, childReindexVariable+"=1", childFileLimitVariable+"="+strconv.Itoa(limit))
		if output, _ := cmd.CombinedOutput(); !strings.Contains(string(output), diskIsFull) {
			t.Errorf("with room for %d bytes, reindexing said:\n%s", limit, output)
		}
		expectEqual(t, before, contentsOf(t, librarytest.Open(t, config)))
	}
}
