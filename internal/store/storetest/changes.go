package storetest

import (
	"readpath/internal/paper"
	"readpath/internal/store"
)

func putReplaces(l *library) {
	before, derived := fullEntry(), fullDerived(3, 4)
	l.put(Entry(1, 1999), Entry(2, 1999), before, Entry(4, 2001, 3))
	l.writeDerived(derived)

	after := entryOf(&paper.Paper{
		Key:        3,
		Work:       paper.Work{IDs: []paper.ID{"wos:3", "pmid:3"}, Title: "Currents"},
		References: []paper.Citation{{To: 2}, {To: 4, Mentions: 2}},
	}, before.Fingerprints[0], "new")
	l.put(after)
	l.equal("paper", l.papers(3)[0], after.Paper)
	l.equal("node", l.nodes(allParts, 3)[0], &store.Node{
		Key: 3, Facts: after.Facts, Text: after.Text, References: after.Paper.References,
		Scores: derived.Scores, Context: derived.Context, Citers: derived.Citers,
	})
	l.equal("handles kept and gained", l.lookup("wos:3", before.Fingerprints[0], "pmid:3", "new"), []keys{{3}, {3}, {3}, {3}})
	l.equal("handles lost", l.lookup("doi:10.1000/tides", before.Fingerprints[1]), []keys{nil, nil})
	l.hasReferences(4, paper.Citation{To: 3})

	l.put(entryOf(Entry(5, 2000, 1).Paper, "first"), entryOf(Entry(5, 2000, 2).Paper, "second"))
	l.equal("handles of a paper put twice", l.lookup("first", "second"), []keys{nil, {5}})
	l.hasReferences(5, paper.Citation{To: 2})
}

func writeDerivedReplaces(l *library) {
	first := Entry(1, 1999)
	l.put(first, Entry(2, 2000, 1))
	l.writeDerived(fullDerived(1, 2), fullDerived(2), fullDerived(3))
	l.writeDerived(store.Derived{Key: 1})
	l.equal("replaced", l.nodes(allParts, 1)[0], &store.Node{Key: 1, Facts: first.Facts, Text: first.Text})
	l.equal("left alone", l.nodes(allParts, 2)[0].Scores, fullDerived(2).Scores)

	l.lacks(3)
	l.put(Entry(3, 2001))
	l.equal("ignored", l.nodes(allParts, 3)[0].Scores, store.Scores{})
}

func mergeMovesCitations(l *library) {
	const into, other, from = 1, 2, 3
	l.put(
		Entry(into, 2000, other, from), Entry(other, 2000), entryOf(Entry(from, 2000, into, 4).Paper, "twin", "lost"),
		citing(4, paper.Citation{To: other}, paper.Citation{To: from, Mentions: 2}),
		citing(5, paper.Citation{To: into, Mentions: 1}, paper.Citation{To: from, Mentions: 4}),
		citing(6, paper.Citation{To: into, Mentions: 3}, paper.Citation{To: from}),
	)
	l.deriveCiters()
	kept := Entry(into, 2000, other, from).Paper
	kept.IDs = append(kept.IDs, idOf(from))
	l.write(store.Batch{Put: []store.Entry{entryOf(kept, "twin")}, Merge: []store.Merge{{From: from, Into: into}}})

	l.lacks(from)
	l.equal("holders", l.lookup(string(idOf(from)), "twin", "lost"), []keys{{into}, {into}, nil})
	l.hasReferences(into, paper.Citation{To: other})
	l.hasReferences(4, paper.Citation{To: into, Mentions: 2}, paper.Citation{To: other})
	l.hasReferences(5, paper.Citation{To: into, Mentions: 4})
	l.hasReferences(6, paper.Citation{To: into, Mentions: 3})
	l.equal("co-cited", l.coCited(keys{4, 5, 6}, 2, 9), []store.Count{{Key: into, Count: 3}})
	l.deriveCiters()
	l.equal("citers", l.citers(store.Page{Of: into, Limit: 9}), []keys{{6, 5, 4}})
}

func mergesChain(l *library) {
	l.put(Entry(1, 2000), Entry(2, 2000), Entry(3, 2000), Entry(4, 2000), Entry(5, 2000),
		citing(6, paper.Citation{To: 1, Mentions: 1}, paper.Citation{To: 2, Mentions: 7}, paper.Citation{To: 5, Mentions: 2}))
	l.write(store.Batch{Merge: []store.Merge{{From: 1, Into: 3}, {From: 2, Into: 3}, {From: 3, Into: 4}}})
	l.hasReferences(6, paper.Citation{To: 4, Mentions: 7}, paper.Citation{To: 5, Mentions: 2})

	l.write(store.Batch{Merge: []store.Merge{{From: 4, Into: 5}, {From: 1, Into: 6}, {From: 9, Into: 5}, {From: 5, Into: 5}}})
	l.hasReferences(6, paper.Citation{To: 5, Mentions: 7})
	l.write(store.Batch{Delete: keys{5}})
	l.hasReferences(6)
}

func deleteRemovesCitations(l *library) {
	l.put(entryOf(Entry(1, 1999).Paper, "shared"), entryOf(Entry(2, 2000, 1).Paper, "shared"), Entry(3, 2001, 1, 2))
	l.deriveCiters()
	l.write(store.Batch{Delete: keys{2, 9, 2}})

	l.lacks(2)
	l.hasReferences(3, paper.Citation{To: 1})
	l.equal("holders", l.lookup(string(idOf(2)), "shared"), []keys{nil, {1}})
	l.equal("co-cited", l.coCited(keys{2, 3}, 1, 9), []store.Count{{Key: 1, Count: 1}})
	reached := l.neighbourhood(store.Traversal{From: keys{1}, Hops: 1, Citers: 9, Budget: 2})
	l.equal("reached before the citers are derived again", keysOf(reached), keys{1, 3})
}

func batchAppliesInOrder(l *library) {
	l.write(store.Batch{
		Put:    []store.Entry{Entry(1, 2000, 2, 4), Entry(2, 2000), Entry(3, 2000), Entry(4, 2000), Entry(5, 2000)},
		Merge:  []store.Merge{{From: 2, Into: 3}, {From: 4, Into: 5}},
		Delete: keys{5},
	})
	l.hasReferences(1, paper.Citation{To: 3})
	l.equal("holders", l.lookup(string(idOf(2)), string(idOf(3)), string(idOf(5))), []keys{nil, {3}, nil})
	l.equal("last key", l.state().LastKey, uint32(5))
}

func failedBatchChangesNothing(l *library) {
	l.put(Entry(1, 2000), Entry(2, 2000, 1))
	before := l.state()
	err := l.store.Write(l.Context(), store.Batch{
		Put:   []store.Entry{Entry(2, 2000), Entry(3, 2000)},
		Merge: []store.Merge{{From: 1, Into: 9}},
	})
	l.equal("code of a merge into nothing", paper.CodeOf(err), paper.Internal)
	l.equal("state", l.state(), before)
	l.equal("holders", l.lookup(string(idOf(1)), string(idOf(3))), []keys{{1}, nil})
	l.lacks(3)
	l.hasReferences(2, paper.Citation{To: 1})
}
