package stories

import (
	"fmt"
	"slices"

	"studio/internal/markdown"
	"studio/internal/problem"
	"studio/pipeline"
	"studio/pipeline/drift"
	"studio/production/story"
)

// SelfCheck holds a project, read again after the write, against the drafts: each
// planned story is there with its sections, and has the criteria it was given.
func SelfCheck(written *pipeline.Project, drafts []*Draft) (planned int, err error) {
	tracer := drift.New(written)
	for _, d := range drafts {
		onDisk := written.StoriesOf(d.Epic.Slug)
		if len(onDisk) != len(d.All()) {
			return 0, mismatch(fmt.Sprintf("%s should have %d stories and has %d", d.Epic.Slug, len(d.All()), len(onDisk)))
		}
		for _, s := range d.Written() {
			at := slices.IndexFunc(onDisk, func(file *story.Story) bool { return file.Path == s.Path })
			if at < 0 {
				return 0, mismatch(s.Path + " was planned and is not there")
			}
			if s.Op == New {
				if err := verify(s, markdown.Parse(onDisk[at].File)); err != nil {
					return 0, err
				}
			}
			if !slices.ContainsFunc(tracer.Links(onDisk[at]), drift.Link.Live) {
				return 0, mismatch(s.Path + " traces to no criterion")
			}
			planned++
		}
	}
	return planned, nil
}

func mismatch(message string) error {
	return problem.New("the self-check after writing failed: "+message, "Something else may have changed the files meanwhile. Run `studio check`.")
}
