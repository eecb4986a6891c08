package adr

// Set is a project's ADRs.
type Set struct {
	// All are in order of namespace and number.
	All []*ADR
}
