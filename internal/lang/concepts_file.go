package lang

type fileFields struct{}

// File is what the name of a file or a folder says of it, with spaces between its words.
var File = group[struct {
	// Review is a judgement of another document; ReviewRecord can be nothing else, as a review log.
	Review, ReviewRecord *Concept `lang:"everywhere"`
	// Old marks a former version, Archive a folder of them, and Copy is what a file manager adds to a duplicate.
	Old, Archive, Copy *Concept `lang:"everywhere"`
	// Translations is a folder of them.
	Translations *Concept
	// Template is a document to be filled in, and Notes is no design at all.
	Template, Notes *Concept `lang:"everywhere"`
	// SystemsIndex lists a game's systems, and Concept is its pitch or its pillars.
	SystemsIndex, Concept *Concept `lang:"needed"`
	// Design names a game design document as such.
	Design *Concept `lang:"everywhere"`
	// WholeDesign names one only where it is a file's name; Brief is a design on one page.
	WholeDesign, Brief *Concept `lang:"everywhere"`
	// Designing is the bare word, which makes a file worth suggesting and no more.
	Designing *Concept `lang:"everywhere"`
	// Retrospect looks back on the work: a post-mortem, a log of changes.
	Retrospect *Concept `lang:"everywhere"`
	// Documents is a folder in which people keep documents of any kind.
	Documents *Concept
	// Part narrows a reference to a file: "only", "section 3".
	Part *Concept
	// Merged is the status of a requirement that went into another.
	Merged *Concept
}]("file")

// Sprint is the words of a sprint's plan.
var Sprint = group[struct {
	// Must, Should and Could are the priorities of its work.
	Must, Should, Could *Concept `lang:"needed,everywhere"`
	// Work titles a section that lists the work, and Aside one that lists anything else.
	Work  *Concept `lang:"needed"`
	Aside *Concept `lang:"everywhere"`
	// ID, Task, Story, File and Epic head the columns of the work.
	ID, Task, Story, File, Epic *Concept `lang:"needed"`
	// Goal titles what it is for. Start, End and Dates name the fields with its first day, its last, and both.
	Goal, Start, End, Dates *Concept
	// Report names a file that is about a sprint, and is not its plan.
	Report *Concept `lang:"everywhere"`
}]("sprint")
