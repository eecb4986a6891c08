package githubtest

import (
	"encoding/json"
	"net/http"
	"slices"
	"strconv"
)

// Issue is an issue, or with only a title a milestone.
type Issue struct {
	Number    int    `json:"number"`
	Title     string `json:"title"`
	Body      string `json:"body"`
	State     string `json:"state"`
	Milestone int    `json:"-"`
}

// Issues is the repository's issues and milestones, oldest first.
func (s *Server) Issues() (issues, milestones []Issue) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	return slices.Clone(s.issues), slices.Clone(s.milestones)
}

// AddToIssue appends to an issue's body, as a person would.
func (s *Server) AddToIssue(number int, text string) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	s.issues[number-1].Body += text
}

func listing(all *[]Issue) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		shown := slices.DeleteFunc(slices.Clone(*all), func(one Issue) bool { return one.State != "open" && r.FormValue("state") != "all" })
		answerPage(w, r, append([]Issue{}, shown...))
	}
}

// writing creates an entry, or changes the one that the path names.
func (s *Server) writing(all *[]Issue) http.HandlerFunc {
	return func(w http.ResponseWriter, r *http.Request) {
		one, status := Issue{Number: len(*all) + 1, State: "open"}, http.StatusCreated
		if number, err := strconv.Atoi(r.PathValue("number")); err == nil {
			if number < 1 || number > len(*all) {
				notFound(w, r)
				return
			}
			one, status = (*all)[number-1], http.StatusOK
		}
		fields := struct {
			*Issue
			Milestone *int `json:"milestone"`
		}{&one, &one.Milestone}
		err := json.NewDecoder(r.Body).Decode(&fields)
		taken := all == &s.milestones && slices.ContainsFunc(*all, func(other Issue) bool { return other.Title == one.Title })
		if err != nil || one.Title == "" || taken || one.Milestone > len(s.milestones) {
			answer(w, http.StatusUnprocessableEntity, object{"message": "Validation Failed"})
			return
		}
		if status == http.StatusCreated {
			*all = append(*all, one)
		}
		(*all)[one.Number-1] = one
		answer(w, status, one)
	}
}
