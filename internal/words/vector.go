package words

import (
	"math"
	"slices"
)

// Weights knows how rare each term is among some texts (their IDF).
type Weights struct {
	texts  int32
	counts map[Term]count
}

type count struct{ texts, lastText int32 }

// NewWeights starts with no texts.
func NewWeights() *Weights { return &Weights{counts: map[Term]count{}} }

// Add counts one more text.
func (w *Weights) Add(terms []Term) {
	w.texts++
	for _, term := range terms {
		if c := w.counts[term]; c.lastText != w.texts {
			w.counts[term] = count{c.texts + 1, w.texts}
		}
	}
}

// Rarity is high for a term that few of the texts have.
func (w *Weights) Rarity(term Term) float64 {
	return math.Log(float64(w.texts+2) / (float64(w.counts[term].texts) + 1))
}

// Vector is a text as weighted terms, of length 1 or empty.
type Vector []component

type component struct {
	term   Term
	weight float64
}

// Vector weighs a text's terms by their count and rarity.
func (w *Weights) Vector(terms []Term) Vector {
	sorted := append(make([]Term, 0, usualText/4), terms...)
	slices.Sort(sorted)
	vector := make(Vector, 0, len(sorted))
	for start := 0; start < len(sorted); {
		end := start + 1
		for end < len(sorted) && sorted[end] == sorted[start] {
			end++
		}
		weight := w.Rarity(sorted[start])
		if end-start > 1 {
			weight *= 1 + math.Log(float64(end-start))
		}
		vector = append(vector, component{sorted[start], weight})
		start = end
	}
	return vector.normalized()
}

func (v Vector) normalized() Vector {
	squares := 0.0
	for _, c := range v {
		squares += c.weight * c.weight
	}
	length := math.Sqrt(squares)
	for i := range v {
		v[i].weight /= length
	}
	return v
}

// Cosine is the likeness of two texts, from 0 to 1.
func (v Vector) Cosine(other Vector) float64 {
	sum := 0.0
	for i, j := 0, 0; i < len(v) && j < len(other); {
		a, b := v[i].term, other[j].term
		if a == b {
			sum += v[i].weight * other[j].weight
		}
		i, j = i+oneIf(a <= b), j+oneIf(a >= b)
	}
	return sum
}

// Index scores a query against many vectors, touching only those that share a
// term with it.
type Index struct {
	size int
	// A term's postings are postings[starts[slot]:starts[slot+1]].
	slots    map[Term]int32
	starts   []int32
	postings []posting
}

type posting struct {
	vector int
	weight float64
}

// NewIndex indexes vectors by their position.
func NewIndex(vectors []Vector) *Index {
	total := 0
	for _, vector := range vectors {
		total += len(vector)
	}
	x := &Index{size: len(vectors), slots: make(map[Term]int32, total/8), postings: make([]posting, total)}
	slotOf := make([]int32, 0, total)
	for _, vector := range vectors {
		for _, c := range vector {
			slot, known := x.slots[c.term]
			if !known {
				slot = int32(len(x.starts))
				x.slots[c.term], x.starts = slot, append(x.starts, 0)
			}
			x.starts[slot]++
			slotOf = append(slotOf, slot)
		}
	}
	// Counts become ends, and filling each run backwards leaves its start.
	for slot := 1; slot < len(x.starts); slot++ {
		x.starts[slot] += x.starts[slot-1]
	}
	for i, vector := range vectors {
		for j, c := range vector {
			x.starts[slotOf[j]]--
			x.postings[x.starts[slotOf[j]]] = posting{i, c.weight}
		}
		slotOf = slotOf[len(vector):]
	}
	x.starts = append(x.starts, int32(total))
	return x
}

func (x *Index) having(term Term) []posting {
	slot, known := x.slots[term]
	if !known {
		return nil
	}
	return x.postings[x.starts[slot]:x.starts[slot+1]]
}

// Cosines is the likeness of the query to each indexed vector.
func (x *Index) Cosines(query Vector) []float64 {
	scores := make([]float64, x.size)
	for _, c := range query {
		for _, p := range x.having(c.term) {
			scores[p.vector] += c.weight * p.weight
		}
	}
	return scores
}

// Shelf ranks some texts by their likeness to a query. Its weights come from
// those texts alone, so a score does not depend on what else was asked.
type Shelf struct {
	weights *Weights
	index   *Index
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
	shelf := &Shelf{weights: NewWeights()}
	for _, terms := range texts {
		shelf.weights.Add(terms)
	}
	vectors := make([]Vector, len(texts))
	for i, terms := range texts {
		vectors[i] = shelf.weights.Vector(terms)
	}
	shelf.index = NewIndex(vectors)
	return shelf
}

// Scores is the likeness of each text to the query, from 0 to 1.
func (s *Shelf) Scores(query []Term) []float64 { return s.index.Cosines(s.weights.Vector(query)) }

// Matches is Scores, with the number of terms that each text shares with the query.
func (s *Shelf) Matches(query []Term) (scores []float64, shared []int) {
	vector := s.weights.Vector(query)
	shared = make([]int, s.index.size)
	for _, c := range vector {
		for _, p := range s.index.having(c.term) {
			shared[p.vector]++
		}
	}
	return s.index.Cosines(vector), shared
}

// Best is the position and value of the highest score; -1 where all are 0.
func Best(scores []float64) (int, float64) {
	at, best := -1, 0.0
	for i, score := range scores {
		if score > best {
			at, best = i, score
		}
	}
	return at, best
}
