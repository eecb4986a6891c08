package storykit

import (
	"cmp"
	"slices"
	"strings"
)

// link finds the scenes, and where each leads.
func (s *Story) link() {
	byAddress := map[Address]*Scene{}
	for _, fence := range s.Root.All(SceneFence) {
		scene := &Scene{Fence: fence, Address: Address{Scene: fence.Number}}
		if act := fence.Within(Act); act != nil {
			scene.Act = act.Number
		}
		scene.Ends = len(fence.All(Ending)) > 0
		s.Scenes = append(s.Scenes, scene)
		byAddress[scene.Address] = cmp.Or(byAddress[scene.Address], scene)
	}
	offeredBy := map[*Scene][]*Scene{}
	for _, scene := range s.Scenes {
		for _, fence := range scene.Fence.All(Branch) {
			choice := Choice{Fence: fence, Address: addressOf(fence.Target, scene.Act)}
			if choice.Address != (Address{}) {
				choice.To = byAddress[choice.Address]
				offeredBy[choice.To] = append(offeredBy[choice.To], scene)
			}
			scene.Choices = append(scene.Choices, choice)
		}
	}
	for i := 0; i+1 < len(s.Scenes); i++ {
		scene, next := s.Scenes[i], s.Scenes[i+1]
		// Two outcomes of one choice are alternatives, and do not follow each other.
		rivals := slices.ContainsFunc(offeredBy[scene], func(from *Scene) bool { return slices.Contains(offeredBy[next], from) })
		if len(scene.Choices) == 0 && !scene.Ends && !rivals {
			scene.Next = next
		}
	}
}

// addressOf reads ["act2", "scene1"]. A scene alone is in the same act, and an act
// alone starts at its first scene.
func addressOf(target []string, act int) Address {
	address := Address{act, 1}
	for _, part := range target {
		switch kind, number := kindOf(strings.ToLower(strings.TrimSpace(part))); {
		case kind == Act && number > 0:
			address.Act = number
		case kind == SceneFence && number > 0:
			address.Scene = number
		default:
			return Address{}
		}
	}
	if len(target) == 0 {
		return Address{}
	}
	return address
}
