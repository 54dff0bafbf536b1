package neo4jtest

import "testing"

func TestForeignDataIsNotWiped(t *testing.T) {
	d := New(t)
	d.wipe()
	d.Run(`CREATE (:Precious)`, nil)
	if d.claim() == nil {
		t.Error("a database with unmarked data was claimed")
	}
	if kept := d.Run(`MATCH (n:Precious) RETURN n`, nil).Records; len(kept) != 1 {
		t.Errorf("%d nodes are left of 1", len(kept))
	}
}
