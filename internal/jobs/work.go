package jobs

import (
	"context"
	"io"
	"os"

	"readpath/internal/catalog"
	"readpath/internal/format"
	"readpath/internal/ingest"
	"readpath/internal/library"
)

// ImportFile copies an upload, which lasts only as long as its request, and queues its import.
func (q *Queue) ImportFile(name string, content io.Reader) (*Job, error) {
	spool, err := os.CreateTemp("", "readpath-upload-")
	if err != nil {
		return nil, err
	}
	release := func() {
		_ = spool.Close()
		_ = os.Remove(spool.Name())
	}
	size, err := io.Copy(spool, content)
	if err != nil {
		release()
		return nil, err
	}
	return q.submit(&task{Job: Job{Kind: Import}, release: release, work: func(ctx context.Context, p progress) (*ingest.Report, error) {
		file, err := format.OpenLimited(io.NewSectionReader(spool, 0, size), q.maxFileBytes)
		if err != nil {
			return nil, err
		}
		return q.catalog.Import(ctx, []library.Input{library.FromSource(name, file)}, p)
	}})
}

// DeletePapers queues the removal of some papers from the user's library.
func (q *Queue) DeletePapers(ids []string) (*Job, error) {
	return q.submit(&task{Job: Job{Kind: Delete}, work: func(ctx context.Context, p progress) (*ingest.Report, error) {
		own, err := q.catalog.Existing(ctx)
		if err != nil {
			return nil, err
		}
		return own.Delete(ctx, ids, p)
	}})
}

// Harvest queues a harvest from OpenAlex.
func (q *Queue) Harvest(request catalog.HarvestRequest) (*Job, error) {
	if err := request.Validate(); err != nil {
		return nil, err
	}
	return q.submit(&task{Job: Job{Kind: Harvest}, work: func(ctx context.Context, p progress) (*ingest.Report, error) {
		return q.catalog.Harvest(ctx, q.openAlex, request, p)
	}})
}
