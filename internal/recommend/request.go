package recommend

// The types here mirror the GraphQL schema, which binds to them. Identifiers
// are as the user wrote them. A nil pointer means "not given".

// ListRequest asks what to read first on a topic.
type ListRequest struct {
	Topic   string
	Size    int
	Method  ListMethod
	Filter  *Filter
	Mix     *Mix
	Weights *CompositeWeights
	// NotRelevant names papers to leave out and, for AUTO, to steer away from.
	NotRelevant []string
}

// PathRequest asks what to read in which order, from a topic, seeds or both.
type PathRequest struct {
	Topic       string
	Seeds       []string
	Size        int
	Method      PathMethod
	Filter      *Filter
	NEWST       *NewstOptions
	NotRelevant []string
}

// RelatedRequest asks what is missing from a set of papers.
type RelatedRequest struct {
	Seeds  []string
	Size   int
	Method RelatedMethod
	Filter *Filter
	// CF and CBF are "" for DefaultCF and DefaultCBF.
	CF          CfVariant
	CBF         CbfVariant
	NotRelevant []string
}

// ProfileRequest asks what a researcher should read next.
type ProfileRequest struct {
	Profile     Profile
	Size        int
	Method      ProfileMethod
	Filter      *Filter
	Options     *ProfileOptions
	NotRelevant []string
}

// ShortlistRequest asks which of some papers to cite in a manuscript.
type ShortlistRequest struct {
	Papers      []string
	ArticleType ArticleType
	Size        *int
}

// Filter is applied before an answer is cut to size.
type Filter struct {
	YearFrom, YearTo *int
	Venues           []string
	Exclude          []string
	IncludeCitedOnly bool
}

// Mix is the least number of each kind of paper, where the topic has that many.
type Mix struct {
	Popular, Recent, Surveys *int
}

// CompositeWeights are the weights of AKR and HAKR. They add up to 1.
type CompositeWeights struct {
	Citations, References, Coverage float64
}

// NewstOptions are RePaGer's parameters and ablations.
type NewstOptions struct {
	InitialSeeds                      int
	Terminals                         Terminals
	NodeWeights, EdgeWeights, Connect bool
	Alpha, Beta, Gamma                float64
	PageRankWeight, VenueWeight       float64
}

// DefaultNewstOptions returns the paper's settings.
func DefaultNewstOptions() NewstOptions {
	return NewstOptions{
		InitialSeeds: 30, Terminals: TerminalsCoCited, NodeWeights: true, EdgeWeights: true, Connect: true,
		Alpha: 3, Beta: 2, Gamma: 5, PageRankWeight: 0.7, VenueWeight: 0.3,
	}
}

// Profile is a researcher's own work.
type Profile struct {
	Author *string
	Papers []string
	Drafts []Draft
}

// Draft is work that is not in the library.
type Draft struct {
	Title      string
	Abstract   *string
	Year       *int
	References []string
}

// ProfileOptions are Sugiyama and Kan's parameters.
type ProfileOptions struct {
	NeighbourWeighting, HistoryWeighting Weighting
	ProfileContext, CandidateContext     Context
	PruneBelow                           *float64
	Forgetting                           float64
	HistoryYears                         int
}

// DefaultProfileOptions returns the paper's best settings.
func DefaultProfileOptions() ProfileOptions {
	return ProfileOptions{
		NeighbourWeighting: WeightSimilarity, HistoryWeighting: WeightForgetting,
		ProfileContext: ContextBoth, CandidateContext: ContextBoth, Forgetting: 0.2, HistoryYears: 3,
	}
}
