# The canon of "Pendulum of Despair", a public story bible that the narrative review is measured on.
narrative:
  # These quote faults in order to record them.
  exclude: ["*-audit.md"]
  terms:
    - {use: Flame, not: [fire]}
    - {use: Frost, not: [ice]}
    - {use: Storm, not: [lightning, thunder, wind]}
  vocabularies:
    - name: element
      fields: [Element, Opposing Element, Weakness, Weak, Resistance, Resists, Absorbs]
      values: [Flame, Frost, Storm, Earth, Ley, Spirit, Void, Non-elemental, Physical, Magic, Ley Water]
    - name: status and element
      fields: [Immunity]
      from: {file: magic.md, heading: Status Effect Reference, column: Status}
      values: [Flame, Frost, Storm, Earth, Ley, Spirit, Void, Physical, Death, Instant Defeat, Instant Death]
    - name: spell
      fields: [Spell]
      in: [abilities.md, magic.md]
      kind: spell
  acts: [Act I, Act II, Interlude, Act III, Act IV, Epilogue]
  pronouns: {Edren: he, Cael: he, Lira: she, Torren: he, Sable: she, Maren: she, Vaelith: they}
  deaths:
    King Aldren: Act II
  canon:
    - from: {file: magic.md}
      fields: [MP Cost, Element, Tier]
    - from: {file: bestiary/bosses.md}
      fields: [HP, MP, ATK, DEF, MAG, MDEF, SPD, Gold, Exp]
      key: [Lv]
  lists:
    - field: Who learns
      index: {file: magic.md, heading: Spell Index by Character}
