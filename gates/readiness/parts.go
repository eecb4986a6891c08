package readiness

import (
	"cmp"
	"slices"
	"strings"

	"studio/design/adr"
	"studio/internal/finding"
	"studio/internal/lang"
	"studio/internal/words"
	"studio/pipeline/drift"
	"studio/production/story"
)

// partChecks look for what a complete story has. Each passes with "N/A" and a reason.
var partChecks = finding.Checks[*pass]{
	finding.DefineCheck("story-no-gdd", finding.Issue, "Stories that name no GDD",
		"A story names the design document that it builds a part of.", noGDD),
	finding.DefineCheck("story-no-requirement", finding.Issue, "Stories that name no requirement",
		"The name of a GDD does not say which part of it a story is for; a TR-ID, a section or a quoted criterion does.", noRequirement),
	finding.DefineCheck("story-no-adr", finding.Issue, "Stories that name no ADR",
		"A story names the decision that governs it, or says that none applies.", noADR),
	finding.DefineCheck("story-no-manifest-version", finding.Issue, "Stories without a manifest version",
		"The version shows whether the story has seen the current rules.", noManifestVersion),
	finding.DefineCheck("story-no-manifest-rules", finding.Issue, "Stories that note no manifest rules",
		"A story carries the rules of its layer that bear on it, so that nobody has to search the manifest.", noManifestRules),
	finding.DefineCheck("story-no-engine-notes", finding.Issue, "Stories without engine notes",
		"Engine notes say which APIs must be verified for the engine version in use, or that there are none.", noEngineNotes),
	finding.DefineCheck("story-no-estimate", finding.Issue, "Stories without an estimate",
		"A sprint cannot be planned round a story of unknown size.", noEstimate),
	finding.DefineCheck("story-no-type", finding.Issue, "Stories without a type",
		"The type decides what evidence closes the story.", noType),
	finding.DefineCheck("story-no-scope", finding.Issue, "Stories that do not say what is out of scope",
		"A stated boundary keeps neighbouring stories from building the same thing.", noScope),
	finding.DefineCheck("story-no-dependencies", finding.Issue, "Stories that do not state their dependencies",
		"\"None\" tells a reader that the story can start; silence does not.", noDependencies),
	finding.DefineCheck("story-no-evidence", finding.Issue, "Stories without a place for test evidence",
		"A story is closed against a test file or an evidence document, so it says where that will be.", noEvidence),
	finding.DefineCheck("story-no-budget", finding.Suggestion, "Per-frame work without a performance budget",
		"A story that touches the frame loop, rendering or physics says what it may cost, or that no cost is expected.", noBudget),
	finding.DefineCheck("asset-missing", finding.Issue, "Assets that a story needs and the project lacks",
		"Files that the story is to create, patterns and examples are not looked for.", assetMissing),
}

func noGDD(p *pass, report finding.Report) {
	s := p.story
	named := s.Parts.GDD.Text
	if len(s.GDDs) > 0 || s.Parts.GDD.Waived() || named != "" && p.project.GDD(strings.Trim(words.BeforeAside(named), "`")) != nil {
		return
	}
	file := p.project.Config.Paths.GDDs.Join("SYSTEM.md")
	if e := p.project.Epic(s.Epic); e != nil && len(e.GDDs) > 0 {
		file = e.GDDs[0].File
	}
	report(p.at(s.Parts.GDD, s.Parts.Context), "the story names no GDD", "Add `**GDD**: "+file+"`, or \"N/A\" and why.")
}

func noRequirement(p *pass, report finding.Report) {
	s := p.story
	stated := s.Parts.Requirement
	if len(s.GDDs) == 0 || stated.Waived() || stated.Filled() && !stated.Denied() || s.GDDs[0].Scope != "" || strings.Contains(s.Text, "TR-") {
		return
	}
	if slices.ContainsFunc(p.tracer.Links(s), drift.Link.Live) {
		return
	}
	report(p.at(stated, s.Parts.GDD, s.Parts.Context), "the story names a GDD, but no requirement or criterion in it",
		"Add `**Requirement**:` with its TR-ID, or copy the GDD's criteria word for word.")
}

