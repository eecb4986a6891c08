package progress

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"studio/internal/finding"
	"studio/internal/lists"
	"studio/internal/markdown"
	"studio/internal/sourcecode"
	"studio/internal/suite"
	"studio/internal/words"
	"studio/pipeline"
	"studio/production/story"
)

var (
	ruleNoEvidence = finding.Define("done-without-evidence", finding.Blocker, "Evidence that the story needs before it is done",
		"A Logic or Integration story needs a test. A Visual/Feel or UI story needs a screenshot, and a Config/Data story a smoke check, but these only advise unless `testing.strict` in project.yaml says that they block.")
	ruleNotPassing = finding.Define("done-test-not-passing", finding.Blocker, "Tests of the story that are no evidence",
		"A test that failed, was skipped, is still pending or is not in the results proves nothing.")
	ruleUntested = finding.Define("done-criteria-untested", finding.Blocker, "Stories with most of their criteria untested",
		"The story's tests cite its criteria, and more than half of them are neither cited, ticked nor vouched for.")
)

// Basis is why a criterion counts as met, or does not.
type Basis string

// The bases. TestNotRun is that of a criterion with a test, where no results were given.
const (
	TestPassed Basis = "passed"
	Vouched    Basis = "vouched"
	TestNotRun Basis = "test-not-run"
	Unproven   Basis = "unproven"
	// SetAside is that of a criterion which the story marks as not its to meet. It is not counted.
	SetAside Basis = "set-aside"
)

// Bases lists them, the surest first.
func Bases() []Basis { return []Basis{TestPassed, Vouched, TestNotRun, Unproven, SetAside} }

// Met is true of a criterion that may be ticked.
func (b Basis) Met() bool { return b == TestPassed || b == Vouched }

// Open is true of a criterion that is still to be shown.
func (b Basis) Open() bool { return !b.Met() && b != SetAside }

// Words is the basis as a note gives it.
func (b Basis) Words() string {
	return map[Basis]string{TestPassed: "by a passing test", Vouched: "vouched for", TestNotRun: "with a test but no results", Unproven: "not shown", SetAside: "set aside"}[b]
}

// Criterion is how one of a story's criteria stands.
type Criterion struct {
	finding.Span
	// Name is its ID, or else its place, as in "#2".
	Name  string `json:"name"`
	Text  string `json:"text"`
	Basis Basis  `json:"basis"`
}

// CriterionName is the name that a story's criterion, counted from 0, has in a Proof.
func CriterionName(s *story.Story, i int) string {
	return cmp.Or(s.Criteria[i].ID, fmt.Sprintf("#%d", i+1))
}

// Proof is what shows a story to be done, and what is lacking.
type Proof struct {
	// Files are the tests, records and screenshots that were found.
	Files []string
	// Tests sums up their outcomes, or is "".
	Tests    string
	Criteria []Criterion
	// Findings are what is lacking. A blocker keeps the story open.
	Findings []finding.Finding
	// Absent is the evidence that the story requires by name, and that the repository does not have.
	Absent []string
}

// Counted is how many criteria the story must meet.
func (p Proof) Counted() int {
	return len(lists.Where(p.Criteria, func(c Criterion) bool { return c.Basis != SetAside }))
}

// AnyMet is true where some criterion may be ticked.
func (p Proof) AnyMet() bool {
	return slices.ContainsFunc(p.Criteria, func(c Criterion) bool { return c.Basis.Met() })
}

// prover is the work of Prove.
type prover struct {
	Proof
	project *pipeline.Project
	story   *story.Story
	results suite.Results
	named   []pipeline.Evidence
	// manual says of each criterion whether only a person can settle it.
	manual []bool
}

func newProver(p *pipeline.Project, s *story.Story, results suite.Results) *prover {
	v := &prover{project: p, story: s, results: results, named: lists.Where(p.EvidenceOf(s), func(e pipeline.Evidence) bool { return e.Required })}
	for _, e := range v.named {
		v.Files = lists.WithNew(v.Files, e.Found...)
	}
	return v
}

// Prove checks the evidence that a story's type requires. results is nil where none were given,
// and vouched says, by their places, which criteria the user answers for.
func Prove(p *pipeline.Project, s *story.Story, results suite.Results, vouched map[int]bool) Proof {
	v := newProver(p, s, results)
	v.manual = lists.Map(s.Cases(), story.Case.NeedsPerson)
	files := v.testFiles()
	citing := suite.Citing(files, pipeline.Citable(s))
	v.judgeCriteria(citing, vouched)
	holding := v.judgeTests(files, citing)
	switch v.kind() {
	case story.Logic, story.Integration:
		v.needTests(files, holding, citing)
	case story.VisualFeel, story.UI:
		v.needScreenshot()
	case story.ConfigData:
		v.needSmokeCheck(holding)
	}
	if !v.needsTests() {
		v.holdToUnfinishedTests()
	}
	v.needNamed()
	return v.Proof
}

