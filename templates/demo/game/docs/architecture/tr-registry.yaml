# Technical requirements of Lantern Ferry. An ID is permanent: deprecate it, never reuse it.

version: 1
last_updated: "2025-04-15"

requirements:
  - id: TR-tide-clock-001
    system: tide-clock
    gdd: design/gdd/tide-clock.md
    requirement: "The clock advances 60 ticks a second at any frame rate and stands still while paused"
    created: 2025-04-15
    status: active

  - id: TR-tide-clock-002
    system: tide-clock
    gdd: design/gdd/tide-clock.md
    requirement: "A night ends at tick 43,200 with one night_ended signal, and the next night starts at tick 0"
    created: 2025-04-15
    status: active

  - id: TR-tide-clock-003
    system: tide-clock
    gdd: design/gdd/tide-clock.md
    requirement: "Height and current depend only on the tick and the night number, with a spring tide of 1.2 times every fourth night"
    created: 2025-04-15
    status: active

  - id: TR-tide-clock-004
    system: tide-clock
    gdd: design/gdd/tide-clock.md
    requirement: "The tide passes through four phases and emits phase_changed on entering each"
    created: 2025-04-15
    status: active

  - id: TR-tide-clock-005
    system: tide-clock
    gdd: design/gdd/tide-clock.md
    requirement: "Tide values are loaded from the TideTuning resource and refused outside their safe ranges"
    created: 2025-04-15
    status: active

  - id: TR-save-game-001
    system: save-game
    gdd: design/gdd/save-game.md
    requirement: "One JSON file with a version and a section for each system is written at dawn or on request, at most once a tick"
    created: 2025-04-15
    status: active

  - id: TR-save-game-002
    system: save-game
    gdd: design/gdd/save-game.md
    requirement: "A failed write leaves the existing save unchanged and emits save_failed"
    created: 2025-04-15
    status: active

  - id: TR-save-game-003
    system: save-game
    gdd: design/gdd/save-game.md
    requirement: "Writing a save takes under 8 ms and the file stays under 16 KB"
    created: 2025-04-15
    status: active

  - id: TR-save-game-004
    system: save-game
    gdd: design/gdd/save-game.md
    requirement: "Loading restores every section exactly as saved, or none if any section is invalid"
    created: 2025-04-15
    status: active

  - id: TR-save-game-005
    system: save-game
    gdd: design/gdd/save-game.md
    requirement: "A damaged save falls back to the backup, a newer version is left untouched, and no save starts night 1"
    created: 2025-04-15
    status: active

  - id: TR-ferry-handling-001
    system: ferry-handling
    gdd: design/gdd/ferry-handling.md
    requirement: "Throttle, rudder and current set the ferry's water speed, heading and drift every tick"
    created: 2025-04-15
    status: active

  - id: TR-ferry-handling-002
    system: ferry-handling
    gdd: design/gdd/ferry-handling.md
    requirement: "Ferry movement takes under 0.5 ms a tick"
    created: 2025-04-15
    status: active

  - id: TR-ferry-handling-003
    system: ferry-handling
    gdd: design/gdd/ferry-handling.md
    requirement: "The ferry runs aground when depth is less than its laden draught, and refloats with 0.1 m to spare or backs off astern"
    created: 2025-04-15
    status: active

  - id: TR-ferry-handling-004
    system: ferry-handling
    gdd: design/gdd/ferry-handling.md
    requirement: "The ferry docks within 6 m of a landing, at Stop, with a ground speed of 1.0 m/s or less"
    created: 2025-04-15
    status: active

  - id: TR-ferry-handling-005
    system: ferry-handling
    gdd: design/gdd/ferry-handling.md
    requirement: "Docking requests a save, which keeps the ferry's position, heading and landing"
    created: 2025-04-15
    status: active

  - id: TR-lantern-001
    system: lantern
    gdd: design/gdd/lantern.md
    requirement: "The wick cycles through Shuttered, Low and Bright, and burns oil every tick at its rate"
    created: 2025-04-15
    status: active

  - id: TR-lantern-002
    system: lantern
    gdd: design/gdd/lantern.md
    requirement: "The tank emits oil_low at 20 measures, shutters the wick when empty and refills to at most 100"
    created: 2025-04-15
    status: active

  - id: TR-lantern-003
    system: lantern
    gdd: design/gdd/lantern.md
    requirement: "The oil level and the wick are saved and loaded"
    created: 2025-04-15
    status: active

  - id: TR-lantern-004
    system: lantern
    gdd: design/gdd/lantern.md
    requirement: "A point is lit when it lies within the light radius and the wick is not Shuttered"
    created: 2025-04-15
    status: active

  - id: TR-lantern-005
    system: lantern
    gdd: design/gdd/lantern.md
    requirement: "The drawn light eases over 0.3 s, flickers on low oil and adds under 2 ms to a frame"
    created: 2025-04-15
    status: active

  - id: TR-passengers-001
    system: passengers
    gdd: design/gdd/passengers.md
    requirement: "On docking, passengers step off and then board in order, 1 s apart, into 6 seats"
    created: 2025-04-15
    status: active

  - id: TR-passengers-002
    system: passengers
    gdd: design/gdd/passengers.md
    requirement: "Each delivery emits passenger_delivered, and dawn empties the seats without one"
    created: 2025-04-15
    status: active

  - id: TR-passengers-003
    system: passengers
    gdd: design/gdd/passengers.md
    requirement: "Seats and destinations are saved and loaded"
    created: 2025-04-15
    status: active

  - id: TR-passengers-004
    system: passengers
    gdd: design/gdd/passengers.md
    requirement: "Every 30 s an arrival drawn from the night's seed joins a landing's queue of at most 4"
    created: 2025-04-15
    status: active

  - id: TR-passengers-005
    system: passengers
    gdd: design/gdd/passengers.md
    requirement: "Patience of 120 s drains at half rate while the landing is lit, and at 0 the passenger gives up"
    created: 2025-04-15
    status: active

  - id: TR-fares-001
    system: fares
    gdd: design/gdd/fares.md
    requirement: "A delivery pays a fare of 4 pence plus 1 for each full 100 m, announced by one purse_changed"
    created: 2025-04-15
    status: active

  - id: TR-fares-002
    system: fares
    gdd: design/gdd/fares.md
    requirement: "A ride within par and without grounding earns a tip of 2 pence"
    created: 2025-04-15
    status: active

  - id: TR-fares-003
    system: fares
    gdd: design/gdd/fares.md
    requirement: "Oil is bought only while docked at Saltmarket, at 1 penny for 5 measures, as far as the purse allows"
    created: 2025-04-15
    status: active

  - id: TR-fares-004
    system: fares
    gdd: design/gdd/fares.md
    requirement: "A mooring fee of 30 pence settles the night at dawn and never takes the purse below 0"
    created: 2025-04-15
    status: active

  - id: TR-fares-005
    system: fares
    gdd: design/gdd/fares.md
    requirement: "The purse and the night's tally are saved and loaded"
    created: 2025-04-15
    status: active

  - id: TR-helm-hud-001
    system: helm-hud
    gdd: design/gdd/helm-hud.md
    requirement: "The tide dial, oil gauge and seat row display state that other systems own"
    created: 2025-04-15
    status: active

  - id: TR-helm-hud-002
    system: helm-hud
    gdd: design/gdd/helm-hud.md
    requirement: "The instruments fit the bottom 15% of the screen from 1280×720 to 3840×2160 and update in under 0.5 ms a frame"
    created: 2025-04-15
    status: active

  - id: TR-helm-hud-003
    system: helm-hud
    gdd: design/gdd/helm-hud.md
    requirement: "Clearance and low-oil warnings change shape as well as colour, and the purse figure rolls to its new value"
    created: 2025-04-15
    status: active

  - id: TR-helm-hud-004
    system: helm-hud
    gdd: design/gdd/helm-hud.md
    requirement: "The Buy Oil button is shown only while docked at Saltmarket"
    created: 2025-04-15
    status: active

  - id: TR-helm-hud-005
    system: helm-hud
    gdd: design/gdd/helm-hud.md
    requirement: "The tally panel opens at dawn and starts the next night by keyboard or gamepad"
    created: 2025-04-15
    status: active
