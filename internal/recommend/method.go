package recommend

// ListMethod is a way to rank a reading list.
type ListMethod string

// The list methods.
const (
	ListAuto       ListMethod = "AUTO"
	ListAKRV1      ListMethod = "AKR_V1"
	ListAKRV2      ListMethod = "AKR_V2"
	ListHAKRV1     ListMethod = "HAKR_V1"
	ListHAKRV2     ListMethod = "HAKR_V2"
	ListTPC        ListMethod = "TPC"
	ListTC         ListMethod = "TC"
	ListTPCRatio   ListMethod = "TPC_RATIO"
	ListTCRatio    ListMethod = "TC_RATIO"
	ListHITS       ListMethod = "HITS"
	ListCFHITS     ListMethod = "CF_HITS"
	ListCFPageRank ListMethod = "CF_PAGERANK"
	ListPageRank   ListMethod = "PAGERANK"
	ListBM25       ListMethod = "BM25"
)

// PathMethod is a way to build a reading path.
type PathMethod string

// The path methods.
const (
	PathAuto  PathMethod = "AUTO"
	PathNEWST PathMethod = "NEWST"
)

// RelatedMethod is a way to find related papers.
type RelatedMethod string

// The methods for related papers.
const (
	RelatedAuto   RelatedMethod = "AUTO"
	RelatedCF     RelatedMethod = "CF"
	RelatedCBF    RelatedMethod = "CBF"
	RelatedCBFCF  RelatedMethod = "CBF_CF"
	RelatedCFCBF  RelatedMethod = "CF_CBF"
	RelatedFusion RelatedMethod = "FUSION"
)

// ProfileMethod is a way to recommend from a researcher's own work.
type ProfileMethod string

// The profile methods.
const (
	ProfileAuto            ProfileMethod = "AUTO"
	ProfileRecentInterests ProfileMethod = "RECENT_INTERESTS"
)

// CfVariant is a form of collaborative filtering.
type CfVariant string

// The forms of collaborative filtering.
const (
	CFPlain    CfVariant = "PLAIN"
	CFUnit     CfVariant = "UNIT"
	CFFullUnit CfVariant = "FULL_UNIT"
	CFPageRank CfVariant = "PAGERANK"
	CFHITS     CfVariant = "HITS"
	CFSALSA    CfVariant = "SALSA"
)

// CbfVariant is a form of content-based filtering.
type CbfVariant string

// The forms of content-based filtering.
const (
	CBFPlain               CbfVariant = "PLAIN"
	CBFBlendPageRank       CbfVariant = "BLEND_PAGERANK"
	CBFBlendHITS           CbfVariant = "BLEND_HITS"
	CBFBlendSALSA          CbfVariant = "BLEND_SALSA"
	CBFSubgraphPageRank    CbfVariant = "SUBGRAPH_PAGERANK"
	CBFSubgraphHITS        CbfVariant = "SUBGRAPH_HITS"
	CBFSubgraphSALSA       CbfVariant = "SUBGRAPH_SALSA"
	CBFSubgraphHITSPriors  CbfVariant = "SUBGRAPH_HITS_PRIORS"
	CBFSubgraphKStepMarkov CbfVariant = "SUBGRAPH_K_STEP_MARKOV"
)

// Terminals says which papers a Steiner tree must connect.
type Terminals string

// The choices of terminals.
const (
	TerminalsCoCited      Terminals = "CO_CITED"
	TerminalsInitial      Terminals = "INITIAL"
	TerminalsUnion        Terminals = "UNION"
	TerminalsIntersection Terminals = "INTERSECTION"
)

// Weighting says how much one paper counts in the vector of another.
type Weighting string

// The weightings.
const (
	WeightLinear          Weighting = "LINEAR"
	WeightSimilarity      Weighting = "SIMILARITY"
	WeightReciprocalYears Weighting = "RECIPROCAL_YEARS"
	WeightForgetting      Weighting = "FORGETTING"
)

// Context says which neighbours add to a paper's vector.
type Context string

// The contexts.
const (
	ContextNone       Context = "NONE"
	ContextCitations  Context = "CITATIONS"
	ContextReferences Context = "REFERENCES"
	ContextBoth       Context = "BOTH"
)

// ArticleType is the kind of manuscript that a shortlist is for.
type ArticleType string

// The article types.
const (
	ArticlePoster          ArticleType = "POSTER"
	ArticleConferencePaper ArticleType = "CONFERENCE_PAPER"
	ArticleJournalArticle  ArticleType = "JOURNAL_ARTICLE"
)

// The variants that did best in Ekstrand et al. 2010.
const (
	DefaultCF  = CFPageRank
	DefaultCBF = CBFSubgraphHITS
)