// holdToUnfinishedTests lets tests that prove nothing block a story whose type needs none,
// where it has neither the evidence of its type nor a criterion that is met.
func (v *prover) holdToUnfinishedTests() {
	lacking := slices.ContainsFunc(v.Findings, func(f finding.Finding) bool { return f.Rule == ruleNoEvidence.Name })
	if !lacking || v.Counted() == 0 || v.AnyMet() || !v.blocks(!v.project.Settings.TestsWaived) {
		return
	}
	for i, f := range v.Findings {
		if f.Rule == ruleNotPassing.Name && f.Severity != finding.Blocker {
			v.Findings[i] = f.As(finding.Blocker)
			v.Findings[i].Fix += " Or, for what you have checked by hand, give --vouch."
		}
	}
}

// needNamed notes the files that check asks of a finished story. Where the type needs tests, needTests has judged what may stand in for them.
func (v *prover) needNamed() {
	for _, e := range v.named {
		if len(e.Found) > 0 {
			continue
		}
		v.Absent = append(v.Absent, e.Text)
		if !v.needsTests() && !slices.ContainsFunc(v.Findings, func(f finding.Finding) bool { return mentions(f, e) }) {
			v.Findings = append(v.Findings, ruleNoEvidence.At(v.story.Span(e.Line, e.Line), "there is no "+e.Text+", which the story names",
				"Add that file too, or correct the path in the story.").As(finding.Issue))
		}
	}
}

// mentions is true of a finding that asks for some evidence already, by its path or by one that fits its pattern.
func mentions(f finding.Finding, e pipeline.Evidence) bool {
	stem, _, _ := strings.Cut(e.Pattern, "*")
	return strings.Contains(f.Message+f.Fix, e.Text) || stem != "" && !strings.HasSuffix(stem, "/") && strings.Contains(f.Fix, stem)
}

// kind is the story's type; one that states none and names a test is held to it.
func (v *prover) kind() story.Type {
	if v.story.Type == story.NoType && slices.ContainsFunc(v.named, isTest) {
		return story.Logic
	}
	return v.story.Type
}

func isTest(e pipeline.Evidence) bool {
	return slices.ContainsFunc(append([]string{e.Pattern}, e.Found...), func(name string) bool {
		return suite.IsTest(name) || strings.HasSuffix(name, "_test") || sourcecode.IsForeign(name)
	})
}

// lack reports what is missing, as a blocker only where the story's type, or project.yaml, makes it one.
func (v *prover) lack(f finding.Finding) {
	v.report(f, v.needsTests() && !v.project.Settings.TestsWaived)
}

func (v *prover) needsTests() bool { return v.kind() == story.Logic || v.kind() == story.Integration }

// blocks is what project.yaml says of the story's type, if anything.
func (v *prover) blocks(unlessStated bool) bool {
	key, _, _ := strings.Cut(strings.ToLower(string(v.kind())), "/")
	blocks, stated := v.project.Settings.Strict[key]
	return blocks || !stated && unlessStated
}

func (v *prover) report(f finding.Finding, blocksUnlessStated bool) {
	if !v.blocks(blocksUnlessStated) {
		f = f.As(finding.Issue)
	}
	v.Findings = append(v.Findings, f)
}

func (v *prover) missing(line int, message, fix string) {
	v.lack(ruleNoEvidence.At(finding.LineOf(v.story.Path, max(cmp.Or(line, v.story.Parts.Evidence.Line), 1)), message, fix))
}

// testFiles is the story's own; where it names none and none cites it, those of its system that no other story has.
func (v *prover) testFiles() []*suite.File {
	files := v.project.TestFilesOf(v.story)
	if len(files) > 0 || !v.needsTests() || slices.ContainsFunc(v.named, isTest) {
		return files
	}
	return lists.Where(v.project.Tests().Files(), func(f *suite.File) bool { return f.IsOf(v.story.Epic) && !v.isShared(f) })
}

func (v *prover) isShared(f *suite.File) bool {
	return slices.ContainsFunc(v.project.StoriesOf(v.story.Epic), func(other *story.Story) bool {
		return other != v.story && other.Status != story.Obsolete && slices.Contains(v.project.TestFilesOf(other), f)
	})
}

