# Technical requirements, kept in step with the GDDs by "studio sync-requirements".
# An ID is permanent: deprecate an entry, never delete or renumber it.
# studio keeps an entry with a fingerprint up to date until you edit it; then it is yours.

version: 1
last_updated: "2026-12-21"

# Agreed at the kick-off.
requirements:
  - id: TR-trees-001
    system: trees
    gdd: design/gdd/trees.md
    requirement: "Growth. A watered sapling must gain one growth stage every 3 days, up to stage 4."
    domain: Rules
    created: "2026-12-21"
    revised: ""
    status: active
    fingerprint: "4ba2a89d.74f34428.0ee.884.f71.fa6"

  - id: TR-trees-002
    system: trees
    gdd: design/gdd/trees.md
    requirement: "Basket. The basket never holds more than 12 apples, and a further pick is “refused”."
    domain: Rules
    created: "2026-12-21"
    revised: ""
    status: active
    fingerprint: "dfe87d2d.409ef122.175.57d.d7f"

  - id: TR-market-001
    system: market
    gdd: design/gdd/market.md
    requirement: "The player sells crates for coins."
    domain: Rules
    created: "2026-12-21"
    revised: ""
    status: active
    fingerprint: "a09ab5b6.eb0fc3b2.065.2a1"
