# Optional. This one holds the canon that `studio story-review` checks the bible against.
narrative:
  acts: [Act I, Act II, Act III]
  deaths:
    Old Hobb: Act II
  closed:
    Widow's Quay: [Act II]
