package gates

// Consistency is the narrative director's gate on a story entry that is to be accepted.
var Consistency = Gate{ID: "ND-CONSISTENCY", Approves: "APPROVE", Doubts: "CONCERNS", Rejects: "REJECT", From: Full}
