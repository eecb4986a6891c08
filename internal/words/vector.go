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
func (w *Weights) Rarity(term Term) float64 { return rarity(int(w.texts), int(w.counts[term].texts)) }

func rarity(texts, having int) float64 { return math.Log(float64(texts+2) / float64(having+1)) }

// damped lets each repeat of a term count for less.
func damped(count int) float64 {
	if count == 1 {
		return 1
	}
	return 1 + math.Log(float64(count))
}

// Vector is a text as weighted terms, of length 1 or empty.
type Vector []component

type component struct {
	term   Term
	weight float64
}

// Vector weighs a text's terms by their count and rarity.
func (w *Weights) Vector(terms []Term) Vector { return weigh(terms, w.Rarity) }

func weigh(terms []Term, rarityOf func(Term) float64) Vector {
	sorted := append(make([]Term, 0, usualText/4), terms...)
	slices.Sort(sorted)
	vector := make(Vector, 0, len(sorted))
	for start := 0; start < len(sorted); {
		end := start + 1
		for end < len(sorted) && sorted[end] == sorted[start] {
			end++
		}
		vector = append(vector, component{sorted[start], damped(end-start) * rarityOf(sorted[start])})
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
