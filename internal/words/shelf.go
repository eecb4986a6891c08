package words

import (
	"math"
	"slices"
)

// Shelf ranks some texts by their likeness to a query, as Weights and Index would.
// Its weights come from those texts alone, so a score does not depend on what else
// was asked.
type Shelf struct {
	index Index
	// rarity is that of a term which so many texts have.
	rarity []float64
}

// NewShelf indexes texts by their position.
func NewShelf(texts []string) *Shelf {
	terms := make([][]Term, len(texts))
	for i, text := range texts {
		terms[i] = Terms(text)
	}
	return ShelfOf(terms)
}

// ShelfOf is NewShelf for texts whose Terms are known.
func ShelfOf(texts [][]Term) *Shelf {
	total := 0
	for _, terms := range texts {
		total += len(terms)
	}
	s := &Shelf{index: Index{size: len(texts), slots: make(map[Term]int32, total/4), starts: make([]int32, 0, total/4)}, rarity: make([]float64, len(texts)+1)}
	for having := range s.rarity {
		s.rarity[having] = rarity(len(texts), having)
	}
	// A use is one text's of one term; latest finds it again when the term repeats.
	type use struct{ slot, text, count int32 }
	uses, latest := make([]use, 0, total), make([]int, 0, total/4)
	for text, terms := range texts {
		for _, term := range terms {
			slot := s.index.slotOf(term)
			if int(slot) == len(latest) {
				latest = append(latest, len(uses))
			} else if last := &uses[latest[slot]]; int(last.text) == text {
				last.count++
				continue
			}
			latest[slot], uses = len(uses), append(uses, use{slot, int32(text), 1})
			s.index.starts[slot]++
		}
	}
	having, squares := slices.Clone(s.index.starts), make([]float64, len(texts))
	weightOf := func(u use) float64 { return damped(int(u.count)) * s.rarity[having[u.slot]] }
	for _, u := range uses {
		weight := weightOf(u)
		squares[u.text] += weight * weight
	}
	s.index.reserve()
	for _, u := range uses {
		s.index.post(u.slot, int(u.text), weightOf(u)/math.Sqrt(squares[u.text]))
	}
	return s
}

func (s *Shelf) vector(terms []Term) Vector {
	return weigh(terms, func(term Term) float64 { return s.rarity[len(s.index.having(term))] })
}

// Scores is the likeness of each text to the query, from 0 to 1.
func (s *Shelf) Scores(query []Term) []float64 { return s.index.Cosines(s.vector(query)) }

// Matches is Scores, with the number of terms that each text shares with the query.
func (s *Shelf) Matches(query []Term) (scores []float64, shared []int) {
	vector := s.vector(query)
	shared = make([]int, s.index.size)
	for _, c := range vector {
		for _, p := range s.index.having(c.term) {
			shared[p.vector]++
		}
	}
	return s.index.Cosines(vector), shared
}