func noADR(p *pass, report finding.Report) {
	s := p.story
	if len(s.ADRs) > 0 || p.project.FromOrdinary(s.GDDs) || s.Parts.ADR.Denied() || lang.Review.NoADR.In(s.Parts.ADR.Text) || s.Parts.ADR.Line == 0 && lang.Review.NoADR.In(s.Text) {
		return
	}
	// Without the field, an Accepted ADR that the text cites is taken to govern.
	if s.Parts.ADR.Line == 0 && slices.ContainsFunc(p.project.Cited(adr.RefsIn(s.Text, s.Span(1, s.LineCount()))), func(a *adr.ADR) bool { return a.Status == adr.Accepted }) {
		return
	}
	report(p.at(s.Parts.ADR, s.Parts.Context), "the story names no governing ADR, and does not say that none applies",
		"Add `**ADR Governing Implementation**:` with the ADR, or with \"N/A\" and why.")
}

func noEngineNotes(p *pass, report finding.Report) {
	parts := p.story.Parts
	if parts.EngineNotes.Filled() {
		return
	}
	// The notes may stand as a remark on the engine's risk.
	risk := ""
	for _, end := range lang.Review.Risk.Places(parts.Engine.Text) {
		risk = cmp.Or(risk, parts.Engine.Text[end:])
	}
	if !p.project.FromOrdinary(p.story.GDDs) && words.BeforeAside(risk) == strings.TrimSpace(risk) {
		report(p.at(parts.EngineNotes, parts.Engine, parts.Context), "the story has no engine notes",
			"Add `**Engine Notes**:` with the APIs to verify, or \"N/A — no engine API is involved\".")
	}
}

// isGiven is false of a placeholder, and of "N/A" with no reason.
func isGiven(value story.Stated) bool { return value.Filled() && (!value.Denied() || value.Waived()) }

func noEstimate(p *pass, report finding.Report) {
	estimate := p.story.Estimate
	switch {
	case isGiven(estimate):
	case estimate.Line > 0:
		report(p.at(estimate), "the estimate is not filled in", "Give it in hours, days or a size, such as \"3 hours\".")
	default:
		report(p.at(), "the story has no estimate", "Add a line such as `> **Estimate**: 3 hours` to its header.")
	}
}

func noType(p *pass, report finding.Report) {
	stated := p.story.Parts.Type
	if p.story.Type != story.NoType || stated.Waived() {
		return
	}
	message := "the story has no type"
	if stated.Filled() {
		message = "\"" + words.Shorten(stated.Text, quoteWidth) + "\" is not a story type"
	}
	report(p.at(stated), message, "Set `**Type**:` to Logic, Integration, Visual/Feel, UI or Config/Data.")
}

func noScope(p *pass, report finding.Report) {
	if scope := p.story.Parts.OutOfScope; !scope.Filled() {
		report(p.at(scope), "the story does not say what is out of scope", "Under `## Out of Scope`, list the neighbouring work that it leaves to other stories.")
	}
}

func noDependencies(p *pass, report finding.Report) {
	if stated := p.story.Parts.Dependencies; !stated.Filled() {
		report(p.at(stated), "the story does not state its dependencies", "Under `## Dependencies`, write `- Depends on:` with the stories that come first, or \"None\".")
	}
}

func noEvidence(p *pass, report finding.Report) {
	evidence := p.story.Parts.Evidence
	if !namesAPath(evidence.Text) && !evidence.Waived() && !lang.Review.Waiver.In(evidence.Text) {
		report(p.at(evidence), "the story does not say where its test evidence will be",
			"Under `## Test Evidence`, give the path of the test file or the evidence document.")
	}
}

// namesAPath tells "tests/unit/" and "jump_test.gd" from "Visual/Feel".
func namesAPath(text string) bool {
	for word := range strings.FieldsSeq(text) {
		word = strings.Trim(word, "`*.,;:()")
		dot := strings.LastIndexByte(word, '.')
		if strings.Count(word, "/") > 1 || len(word) > 1 && strings.HasSuffix(word, "/") || dot > 2 && word[dot+1] >= 'a' && word[dot+1] <= 'z' {
			return true
		}
	}
	return false
}

func noBudget(p *pass, report finding.Report) {
	s := p.story
	if s.Parts.Budget.Filled() || p.project.Preferences == nil && p.project.FromOrdinary(s.GDDs) {
		return
	}
	at := slices.IndexFunc(s.Criteria, func(c story.Criterion) bool { return story.FrameWork(c.Text) != "" })
	if at < 0 || lang.Review.Guardrail.In(s.Parts.Rules.Text) || lang.Review.Budget.In(s.Text) {
		return
	}
	report(s.Criteria[at].Span, "this criterion is work for the frame loop (\""+story.FrameWork(s.Criteria[at].Text)+"\"), and the story has no performance budget",
		"Add `**Performance Budget**:` with what it may cost a frame, or \"N/A\" and why.")
}
