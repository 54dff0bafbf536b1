package neo4j_test

import (
	"testing"

	"readpath/internal/paper"
	"readpath/internal/store"
	"readpath/internal/store/neo4j/neo4jtest"
	"readpath/internal/store/storetest"
)

func TestWritesNeedTheLock(t *testing.T) {
	s := open(t, neo4jtest.New(t).Config)
	unlock, err := s.Lock(t.Context())
	check(t, err)
	unlock()
	wantError(t, put(t, s, storetest.Entry(1, 2000)), paper.Internal, "needs its lock")
}

func TestSilentHolderLosesTheLockAndCommitsNothing(t *testing.T) {
	db := neo4jtest.New(t)
	proxy := db.Proxy()
	silent := openLocked(t, proxy.Config)
	check(t, put(t, silent, storetest.Entry(1, 2000)))

	proxy.Cut()
	successor := openLocked(t, db.Config)
	proxy.Restore()
	for _, err := range []error{
		put(t, silent, storetest.Entry(2, 2000)),
		silent.WriteDerived(t.Context(), []store.Derived{{Key: 1}}),
		silent.ReplaceAuthors(t.Context(), []paper.Author{{ID: "a:1"}}),
		silent.Publish(t.Context(), store.Summary{}, store.EmptyStatistics()),
	} {
		wantError(t, err, paper.InUse, "took over")
	}
	wantAnswer(t, db, `MATCH (p:Paper), (state:Readpath {name: 'state'})
		RETURN collect(p.key), count(p.pageRank), COUNT { (:Author) }, max(state.edition)`,
		[]any{int64(1)}, int64(0), int64(0), int64(0))

	check(t, silent.Close())
	check(t, put(t, successor, storetest.Entry(2, 2001)))
}

func TestClosingReleasesTheLock(t *testing.T) {
	db := neo4jtest.New(t)
	check(t, openLocked(t, db.Config).Close())
	wantAnswer(t, db, `MATCH (lease:Readpath {name: 'lease'}) RETURN lease.holder`, nil)
}
