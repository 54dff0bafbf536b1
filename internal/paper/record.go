package paper

// Record is one entry of a file or a harvest, before it is merged and linked.
type Record struct {
	Work
	References []Reference
	// CitedOnly is set by the library format alone, so that an export moves whole.
	CitedOnly bool
	// Line is where the record starts in its file, or 0.
	Line int
}

// Reference is one entry of a record's reference list.
type Reference struct {
	Work
	// Mentions counts in-text citations, and is 0 when unknown.
	Mentions int
}

// SkipError reports one record that could not be read. Reading goes on after it.
type SkipError struct {
	Line  int
	Cause string
}

func (e *SkipError) Error() string { return e.Cause }
