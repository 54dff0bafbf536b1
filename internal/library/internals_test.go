package library

import (
	"readpath/internal/search"
	"readpath/internal/store"
)

// SetBatchSize gives a small import many steps to be interrupted between.
func (l *Library) SetBatchSize(records int) { l.batchSize = records }

// SetStore and SetIndex let a test put a fault in the way.
func (l *Library) SetStore(s store.Store)      { l.store = s }
func (l *Library) SetIndex(index search.Index) { l.index = index }
