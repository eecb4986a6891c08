package words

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
	x := &Index{size: len(vectors), slots: map[Term]int32{}}
	var slots []int32
	for _, vector := range vectors {
		for _, c := range vector {
			slot := x.slotOf(c.term)
			x.starts[slot]++
			slots = append(slots, slot)
		}
	}
	x.reserve()
	for i, vector := range vectors {
		for j, c := range vector {
			x.post(slots[j], i, c.weight)
		}
		slots = slots[len(vector):]
	}
	return x
}

func (x *Index) slotOf(term Term) int32 {
	slot, known := x.slots[term]
	if !known {
		slot = int32(len(x.starts))
		x.slots[term], x.starts = slot, append(x.starts, 0)
	}
	return slot
}

// reserve turns counts into ends. Each post steps one back, which leaves the starts.
func (x *Index) reserve() {
	x.starts = append(x.starts, 0)
	for slot := 1; slot < len(x.starts); slot++ {
		x.starts[slot] += x.starts[slot-1]
	}
	x.postings = make([]posting, x.starts[len(x.starts)-1])
}

func (x *Index) post(slot int32, vector int, weight float64) {
	x.starts[slot]--
	x.postings[x.starts[slot]] = posting{vector, weight}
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
