package sample

var titles = []string{
	"Measuring the {quality} of {things}",
	"Predicting {quality} in {things}",
	"{things} {setting}",
	"Why {things} lose their {quality}",
	"Do {things} prefer {quality}?",
	"A field guide to {things} {setting}",
	"{method} for {things}",
	"The limits of {method} in {subject}",
	"Rethinking {quality} in {subject}",
	"What {things} teach us about {quality}",
	"Towards a theory of {things}",
	"{subject} {setting}",
	"The {name} effect in {things}",
	"{name}: a toolkit for {subject}",
	"{name}: an open archive of {things}",
	"Trading {quality} for {other quality} in {subject}",
	"Telling {things} from {other things}",
	"When {things} meet {other things}",
	"Ten years among {things}",
	"A gentler approach to {things}",
	"Against {method}: the case of {things}",
	"How rare are {things}?",
	"{things} and the cost of {quality}",
	"The hidden {quality} of {things}",
	"{subject} without {method}",
	"Scaling {subject} with {method}",
	"A lower bound on the {quality} of {things}",
	"Restoring {quality} to {things}",
	"{things} revisited: a failed replication",
	"The {name} expedition in search of {things}",
	"Seasonal {quality} in {things}",
	"{topic} for {things}",
	"{things} as a test case for {topic}",
	"{quality} in {topic}: lessons from {things}",
	"Bringing {method} to {topic}",
	"Living with {things}: a diary study",
}

var surveyTitles = []string{
	"A survey of {subject}",
	"{subject}: a systematic review",
	"The state of the art in {subject}",
	"{quality} in {subject}: a literature review",
	"A survey of {method} in {subject}",
	"Open problems in {subject}: a survey",
}

// An outline is a sequence of choices, each of one sentence.
var (
	articleOutline = [][]string{openings, gaps, aims, ideas, designs, controls, findings, surprises, caveats, closings}
	surveyOutline  = [][]string{openings, gaps, surveyAims, surveyDesigns, surveyFindings, surprises, caveats, closings}
)

var openings = []string{
	"Few puzzles in {topic} have lasted as long as the {quality} of {things}.",
	"Anyone who has practised {topic} {setting} has sooner or later run into {things}.",
	"Interest in {subject} has grown steadily since {things} were first reported near {name}.",
	"{things} are easy to notice, hard to describe, and central to modern {topic}.",
	"Textbooks of {topic} treat {things} as a nuisance to be corrected and then forgotten.",
	"Work on {subject} usually assumes that {things} keep their {quality} when nobody is watching.",
	"The {name} controversy left {topic} without an agreed account of {things}.",
}

var gaps = []string{
	"Yet earlier accounts of {subject} rest on anecdote, and most of them contradict one another.",
	"Existing instruments confuse {quality} with {other quality}, especially {other setting}.",
	"The standard remedy, {other method}, is slow, costly and tends to startle the neighbours.",
	"Little is known about how they behave {setting}, where observers are seldom at their best.",
	"Practitioners still rely on the {name} rule of thumb, which was never meant for {subject}.",
	"Progress has stalled because no two laboratories define {quality} in the same way.",
}

var aims = []string{
	"We adapt {method} to {things} and derive a simple estimate of their {quality}.",
	"This paper introduces the {name} index, a measure of {quality} that needs only {method} and patience.",
	"We propose a model of {subject} in which {things} and {other things} compete for {quality}.",
	"Here we ask whether {method} can separate {things} from {other things} without disturbing either.",
	"We describe a portable apparatus for {method}, built from string, brass and borrowed spoons.",
	"Our contribution is a protocol for {subject} that a careful amateur can follow in one evening.",
}

var ideas = []string{
	"The key idea is to approach {things} sideways, so that their {quality} is recorded before they notice the instrument.",
	"Unlike the {name} method, ours needs no calibration, tolerates missing observations, and folds away neatly into a coat pocket.",
	"Our starting point is a remark in the {name} notebooks, where {other quality} is said to follow the phases of the moon.",
	"We treat each observation as a small wager between {name} optimists and {name} sceptics, and let the odds settle.",
	"The argument borrows a lemma from knitting, by which any tangle of {other things} unravels in finitely many steps.",
}

var designs = []string{
	"Over three winters we followed {count} {things} {setting}, from {name} to the outskirts of {name}.",
	"Volunteers in {name} and {name} kept {count} diaries, noting each encounter with {things} {setting}.",
	"We ran {count} trials {setting}, varying {other quality} while holding the furniture constant.",
	"The data come from the {name} collection, which preserves {count} {things} in labelled jars.",
	"A simulation of {count} {things} was calibrated against ledgers found in an attic in {name}.",
	"Two teams, one in {name} and one in {name}, independently catalogued {count} {things} {setting}.",
}

var controls = []string{
	"A control group of {other things} was left alone {other setting} and politely ignored.",
	"Every reading was repeated with {other method} and corrected for {other quality}.",
	"Disagreements between observers were settled on the {name} scale or, failing that, over tea.",
	"To rule out wishful thinking, half of the records were sealed and posted to {name}.",
	"We compare against {other method} and against the older {name} procedure.",
}

var findings = []string{
	"{quality} rose by {percent} on average, and the gain survived a change of season.",
	"{method} accounted for {percent} of the variation in {quality}, about twice the previous best.",
	"In {percent} of cases the {things} returned to their original state within a fortnight.",
	"Errors fell by {percent}, with the largest improvement among the oldest and shyest {things}.",
	"We find a sharp threshold, beyond which {quality} collapses and {other quality} takes over.",
	"The results divide {things} into three families, which we call {name}, {name} and miscellaneous.",
}

var surprises = []string{
	"Unexpectedly, the pattern reverses {other setting}, as the {name} school once predicted.",
	"The link with {other quality} is weaker than folklore suggests, and vanishes on Thursdays.",
	"{other things} show the same tendency, which hints at a common cause.",
	"Experts do no better than children, although they are considerably more confident.",
	"A small minority of cases, all from {name}, resist every explanation offered so far.",
}

var caveats = []string{
	"These conclusions may not hold {other setting}, where the evidence keeps wandering off.",
	"The main limitation is that {other quality} could only be judged by candlelight.",
	"Some notes were eaten before analysis, so the estimates should be read as lower bounds.",
	"Whether the same is true of {other things} remains an open and somewhat delicate question.",
	"Replication will need a longer ladder and the consent of the {name} parish council.",
}

var closings = []string{
	"We close with practical advice for newcomers to {subject} and a plea for shared standards.",
	"The work gives {topic} a firmer footing and suggests several promising detours.",
	"All sketches, tables and leftover biscuits are available to other students of {subject}.",
	"We argue that {quality} deserves a place in every future theory of {subject}.",
	"Taken together, the evidence calls for a humbler and better-rested kind of {topic}.",
}

var surveyAims = []string{
	"This survey reviews the literature on {subject}, from its foundations to the latest results.",
	"We review what is known about {subject} and organise it into a taxonomy for newcomers.",
}

var surveyDesigns = []string{
	"We screened {count} publications and classified them by their use of {method} and {other method}.",
	"The review covers studies of {things} and {other things}, whether {setting} or {other setting}.",
}

var surveyFindings = []string{
	"Three schools of thought emerge, which agree on {quality} and on very little else.",
	"Only {percent} of the studies report {quality} in a form that allows any comparison.",
}
