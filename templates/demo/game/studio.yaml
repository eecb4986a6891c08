# Optional. This one holds the canon that `studio story-review` checks the bible against.
narrative:
  acts: [Act I, Act II, Act III]
  deaths:
    Old Hobb: Act II
  closed:
    Widow's Quay: [Act II]

# This game keeps its lore in two folders of its own, in place of lore/games/lantern-ferry.
conventions:
  games:
    lantern-ferry:
      folders: {gl: lore/local, lh: lore/hooks}
