package stories

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"studio/pipeline"
	"studio/pipeline/atlas"
	"studio/pipeline/drift"
	"studio/pipeline/epics"
	"studio/pipeline/pipelinetest"
	"studio/templates"
)

var (
	untidyOpenings = []string{"- ", "- ", "- ", "* ", "1. ", "2) ", "  - ", "  - ", "    * ", "- [ ] ", "  - [x] ", "", "", "\n", "\n", "> ", "  ", "\n  ", "• ", "| ", "\n| a | b |\n|-|-|\n| ", "\n    "}
	untidyWords    = append(strings.Fields("The kiln holds 12 pots. when cut, removed maybe? 釉料。 ~~ ~~old~~ ** **Oak** **Oak:** * _ ` `a|b` ``` ~~~ <!-- --> <b> </b> <br> <del> </del> <details> <div> <pre> "+
		"[ ] [x] [] # ## > - + 1. --- === | \\ : &amp; &lt; [a](b.md) [a]: [^1] ![a](b.png) [[Oak]] $$ {{a}} AC-1 %% \u00a0 \u200b"),
		"The kiln holds 6 pots", "a pot cracks at 900 degrees.", "~~the roof catches fire~~", "**Set aside**:", "[ ]", "<!-- a -->", "\t", "  ")
	untidyHeadings = map[string]string{"GDD.md": "Firing", "design/gdd/kiln.md": "Acceptance Criteria", "design/gdd/oven.md": "Detailed Rules"}
)

// plannedWhole gives a project its epics and their stories.
func plannedWhole(p *pipeline.Project) (*pipeline.Project, error) {
	mapped := atlas.New(p, false)
	mapper := epics.NewPlanner(mapped)
	var wanted []*epics.Draft
	for _, s := range epics.Wanted(mapped) {
		wanted = append(wanted, mapper.Draft(s))
	}
	plan, err := mapper.Plan(wanted, nil)
	if err != nil {
		return nil, err
	}
	if p, err = p.After(plan); err != nil {
		return nil, err
	}
	planner := NewPlanner(p, Options{Mode: Replan})
	drafts, errs := planner.Draft(p.Epics...)
	if err = errors.Join(errs...); err != nil {
		return nil, err
	}
	if plan, err = planner.Plan(drafts); err != nil {
		return nil, err
	}
	return p.After(plan)
}

// faultOfPlan is what is wrong with the plan of a document that has some lines under a heading.
func faultOfPlan(t *testing.T, file, lines string) error {
	p := pipelinetest.Load(t, map[string]string{file: "# Kiln\n\n## " + untidyHeadings[file] + "\n\n- The door shuts in 2 seconds.\n" + lines})
	if len(p.GDDs) == 0 || len(p.GDDs[0].Criteria) == 0 || len(p.Damage(file)) > 0 {
		return nil
	}
	after, err := plannedWhole(p)
	if err != nil {
		return err
	}
	tracer := drift.New(after)
	for _, c := range after.GDDs[0].Criteria {
		if tracer.Unplanned(c) {
			return fmt.Errorf("%q has no story", c.Text)
		}
	}
	for _, s := range after.Stories {
		if stale := tracer.Stale(s); len(stale) > 0 {
			return fmt.Errorf("a fresh story is stale: %s", stale[0].Message)
		}
	}
	return nil
}

func TestNoMarkupStopsAPlan(t *testing.T) {
	for _, lines := range []string{"- ~~The roof catches fire~~ cut, too harsh", "  - **Set aside**: soot", "    * ---", "\n    #", "\n  ``` ~~", "- 2 pots %%\n\n1. %% 3 cups",
		"\n<div> \u200b a pot holds 3 cups", "- ~~ ![a](b.png) ~~ 釉料。", "- [ ] ``` The ![a](b.png)\n1. a pot holds 3 cups"} {
		for file := range untidyHeadings {
			if err := faultOfPlan(t, file, lines+"\n"); err != nil {
				t.Errorf("%s with %q: %v", file, lines, err)
			}
		}
	}
	pipelinetest.Seed(t)
	rapid.Check(t, func(r *rapid.T) {
		lines := ""
		for range rapid.IntRange(1, 6).Draw(r, "lines") {
			lines += rapid.SampledFrom(untidyOpenings).Draw(r, "opening") + strings.Join(rapid.SliceOfN(rapid.SampledFrom(untidyWords), 1, 6).Draw(r, "words"), " ") + "\n"
		}
		for _, file := range slices.Sorted(maps.Keys(untidyHeadings)) {
			if err := faultOfPlan(t, file, lines); err != nil {
				r.Fatalf("%s with\n%s%v", file, lines, err)
			}
		}
	})
}

func TestMisreadCriterionIsNamed(t *testing.T) {
	layout := strings.Replace(templates.Source("story.md.tmpl"), `{{item "- " (print "[ ] " .)}}`, `{{if ne . "A pot cracks at 900 degrees."}}{{item "- " (print "[ ] " .)}}{{end}}`, 1)
	_, err := plannedWhole(pipelinetest.Load(t, map[string]string{"studio.yaml": "paths:\n  templates: layouts\n", "layouts/story.md.tmpl": layout,
		"GDD.md": "# Kiln\n\n## Firing\n\n- The door shuts in 2 seconds.\n- A pot cracks at 900 degrees.\n- Oak burns for 3 hours.\n"}))
	if err == nil || !strings.HasPrefix(err.Error(), "GDD.md:6: ") || !strings.Contains(err.Error(), "A pot cracks") || strings.Contains(err.Error(), "story-001") {
		t.Error(err)
	}
}