func (v *prover) judgeCriteria(citing [][]*suite.Test, vouched map[int]bool) {
	for i, c := range v.story.Criteria {
		all := func(outcome suite.Outcome) bool {
			return len(citing[i]) > 0 && !slices.ContainsFunc(citing[i], func(t *suite.Test) bool { return v.results.Of(t) != outcome })
		}
		basis := Unproven
		switch failed := slices.ContainsFunc(citing[i], func(t *suite.Test) bool { return v.results.Of(t) == suite.Failed }); {
		case all(suite.Passed):
			basis = TestPassed
		case c.Aside != "" && !c.Ticked:
			basis = SetAside
		case vouched[i] || c.Ticked && !failed:
			basis = Vouched
		case all(suite.Written):
			basis = TestNotRun
		}
		v.Criteria = append(v.Criteria, Criterion{c.Span, CriterionName(v.story, i), c.Text, basis})
	}
}

// judgeTests reports the story's tests that prove nothing, and counts the others. In a file that
// other stories share, only those that cite this story's criteria are its own.
func (v *prover) judgeTests(files []*suite.File, citing [][]*suite.Test) (holding int) {
	cited, total := slices.Concat(citing...), 0
	for _, f := range files {
		v.Files = lists.WithNew(v.Files, f.Path)
		tests := f.Tests
		if own := lists.Where(tests, func(t *suite.Test) bool { return slices.Contains(cited, t) }); len(own) > 0 && len(own) < len(tests) && v.isShared(f) {
			tests = own
		}
		for _, t := range tests {
			total++
			if outcome := v.results.Of(t); outcome.Holds() {
				holding++
			} else {
				v.reportTest(t, outcome)
			}
		}
	}
	if total > 0 && v.results == nil {
		v.Tests = fmt.Sprintf("%d of %s written; no results were given", holding, words.Count(total, "test"))
	} else if total > 0 {
		v.Tests = fmt.Sprintf("%d of %s passed", holding, words.Count(total, "test"))
	}
	return holding
}

func (v *prover) reportTest(t *suite.Test, outcome suite.Outcome) {
	at, name := finding.LineOf(t.File.Path, t.Line), markdown.Gist(t.Name, 80)
	switch outcome {
	case suite.Failed:
		v.report(ruleNotPassing.At(at, name+" failed", "Make it pass, and give the new results."), true)
	case suite.NotRun:
		v.lack(ruleNotPassing.At(at, name+" is not in the results", "Run the whole file, and give those results."))
	default:
		v.lack(ruleNotPassing.At(at, fmt.Sprintf("%s is %s", name, outcome), "Write the test in place of its stub, and take any skip or to-do mark away."))
	}
}

func (v *prover) needTests(files []*suite.File, holding int, citing [][]*suite.Test) {
	if v.kind() == story.Integration && holding == 0 && len(v.Findings) == 0 && v.findPlaytest() {
		return
	}
	if len(v.story.Criteria) > 0 && !slices.Contains(v.manual, false) {
		return
	}
	create := fmt.Sprintf("Write it; `studio create-tests %s` starts it.", v.story.ID())
	lacking := lists.Where(v.named, func(e pipeline.Evidence) bool { return isTest(e) && len(e.Found) == 0 })
	// A test that cites the story stands in for one that it names, and that was put elsewhere.
	standIn := slices.ContainsFunc(files, func(f *suite.File) bool {
		return !slices.ContainsFunc(v.named, func(e pipeline.Evidence) bool { return slices.Contains(e.Found, f.Path) })
	})
	switch {
	case len(lacking) > 0 && !standIn:
		for _, e := range lacking {
			v.missing(e.Line, "the test "+e.Text+" does not exist", create)
		}
	case len(files) == 0 && !slices.ContainsFunc(v.named, isTest):
		v.missing(0, "the story names no test, and none cites it", create)
	case v.Tests != "":
	case slices.ContainsFunc(v.Files, v.project.Tests().Opaque):
		v.Tests = "present, in a language or framework whose tests studio cannot read"
	case len(files) > 0:
		v.missing(0, files[0].Path+" holds no test", create)
	case len(v.Files) > 0:
		v.missing(0, v.Files[0]+" holds no test", create)
	}
	var untested []Criterion
	for i, c := range v.Criteria {
		if c.Basis == Unproven && !v.manual[i] {
			untested = append(untested, c)
		}
	}
	if len(v.Findings) == 0 && len(slices.Concat(citing...)) > 0 && 2*len(untested) > v.Counted() {
		names := lists.Map(untested, func(c Criterion) string { return c.Name })
		v.lack(ruleUntested.At(untested[0].Span, "no test cites "+words.List(names),
			"Test them, or answer for those that you have checked: --vouch "+strings.ReplaceAll(strings.Join(names, ","), "#", "")+"."))
	}
}
