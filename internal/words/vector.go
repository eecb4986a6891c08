package words

import (
	"math"
	"slices"
)

// Weights knows how rare each term is among some texts (their IDF).
type Weights struct {
	texts  int
	counts map[Term]int
}

// NewWeights starts with no texts.
func NewWeights() *Weights { return &Weights{counts: map[Term]int{}} }

// Add counts one more text.
func (w *Weights) Add(terms []Term) {
	w.texts++
	distinct := slices.Clone(terms)
	slices.Sort(distinct)
	for _, term := range slices.Compact(distinct) {
		w.counts[term]++
	}
}

// Rarity is high for a term that few of the texts have.
func (w *Weights) Rarity(term Term) float64 {
	return math.Log(float64(w.texts+2) / (float64(w.counts[term]) + 1))
}

// Vector is a text as weighted terms, of length 1 or empty.
type Vector []component

type component struct {
	term   Term
	weight float64
}

// Vector weighs a text's terms by their count and rarity.
func (w *Weights) Vector(terms []Term) Vector {
	sorted := slices.Clone(terms)
	slices.Sort(sorted)
	vector := make(Vector, 0, len(sorted))
	for start := 0; start < len(sorted); {
		end := start + 1
		for end < len(sorted) && sorted[end] == sorted[start] {
			end++
		}
		vector = append(vector, component{sorted[start], (1 + math.Log(float64(end-start))) * w.Rarity(sorted[start])})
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
		switch {
		case v[i].term < other[j].term:
			i++
		case v[i].term > other[j].term:
			j++
		default:
			sum += v[i].weight * other[j].weight
			i, j = i+1, j+1
		}
	}
	return sum
}

// Index scores a query against many vectors, touching only those that share a
// term with it.
type Index struct {
	size     int
	postings map[Term][]posting
}

type posting struct {
	vector int
	weight float64
}

// NewIndex indexes vectors by their position.
func NewIndex(vectors []Vector) *Index {
	index := &Index{size: len(vectors), postings: map[Term][]posting{}}
	for i, vector := range vectors {
		for _, c := range vector {
			index.postings[c.term] = append(index.postings[c.term], posting{i, c.weight})
		}
	}
	return index
}

// Cosines is the likeness of the query to each indexed vector.
func (x *Index) Cosines(query Vector) []float64 {
	scores := make([]float64, x.size)
	for _, c := range query {
		for _, p := range x.postings[c.term] {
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
	shelf := &Shelf{weights: NewWeights()}
	terms := make([][]Term, len(texts))
	for i, text := range texts {
		terms[i] = Terms(text)
		shelf.weights.Add(terms[i])
	}
	vectors := make([]Vector, len(texts))
	for i := range texts {
		vectors[i] = shelf.weights.Vector(terms[i])
	}
	shelf.index = NewIndex(vectors)
	return shelf
}

// Scores is the likeness of each text to the query, from 0 to 1.
func (s *Shelf) Scores(query []Term) []float64 { return s.index.Cosines(s.weights.Vector(query)) }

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
