package plancmd

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"studio/cmd/internal/approval"
	"studio/cmd/internal/cli"
	"studio/design/gdd"
	"studio/internal/lists"
	"studio/internal/strictyaml"
	"studio/internal/term"
	"studio/internal/textfile"
	"studio/internal/words"
	"studio/pipeline"
	"studio/pipeline/assist"
	"studio/pipeline/config"
	"studio/pipeline/drift"
)

// errResorted starts the plan again, since a section is to be taken otherwise.
var errResorted = errors.New("a section was sorted anew")

// sectionStage sorts the sections of the ordinary design documents, before anything is planned from them.
type sectionStage struct {
	*approval.Writer
	// sorted is the run as it stood with the choices made and nothing planned.
	sorted approval.Checkpoint
}

// consult has the model sort a document that has something unplanned, and keeps where it differs from the rules.
func (s *sectionStage) consult(ctx context.Context) error {
	if s.Model == nil {
		return nil
	}
	tracer := drift.New(s.Project)
	for _, g := range s.Project.Ordinary {
		if len(g.Criteria) > 0 && !slices.ContainsFunc(g.Criteria, tracer.Unplanned) {
			continue
		}
		sorting, warnings := assist.Sections(ctx, s.Model, g)
		s.Plan.Warn(warnings...)
		if err := cmp.Or(ctx.Err(), s.keep(sorting)); err != nil {
			return err
		}
		if len(sorting) > 0 {
			s.Say("%s sorted %s of %s, kept under sections in %s.", s.Model.Model(), words.Count(len(sorting), "section"), g.Path, config.FileName)
		}
	}
	return nil
}

// keep stages roles in studio.yaml.
func (s *sectionStage) keep(topics []gdd.Topic) error {
	if len(topics) == 0 {
		return nil
	}
	return s.Remember(func(file *textfile.File) (text string, err error) {
		for _, topic := range topics {
			if text, err = strictyaml.Set(file, []string{"sections", topic.Key}, topic.Role); err != nil {
				break
			}
			file = file.Rewritten(text)
		}
		return text, err
	})
}

// preview is in full for a first plan, and wherever a person is about to judge it.
func (s *sectionStage) preview() {
	p := s.Project
	for _, g := range p.Ordinary {
		s.Heading(g.Path)
		if !slices.ContainsFunc(p.Epics, pipeline.WasFeature) || s.DryRun || len(s.Plan.Changes) > 0 || len(g.Criteria) == 0 {
			s.printOutline(g)
		} else {
			s.sayReplaced(g)
		}
		beside := ""
		if left := len(g.Retired) + len(g.PassedOver()); left > 0 {
			beside = ", and " + words.Count(left, "passage") + " among them left out"
		}
		s.Say("%s to build%s; `%s` lists them.", words.Count(len(g.Criteria), "statement"), beside, s.Command("inspect "+cli.Quoted(g.Path)))
	}
	if len(p.Ordinary) > 0 {
		s.Plan.Warn(s.Atlas().UnknownSections()...)
	}
	if p.IsOrdinary() && p.Engine.Name != "" {
		s.Say("Engine: %s, by %s.", p.Engine, p.Engine.Source.Path)
	}
}

// sayReplaced names the sections that a GDD of their own has taken over, since nobody chose that.
func (s *sectionStage) sayReplaced(g *gdd.GDD) {
	for _, topic := range g.Outline {
		if topic.Chosen && s.Project.Config.Sections[topic.Key] == "" {
			s.Say("%q is left out: %s.", topic.Title, topic.Why)
		}
	}
}

func (s *sectionStage) printOutline(g *gdd.GDD) {
	if s.IsBrief() {
		s.PrintOutlineBriefly(g)
	}
	s.Detail(func() {
		s.PrintOutline(g)
		s.Say("")
	})
}

var roleMeanings = map[gdd.Role]string{
	gdd.RoleBuild: "its statements become criteria", gdd.RolePitch: "vision, audience or a summary", gdd.RoleLore: "story or mood",
	gdd.RoleProcess: "team, schedule or history", gdd.RoleLater: "out of scope for now",
}

func (s *sectionStage) choice() approval.Choice {
	return approval.Choice{Label: "Change how sections are taken, and plan afresh", Do: s.resort, Offered: func() bool { return len(s.Project.Ordinary) > 0 }}
}

func (s *sectionStage) resort(ctx context.Context) error {
	g, err := cli.Pick(ctx, s.App, "In which document?", s.Project.Ordinary, func(g *gdd.GDD) string { return g.Path })
	if err != nil {
		return err
	}
	picked, err := s.Prompter().MultiSelect(ctx, "Which sections? Those within them follow.", lists.Map(g.Outline, func(topic gdd.Topic) term.Option {
		return term.Option{Label: fmt.Sprintf("%s%s (%s)", strings.Repeat("· ", topic.Depth), cmp.Or(topic.Title, g.Name), topic.Role)}
	}))
	if err != nil || len(picked) == 0 {
		return err
	}
	role, err := cli.Pick(ctx, s.App, "Take them as what?", gdd.Roles(), func(r gdd.Role) string { return string(r) + ": " + roleMeanings[r] })
	if err != nil {
		return err
	}
	s.Restore(s.sorted)
	return cmp.Or(s.keep(lists.Map(picked, func(at int) gdd.Topic { return gdd.Topic{Key: g.Outline[at].Key, Role: role} })), errResorted)
}

// sayWhatAnADRAdds is said once, with the first plan.
func sayWhatAnADRAdds(w *approval.Writer) {
	if w.Project.IsOrdinary() && len(w.Read.Epics)+len(w.Read.ADRs.All) == 0 {
		w.Say("The stories say what to build; an ADR (`%s`) would add how.", w.Command("architecture-decision TITLE"))
	}
}
