package words

import (
	"strings"
	"unicode/utf8"
)

// Nearest is the candidate that a mistyped word most likely meant, or "".
func Nearest(word string, candidates []string) string {
	word = strings.ToLower(word)
	best, bestDistance := "", max(2, utf8.RuneCountInString(word)/3)+1
	for _, candidate := range candidates {
		lower := strings.ToLower(candidate)
		distance := Distance(word, lower)
		if len(word) >= 3 && (strings.Contains(lower, word) || len(lower) >= 3 && strings.Contains(word, lower)) {
			distance = min(distance, 2)
		}
		if distance < bestDistance && distance < utf8.RuneCountInString(word) {
			best, bestDistance = candidate, distance
		}
	}
	return best
}

// Distance counts the letters to add, drop, change or swap to make a into b.
func Distance(a, b string) int {
	from, to := []rune(a), []rune(b)
	older, previous, current := make([]int, len(to)+1), make([]int, len(to)+1), make([]int, len(to)+1)
	for j := range previous {
		previous[j] = j
	}
	for i := range from {
		current[0] = i + 1
		for j := range to {
			change := previous[j]
			if from[i] != to[j] {
				change++
			}
			current[j+1] = min(change, previous[j+1]+1, current[j]+1)
			if i > 0 && j > 0 && from[i] == to[j-1] && from[i-1] == to[j] {
				current[j+1] = min(current[j+1], older[j-1]+1)
			}
		}
		older, previous, current = previous, current, older
	}
	return previous[len(to)]
}
