# English. docs/languages.md says how a pack is written.

language:
  abbreviations: [e.g, i.e, vs, cf, approx, incl, resp, "no", fig, mr, mrs, dr, st]
  stop: [an, but, else, while, in, "on", as, was, were, been, being, these, those, had, do, did, will, would, shall, should, can, may,
    "no", any, all, every, than, so, such, there, their, they, them, which, who, what, where, also, only, per, via, both, either]
  telling: [the, and, of, to, is, are, with, for, that, this, when, then, given, it, its, be, by, from, not, if, or, at, must, has, have,
    does, each, into]

look:
  black: [black]
  blond: [blond, blonde]
  blue: [blue]
  brass: [brass]
  bronze: [bronze]
  brown: [brown]
  copper: [copper]
  eyes: [eyes, eye colour, eye color]
  glass: [glass]
  gold: [gold]
  green: [green]
  grey: [grey, gray]
  hair: [hair, hair colour, hair color]
  has: [has]
  iron: [iron]
  is: [is, are]
  made-of: [made of, made from, forged from, carved from]
  material: [material, made of]
  red: [red]
  silver: [silver]
  the: [the]
  wood: [wood, wooden]

measure:
  aged: [aged, age, age of]
  all: [all]
  costs: [costs, cost, sells for, sold for, priced at, price of, price is, buy it for]
  extent: [seconds, minutes, hours, days, nights, weeks, months, years, turns, times, miles, metres, meters, tiles, coins, gold, points,
    percent]
  has: [is, now]
  present: [present year, current year, the year is, present day, set in, takes place in]
  roughly: [about, around, roughly, nearly, almost, over, under, least, most, than, up to, some, each, per, every, extra, another, other,
    remaining, first, last, choose, pick, any, including, include, includes, such as, example*, among]
  then: [when, since, until, by the time, at age, at the age, was]
  together: [together, altogether, in all, in total, total of, totalling, totaling, total]
  years-old: [years old, year old, year-old, years of age, winters old]

negation: [not, "no", never, cannot, without, nor, neither, none, no longer, isn't, aren't, wasn't, doesn't, don't, won't, can't, hasn't,
  mustn't, shouldn't, not yet, yet to be]

need:
  chance: [rng, prng, seeded, random seed, determinism, random stream*]
  content: [greeting*, lines of dialogue, dialogue lines, lines of text, flavor text, flavour text, lore, barks, variants]
  covered: [covered]
  data: [schema*, data structure*, datastructure*, data model*, data-driven, data file*, config file*, json, yaml, .tres,
    scriptableobject*, datatable*, data asset*, resource file*, immutable, database]
  engine: [raycast*, spherecast*, navmesh*, pathfinding, navigationagent*, tilemap*, collision layer*, collision mask*,
    collision detection, physics, collider*, rigidbody*, characterbody*, area2d, area3d, scene tree, scene loading, packedscene,
    addressables, subviewport*, inputmap, input action*, enginecapability]
  looks: [animat*, vfx, sfx, particle*, fade*, flash*, glow*, tint*, colour*, color*, font*, icon*, tooltip*, button*, sprite*, tween*,
    music, sound, sounds, px, presentation]
  network: [multiplayer, netcode, networking, replicat*, server, servers, backend, http, https, endpoint*, rpc, matchmaking]
  order: [execution order, processing order, resolution order, call_deferred, async*, synchronous*, main thread, before the first frame,
    reentran*, re-entran*]
  saving: [save/load, save slot*, autosave*, auto-save*, to disk, save format, savegame, deserializ*, across sessions,
    between sessions]
  speed: [frame budget, frame time, ms per frame, memory budget, memory ceiling, draw call*, gc alloc*, allocations, object pool*,
    performance budget, fps, load time*]
  state: [state machine*, fsm, single source of truth, sole owner, sole writer, single writer, state ownership, singleton*, autoload*]
  tracing: [traceability]
  traffic: [signal, signals, emits, emitted, listens to, subscrib*, event bus, eventbus, callback*, public api, communication, crosssystem*]
  tuning: [tuning, tunable, knob*, defaults to, safe range, price, prices, sells for, costs, coins, formula*, multiplier*, drop rate*,
    percent]
  waived: [no adr needed, no adr required, needs no adr, not adr-locked, gdd-scope, gdd scope, story-level, implementation detail]
  wanted: [need*, require*]

status:
  accepted: [accepted, adopted, decided, final, finalized, finalised, locked, amended, ratified, agreed]
  active: [active, in effect, in force]
  approved: [approved, designed, revised, reviewed, signed off]
  blocked: [blocked]
  cancelled: [deleted, cancelled, canceled, dropped, removed, withdrawn, abandoned, cut, descoped, won't do, wontfix, won't fix]
  closed: [closed]
  deferred: [deferred, postponed]
  deprecated: [deprecated, obsolete, retired, outdated, no longer active, no longer valid]
  done: [complete, completed, done, implemented, finished, shipped, merged, verified, satisfied, delivered]
  draft: [draft, drafted, drafting, not ready, needs work, needs revision, needs rework, major revision needed, revision needed, stub]
  filler: [fully, core, logic, feature, content, work, code, design, dev, development, implementation, all, now, currently, already,
    status, first, early, rough, initial, working, second, formally, officially, conditionally, provisionally, mvp, gdd, adr, story,
    revised, reviewed, re, and, version, rev]
  frozen: [frozen, archived]
  in-design: [in design, designing]
  in-progress: [in progress, in development, in dev, wip, work in progress, started, doing, partial, partially, not complete, not done,
    incomplete, ongoing, implementing]
  in-review: [ready for review, ready for qa, in review, under review, review, code review, qa, in qa, testing, in testing, needs review,
    pending review, awaiting review]
  not-started: [not started, not yet started, unstarted, not implemented, not yet implemented, unimplemented, todo, to do, backlog,
    planned]
  on-hold: [on hold, paused]
  pending: [pending, open]
  proposed: [proposed, proposal, awaiting, not accepted, not yet accepted, not yet approved, to be decided, undecided, under discussion,
    under consideration]
  ready: [ready, unblocked, ready for dev, ready for development, ready for implementation, ready to start]
  rejected: [rejected, declined]
  superseded: [superseded, superceded, replaced, merged into]

heading:
  acceptance-criteria: [acceptance criteria, acceptance, success criteria, definition of done, done when, completion criteria,
    conditions of satisfaction]
  adr-dependencies: [adr dependencies]
  alternatives: [alternatives, alternative approaches, alternative options, considered alternatives, rejected alternatives,
    options considered, considered options, options, other options]
  collection: [states, state, interactions, public api, signals, events]
  criteria-in-full: [acceptance criteria]
  decision: [decision, decisions, decision outcome, the decision]
  decision-context: [context, background]
  decision-date: [date, decision date]
  decision-header: [metadata, meta]
  decision-risks: [risks]
  decision-status: [status]
  decision-summary: [summary, decision summary, tl;dr]
  dependencies: [dependencies]
  design-document: [game design document, design document, gdd]
  edge-cases: [edge cases]
  engine-compatibility: [engine compatibility]
  epic-requirements: [gdd requirements, requirements, technical requirements, requirement coverage, tr coverage, traceability]
  feel-criteria: [feel acceptance criteria]
  formulas: [formulas, formulae, formula]
  game-pillars: [game pillars, pillars, design pillars, core pillars]
  governing-adrs: [governing adrs, governing adr, governing decisions, adrs, related adrs, relevant adrs, applicable adrs,
    architecture decisions]
  guidance: [implementation guidelines]
  implementation-notes: [implementation, technical notes]
  interactions: [interactions with other systems]
  last-verified: [last verified, last reviewed, last checked]
  layer-map: [system layer map, layer map, layers]
  look-and-sound: [visual/audio requirements, ui requirements]
  metadata: [metadata, header, epic info]
  next-step: [next step, next steps]
  numbered: [section, part]
  open-questions: [open questions, open issues, unresolved questions]
  options-compared: [comparison, summary]
  options-weighed: [pros and cons of the options]
  out-of-scope: [out of scope, not in scope, non-goals]
  overview: [overview, summary]
  performance-cost: [performance]
  problem: [problem statement, problem, context and problem statement]
  record: [qa, completion notes]
  related-decisions: [related, links]
  requirements-addressed: [gdd requirements, requirements addressed, requirements covered, gdd coverage, gdd traceability]
  rules: [detailed design, detailed rules, core rules, rules, mechanics]
  state-table: [states, state machine, state transitions]
  stories: [stories, story list, story breakdown, story count, user stories, "# stories"]
  story-context: [context, traceability, references]
  story-scope: [out-of-scope, scope]
  tentative: [planned, suggested, proposed, expected, anticipated, candidate*, preview]
  test-evidence: [test evidence, required evidence, evidence, test plan, test file]
  tuning-knobs: [tuning knobs, tuning]
  validation: [validation criteria, validation, verification criteria, confirmation, how to validate]

field:
  addressed-how: [how, addressed, resolution, coverage]
  addressed-in: [gdd document, gdd system, gdd, system, document, source]
  addressed-requirement: [gdd requirement, description]
  adr: [adr, adrs]
  adr-version: [adr version, adr versions]
  architecture-layer: [architecture layer]
  coverage: [adr coverage, covered by, coverage]
  criteria-tally: [blocked by, blocker, blocks, acs, "# acs", count, total]
  criterion: [criterion, criteria]
  criterion-outcome: [expected, pass condition, pass criteria, result, outcome]
  criterion-progress: [done, verified, passed]
  criterion-tag: [type, story type, test type, gate, level, priority, category]
  criterion-wording: [acceptance, ac, test case, condition, check]
  data-field: [field, property, attribute]
  decision-summary: [decision summary, summary]
  dependency-name: [dependency]
  depends-on: [depends, deps, depends on, dependencies]
  description: [description]
  design-document: [gdd, gdds, primary gdd, source gdd, source gdds, design doc, design docs, design document]
  engine-domain: [domain]
  engine-notes: [engine notes, engine note, engine compatibility]
  engine-risk: [engine risk, risk]
  epic: [epic, epic name]
  estimate: [estimate, est, estimated effort, estimated time, estimated hours, estimation, effort, size, story points, points]
  follows-up: [follows up, follow-up to, follow-up of]
  game-engine: [engine, game engine, engine version]
  game-state: [state]
  governing-adr: [adr governing implementation, adrs governing implementation, adr governing, governing adr, governing adrs, primary adr]
  knowledge-risk: [knowledge risk, engine risk, risk]
  layer: [layers, layer]
  manifest-rules: [control manifest rules, manifest rules, control manifest]
  manifest-version: [manifest version, control manifest version]
  member: [signal, event, api]
  member-kind: [kind]
  method: [method, function]
  module: [architecture module, architecture modules, module, modules]
  name: [name, title]
  number: ["#", id, "no", number, story id, "story #"]
  parameters: [parameters, payload]
  performance-budget: [performance budget, performance]
  post-cutoff: [post-cutoff apis used, post-cutoff]
  priority: [priority]
  requirement: [requirement, requirements]
  requirement-id: [tr-id, tr id, tr-ids, tr, id, requirement id]
  run-budget: [budget, limit, target]
  default-value: [current value, current, default, default value, value]
  safe-range: [safe range, range, valid range]
  secondary-adr: [secondary adr, secondary adrs, also governed by]
  sender: [source]
  signature: [signature]
  slug: [slug]
  spec: [quick spec, ux spec, spec]
  state-name: [state]
  status: [gdd status, document status, doc status, design status, status, state]
  story: [story, stories]
  story-engine: [engine]
  story-file: [file, story file, path, link]
  story-requirement: [tr-id, tr-ids, tr, trs, gdd requirement, gdd requirements]
  story-title: [title, story title, story name]
  story-type: [story type]
  system: [systems, system]
  system-category: [category]
  system-document: [design doc, design document, gdd, doc, document, file]
  system-item: [item]
  system-name: [system name]
  system-number: ["#", id, "no"]
  system-schedule: [effort, order]
  system-tier: [tier]
  to-verify: [verification required, verification]
  total: [total, totals]
  type: [type]
  way: [direction]
  whole-frame: [frame budget, frame time]
  within-rule: [variables, example, examples, worked example, output range, output, note, notes, rationale, why, formula, expression,
    where, design note]

tally:
  cardinals: [one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve, thirteen, fourteen, fifteen, sixteen, seventeen,
    eighteen, nineteen]
  multiples: [hundred, thousand, million, dozen]
  ordinals: [first, second, third, fourth, fifth, sixth, seventh, eighth]
  tens: [twenty, thirty, forty, fifty, sixty, seventy, eighty, ninety]

topic:
  aside: [purpose, why, intent, design goal, design note, design notes, depends on, dependencies, blocks, status, owner, estimate,
    priority, reference, references, author, last updated]
  brief: [game brief]
  doubt: [maybe, perhaps, possibly, probably, not sure, undecided, to be decided, to be determined, to be defined, to be confirmed, tbd,
    tbc, todo, we might, we could, we may, or something, somehow]
  epic: [epic, epics, chunk, chunks, work package*]
  filler: [game, game's, games, the, a, an, of, and, or, our, this, for, in, to, vs, core, main, key, general, project, design, basic,
    primary, secondary, target, final, overall, high-level, brief, short, initial, current, suggested, recommended, proposed, other,
    additional, more, creative, statement, notes, details, information, info, list, options, analysis, section, part, chapter, world,
    characters, features]
  first-version: [mvp, minimum viable, vertical slice, prototype, must have*, must-have*, in scope, first playable]
  general: [mechanic, mechanics, gameplay, system, systems, rules, how it works, how to play, behaviour, behavior, implementation,
    specification*, properties, requirements, required, elements, acceptance criteria, functions, functionality, stories, user stories]
  later-alone: [later, question, ideas, questions, optional, maybe, cut, extras, expansion*, extensions, improvements, enhancements,
    archive*, old, excluded, exclusions, out, not doing]
  later: [out of scope, not building, not planned, will not be, questions to answer, design questions, out-of-scope, not in scope,
    non-goals, non goals, scope boundaries, future, stretch, nice to have*, nice-to-have*, wishlist, wish list, backlog, post-launch,
    post launch, post-mvp, post-release, roadmap, open questions, open issues, unresolved, undecided, to be decided, parking lot ideas,
    icebox, if time, cut content, cut features, cut if, cut list, scrapped, discarded ideas, rejected, deprecated, obsolete, deferred,
    brainstorm*, possible features, possible additions, possible improvements, potential features, won't have, could have, dlc, sequel,
    not included, previous version*, old version*, old ideas, for later, erase later, delete later]
  look: [art style, visual style, art direction, visual direction, visual design, visual identity, aesthetic*, mood, atmosphere,
    look and feel, look & feel, music style, musical style, audio direction, audio style, graphic style, graphics, style, art, visuals,
    music, soundtrack, palette, appearance, character design]
  lore-alone: [story, lore, plot, setting, narrative, theme*, tone, background, universe, history, personality, prologue, epilogue, cast,
    fiction, script]
  lore: [backstory, back story, synopsis, worldbuilding, world building, world-building, mythology, biography, biographies, storyline,
    story arc*, character arc*, narrative arc*, moodboard, mood board, concept art]
  milestone: [milestone*, sprint, sprints, iteration*]
  order: [build order, implementation order, recommended sequence, development order]
  phase: [phase, phases, stage, step]
  pitch-alone: [pitch, role, theme interpretation, concept, vision, idea, hook, premise, title, name, purpose, motivation*, reference*,
    experience, player experience, fantasy, market, platform*, game type, highlights, identity, principles, values, appeal,
    aim of the project, example*, strategy, strategies, strategic implications, tips, prompt, pricing, rating, uniqueness, context, facts,
    at a glance, playtime, session length, length, emotion*, intent]
  pitch: [pitch deck, unique hook, player profile, target player*, player types, stakeholder*, key differen*, target aesthetics,
    elevator pitch, one-sentence pitch, high concept, high-level concept, executive summary, pillar*, audience, demographic*,
    selling point*, usp, usps, inspiration*, influences, competitor*, competitive analysis, competitive positioning, market analysis,
    market research, target market, marketing, monetization, monetisation, business model, philosophy, design principles, design goals,
    experience goals, project goals, vision statement, mission statement, player fantasy, core fantasy, player motivation*,
    player persona*, differentiator*, similar games, comparable*, working title, genre, tagline, logline, rationale, who it's for,
    reference game*, visual references, why it works, why it's fun, what makes, age rating, esrb, pegi, design intent, conclusion]
  play: [mechanic*, gameplay, system, systems, rules, control, controls, input*, combat, movement, camera, ui, ux, hud, gui, interface,
    menu*, screen*, level, levels, enemy, enemies, boss*, weapon*, item*, inventory, loop, win, winning, lose, losing, victory, defeat,
    objective*, scor*, mode, modes, abilit*, skill*, upgrade*, progression, economy, physics, ai, spawn*, save, saving, dialogue*, quest,
    quests, puzzle*, effects, sfx, vfx, feedback, tutorial, multiplayer, accessibility, settings, crafting, power-up*, powerup*, ending*,
    how to play, animation*, stats, acceptance criteria, sound, sounds, audio]
  process-alone: [contents, index, toc, team, roles, credits, author*, contact, schedule, timeline, budget, cost, risk, status, version,
    date, last updated, updated, production, development, planning, plan, tools, software, hardware, engine, technology, technologies,
    testing, qa, metrics, dependencies, depends on, blocks, estimate*, owner, appendix, appendices, links, sources, document,
    documentation, implemented, planned, progress, tasks, todo, to do, to-do, release, launch, distribution, scope, deadline*, approval*,
    terminology]
  process: [table of contents, team resources, team size, scope tiers, changelog, change log, revision*, version history, document history,
    design history, document information, document control, document status, about this document, purpose of this document,
    how to use this, glossary, bibliography, acknowledg*, licence, license, copyright, team members, team roles, development team,
    responsibilities, staffing, budget considerations, development timeline, project timeline, production timeline, production schedule,
    development schedule, project schedule, production plan, project plan*, development plan, release plan, launch plan,
    development method*, development process, methodology, project management, workflow, risks, risk management, risk assessment,
    risk analysis, mitigation*, assumptions, success metrics, success criteria, kpi*, playtest*, test plan, testing plan,
    definition of done, next steps, tech stack, technology stack, folder structure, project structure, directory structure, file structure,
    naming convention*, coding standards, coding conventions, getting started, installation, post-mortem, postmortem, lessons learned,
    meeting notes, decision log, implementation status, current status, project status, known issues, known bugs, deliverables, sign-off,
    related documents, reference materials, asset pipeline, art pipeline, system requirements, hardware requirements]
  put-off: [not in the mvp, may later, introduced later, added later, for a later, not in v1, in a later version, in a future version,
    in a future update, in later versions, in future versions, post-launch, post-mvp, stretch goal, if time allows, if time permits,
    out of scope]
  rule: [sell*, buy*, gain*, grant*, earn*, take, takes, give, gives, drop*, restor*, requir*, player*, when, whenever, if, each, every,
    per, can, cannot, can't, must, only, until, after, press*, click*, tap*, hold*, cost*, deal*, spawn*, show*, display*, trigger*,
    unlock*, increase*, reduce*, win*, lose*, move*]
  scope: [scope, goal, goals, includes, features, content, contents, deliverable*, focus]
  summary: [overview, summary, introduction, intro, description, about, abstract, goals, preface, foreword, tl;dr, general information,
    basic information, what is it, what it is, what is this, what's this, what this is, what is the game, what the game is, what's the game,
    what is it about, what's it about, what it's about, in a nutshell, in short, big picture, gist]
  twofold: [tools, engine, technology, technologies, production, market, progress, tasks, experience, status, role, roles, cost, launch,
    release, expansion*, platform*, rating, team, vision, schedule, budget, background, improvements, enhancements, extensions, extras,
    risk, questions, development, distribution, blocks, hook, values, pricing, owner]
  wish: [to feel]

value:
  none: [none yet, n/a, none, not applicable, "no", nothing]
  unfilled: [tbd, todo, tbc, fill, to be determined, to be estimated]

adr:
  and: [and]
  announces: [this adr, this decision, "decision:", the decision, the chosen, chosen option, we, adopt, use]
  approval: [approval, review, acceptance, sign-off, decision]
  architecture: [architecture]
  background: [requires, require, requirements, needs, need, needed, cannot, problem, question, questions, lacks, currently]
  beside-decision: [maker*, driver*, date, log, history, criteria]
  inconclusive: [reviewed, revised, designed]
  likens: [this matches, this is consistent, this is the, this mirrors, this follows]
  overview: [architecture, diagram, overview, context]
  partly: [in part, partly, partial*, part of, parts of, portion*]
  piece: [section*, clause*, only, except]
  record: [architecture decision record]
  refers-back: [this, that, these, it, same, see, unlike, note, notes, rationale, why]
  revision: [corrected, correction, revised, amended, amendment, addendum, revision history, earlier draft, first draft, defect, sketch,
    placeholder]
  subject: [this, adr, decision, it, fully, now]
  superseded-by: [superseded by, superceded by, replaced by]
  supersedes: [supersedes, supercedes, replaces, obsoletes, superseding]
  through: [through, thru, to]
  versus: [vs]

alternative:
  after-verdict: [to, for, until, because, as, if, in, below, above, see]
  approach: [approach]
  because: [because]
  chosen: [chosen, selected, adopted, accepted, recommended, preferred, this adr, this decision, this is the chosen, this is the selected,
    current choice, our choice, winner]
  chosen-option: [chosen option, selected option, chosen]
  compares: [option*, alternative*, pros, cons, before, recommended]
  cons: [cons, drawbacks]
  defer-to: [defer until, defer to]
  deferred: [deferred, postponed, revisit, not now, future option]
  drawback: ["bad, because"]
  fallback: [fallback, documented fallback, kept as fallback]
  kept-in-reserve: [documented fallback, as a fallback, as the fallback, as fallback, remains the fallback, remains a fallback]
  label: [alternative, alt, alt., option, path, approach]
  not-rejected: [not rejected]
  noun: [approach, option, solution, alternative, design]
  pros: [pros]
  put-off: [defer until, deferred until, not rejected outright, postponed until]
  reason: [reason, why, rationale]
  rejected: [rejected, not chosen, not selected, not adopted, not recommended, ruled out, discarded, dismissed]
  taken: [chosen, selected]
  verdict: [verdict, decision, outcome, status, result]
  why-chosen: [selection reason, adoption reason, why chosen, chosen]
  why-rejected: [rejection, rejected, why rejected, why not, reason rejected, reason for rejection, not chosen]

bible-field:
  age: [age]
  alias: [alias, aliases, aka, also known as, full name]
  allegiance: [faction, allegiance, affiliation, member of]
  attack: [attack, atk]
  available: [available, availability, act, acts]
  begins: [introduced, introduced in, first appears, first appearance, first seen, first met, appears from, debut, joins, joins in,
    obtained in, found in, acquired in, available from, opens, opens in, unlocked, unlocked in, set in]
  born: [born, birth year, year of birth]
  cast: [speaker, speakers, cast, present, who, featuring, participants, pov, point of view, narrator]
  category: [category]
  connects: [connects to, connects, connected to, connections, exits, leads to, adjacent, adjacent to, neighbours, neighbors, borders,
    routes, doors, links, paths, roads]
  contents: [item, treasure, contents, name]
  cooldown: [cooldown]
  cost: [cost, mp cost, mana cost, ap cost]
  count: [count, qty, quantity]
  cure: [cure, cured by]
  damage: [damage, dmg]
  defense: [defense, def, defence]
  drop: [drop, drops, boss drop, boss drops]
  duration: [duration]
  effect: [effect]
  element: [element, elements, affinity, damage type]
  ends: [dies, dies in, died, death, killed, killed in, destroyed, destroyed in, lost, lost in, last appears, last appearance, last seen]
  experience: [xp, exp, experience]
  fate: [fate, status, state, outcome]
  foe: [enemy, monster, creature, foe]
  giver: [quest giver, giver, given by, questgiver, quest-giver, offered by, assigned by, issued by, client]
  health: [hp, health, hit points, max hp, base hp]
  home: [home, hometown, lives in, lives at, residence, based in, base, headquarters, hq, seat]
  immunity: [immunity, immunities, immune to]
  leader: [leader, led by, ruler, owner, keeper, head, run by]
  learners: [who learns, learned by, learners]
  level: [level, lv, lvl]
  location: [location, locations, key location, key locations]
  magic: [magic, mag]
  mana: [mp, mana]
  meaning: [meaning, "#"]
  members: [members, residents]
  name: [name]
  number: ["#", "no", no., id]
  other-quest: [next quest, required quest, requires quest, quest lock]
  phases: [phases]
  population: [population, inhabitants]
  price: [price, buy price, buy]
  pronouns: [pronouns]
  qualifier: [cost, reward]
  rank: [tier, order]
  remark: [notes, note, comment, comments, description, summary, text, line, stock]
  requires: [requires, required, requirement, requirements, needs, prerequisite, prerequisites, condition, conditions, precondition,
    preconditions, required item, required items, requires flag, required flag, required flags, item needed, items needed, uses,
    depends on, unlocked by]
  resistance: [resist, resists, resistance, resistances, absorb, absorbs, immune, immunity, immunities]
  reward: [reward, rewards, pay, payout]
  school: [school]
  sets: [sets, sets flag, sets flags, flag set, flags set, grants, gives]
  source: [source, acquired, obtained, found, dropped, given, acquisition]
  speed: [speed, spd]
  start: [start]
  subtotal: [subtotal*]
  symbol: [symbol, glyph, tile, mark, char]
  target: [target]
  total: [total, totals, sum, grand total, in all, altogether]
  trait: [eyes, eye colour, eye color, hair, height, weight, species, race, gender, birthplace, birthday, founded, built, year, date,
    father, mother, spouse, value, mass, length]
  treasure: [treasure, treasures, loot, chests, treasure chests]
  trigger: [trigger, set when, set by]
  use: [use]
  used-in: [used, used in, needed in, first used, required in]
  weakness: [weakness, weaknesses, weak]
  when: [when]
  whence: [how, from]
  where: [place, where, setting]

bible-file:
  bible: [story, narrative, lore, bible, story bible, storybible, lore bible, narrative bible, world bible, narrative design,
    worldbuilding, world building, world, canon, writing]
  combat: [combat*]
  events: [event*]
  layout: [city, dungeon*, interior*, layout*]
  plot: [outline*, event*, timeline*, script*, plot*, ending*, cinematic*]
  systems: [system*]
  visual: [biome*, visual*]
  working-paper: [audit, audits, changelog, todo]
  world: [geography, world*, overworld*]

bible-heading:
  apparatus: [reference, appendix, notes, guidelines, summary, rules, design]
  collection: [appendix, variant*, template*, screen, screens, menu, menus]
  division: [floor, tier, phase, part, level, step, stage]
  dungeon-part: [floor*, level*, room*, boss*, miniboss*, treasure*, loot*, encounter*, phase*, section*, area, areas, zone*, reward*]
  elements: [element*]
  encounters: [encounter*]
  index: [index*]
  key-items: [key items, quest items]
  legend: [legend*]
  topic: [overview, summary, notes, note, reference, references, contents, introduction, appendix, index, guidelines, rules, system,
    systems, mechanics, table, tables, list, legend, map, maps, layout, format, template, design, philosophy, progression, locations, npcs,
    characters, quests, missions, items, spells, abilities, enemies, bosses, dungeons, factions, relationships, conventions, description,
    background, backstory, history, features, rewards, objectives, steps, dialogue, encounters, treasure, directory, status, effects,
    chart, stats, phases, events, changes, shops, cast, personality, appearance, arc, goals, todo, puzzles, traps, secrets, hazards]

boundary:
  calls: [call, calls, called, invokes, invoked]
  common-state: [state, status, id, data, config, enabled, position, timer, value]
  conditional: [if, when, while, until, unless, whether, once, during]
  counting: [exactly, one, two, three, four, five, six]
  doing: [is, drives, coordinates, delegates, exposes, provides, emits, does, has, handles, manages, defines, publishes, runs, calls,
    reads]
  emits: [emits, emit, fires, publishes, broadcasts]
  hidden: [private, internal, internals, not public, non-public, test only, test-only, tests only]
  indirect: [indirect*, no direct, not directly, transitive*]
  invariant: [invariant*, guarantees, precondition*, postcondition*, contract rules, caller obligations]
  joint: [and, or, the, only]
  occasion: [during, after, before, when, whenever, inside, within, in, until, by, from, since, like, see]
  owned: [owns, owned state, owned data, state owned, data owned, data ownership, state ownership, runtime state, internal state,
    state variables]
  owner: [owner, owned by, owning system]
  owns: [owns, exclusively owns, also owns, is the sole owner of, is the owner of, is the single source of truth for]
  provides: [provides, exposes]
  self: [this system, system, this gdd]
  shared-state: [shared state, reads directly, read directly, directly reads]
  uses: [call, calls, invokes, reads, queries, listens, listen, subscribes, connects]
  vague: [it, its, this, that, these, those, them, both, "no", none, nothing, neither, zero, what, how, when, which, everything]
  withdrawn: [removed, formerly, instead, deprecated, future]

cited:
  edge-case: [edge case]
  formula: [formula]
  premise: [depends on, requires, builds on, after, following, continuing from, assumes, prerequisite*]
  rule: [rule, rules, core rule]
  within: [of, in, from, of the, in the]

criteria:
  about: [criteria, criterion, this section, see, to be, tbd, todo, not yet, pending, n/a]
  aside: [coverage matrix, coverage summary, coverage map*, coverage gap*, coverage check*, coverage table, ac coverage, test coverage,
    traceability, summary, total, totals, tally, gaps, legend, notation, test evidence, evidence required, required evidence, test file*,
    test infrastructure, mock, mocks, story type*, blockers, open question*, open items, out of scope, separate from, obligations, notes,
    revision history, changelog]
  coverage: [coverage]
  elsewhere: [owned by, belongs to, tested by, tested in, verified in, covered by, handled by, implemented by, implemented in, owner]
  evidence: [evidence]
  further: [verify, verification, evidence, test, example, calculation, pass, fail, type]
  hand-off: [to, into ac*, by ac*, in v*]
  later: [later, future, deferred, backlog, ideas, post-mvp, post-launch, stretch, old, former, archive*, appendix, example, examples]
  note: [note, notes, nb, todo, tbd, see also, rationale]
  one: [criterion]
  pointer: [per, see]
  put-off: [deferred, postponed, post-mvp, post mvp, post-launch, post launch, after mvp, not in mvp, not mvp, not for mvp, stretch goal*, future work]
  range: [to, through, and]
  remark: [see, total]
  retired: [removed, retired, deleted, withdrawn, dropped, cut, moved, merged, obsolete, deprecated, superseded, relocated]
  revision: [rule*, formula*, revis*]
  screen: [screen, panel, menu, hud, popup, dialog]
  shouted: [blocking, advisory]
  tag: [logic, integration, visual, feel, ui, config, data, unit, blocking, advisory, manual, automated, playtest, perf, performance,
    smoke, code-review, code review, functional, experiential, mvp, vs, new, revised, deferred, blocked, e2e, launch, recommended,
    editmode, playmode, static, lint, ci]
  test: [test]
  test-talk: [evidence, test, test method, test type, verify, verified by, verification, note, pass/fail]
  total: [total]
  unbuilt: [not implemented, not yet implemented, unimplemented, planned, backlog]
  until: [to, until, for, pending]

date:
  april: [april, apr]
  august: [august, aug]
  december: [december, dec]
  february: [february, feb]
  january: [january, jan]
  joint: [of, st, nd, rd, th]
  july: [july, jul]
  june: [june, jun]
  march: [march, mar]
  may: [may]
  november: [november, nov]
  october: [october, oct]
  september: [september, sept, sep]

drawing:
  across: [across]
  directory: [directory]
  exit: [entry, entries, entrance*, enter*, exit*, gate*, door*, trapdoor*, stair*, upstairs, downstairs, ladder*, access*, connect*]
  holds: [are, has, holds]
  marked: [marked, marked with, marked by, marked as]
  numbers: [zero, one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve]
  save-point: [save*, autosave*, checkpoint*]
  there-are: [there are, floor has, map has, level has]

element:
  dark: [dark, shadow]
  fire: [fire, flame]
  ice: [ice, frost]
  light: [light, holy]
  lightning: [lightning, thunder, storm, shock]
  wind: [wind, air]

engine:
  any: [none, any]
  before-version: [engine, creator, studio, editor, version]
  budgets: [budgets]
  cautionary: [changes, changed, mistake*, pitfall*, gotcha*, deprecat*, migration, breaking, known issues]
  covers: [covers]
  forbidden: [forbidden, banned, anti-patterns]
  high: [high, critical]
  instead: [use instead, replacement, replace with, new, use, instead]
  language: [language, languages, primary language, scripting language]
  libraries: [allowed libraries, approved libraries, libraries, addons, dependencies]
  links: [sources, verified sources, references, see also, migration checklist]
  low: [low]
  medium: [medium, med, moderate]
  mistakes: [common mistakes]
  naming: [naming]
  newer-than: [newer than]
  no-rating: [low-level, medium-level, high-level]
  notes: [notes, why, reason, note]
  old: [deprecated, old, don't use, do not use, avoid, removed, legacy, api]
  outdated: [old, deprecated, legacy, before, ❌]
  pinned: [engine version, pinned version]
  platform: [input & platform, input and platform, platform, platforms, target platforms]
  remark: [note]
  replaced: [replacement for, replacement of, replaces, instead of, in place of, supersedes, successor to, successor of, preferred over]
  risk: [risk]
  setting: [in, for, with, "on"]
  since: [since]
  stack: [tech stack, stack]
  subsystem: [subsystem, domain, area, system, module]
  testing: [testing, tests, test]
  theme: [key theme, theme, key changes, changes, notes]
  unset: [to be, tbd, "todo:", todo -, todo —, none configured, not configured, not yet, not set, not chosen, undecided, none yet]
  up-to: [up to]
  version: [version, versions]

entities:
  ability: [abilities, skills]
  boss: [bosses]
  character: [characters, npcs, peoples, cast, people, dramatis personae, crew, companions, villagers, townsfolk, residents, suspects,
    protagonists, antagonists, villains, allies]
  enemy: [enemies, monsters]
  faction: [factions, guilds, clans, organisations, organizations]
  flag: [flags, story flags, switches]
  item: [items, weapons, armors, armours, objects, artifacts, artefacts, relics, props, gear, inventory, goods, wares, equipment, tools,
    kit, clues, evidence, keys]
  place: [locations, places, dungeons, cities, towns, regions, settlements, villages, districts, areas, rooms, islands, gazetteer, decks,
    zones, stations, sites, landmarks]
  quest: [quests, sidequests, missions, errands, jobs, contracts, side quests]
  spell: [spells, magics]
  status: [statuses, status effects]

entity:
  ability: [ability, skill]
  boss: [boss, miniboss, superboss]
  character: [character, npc, cast, people, person, companion, villager, suspect]
  enemy: [enemy, bestiary, monster]
  faction: [faction]
  flag: [flag]
  item: [item, equipment, weapon, armor, armour, object, artifact, artefact, relic, tool, clue, prop]
  place: [location, place, dungeon, city, town, region, settlement, village, district, island, deck, zone, room, area, site]
  quest: [quest, sidequest, mission, errand, side quest]
  spell: [spell, magic]
  status: [status]

file:
  archive: [archive, archives, archived, old, deprecated, backup, backups]
  brief: [game brief]
  concept: [game concept, concept, game pillars, pillars]
  copy: [copy, copy of, conflicted copy]
  design: [gdd, game design doc*]
  designing: [design]
  documents: [doc, docs, documentation, documents, design, designs, game design, gdd, gdds, specs, planning, production, wiki,
    architecture, adr, adrs, decisions, epics, stories, backlog]
  merged: [merged]
  notes: [notes, todo, changelog]
  old: [old, frozen, archive, archived, backup, bak, deprecated, superseded, obsolete]
  part: [only, section*, part, parts, subset, portion, half, slice, side, rule, rules, scope*]
  retrospect: [postmortem, post mortem, retrospective, change log]
  review: [review, reviews]
  review-record: [cross review, review log, review notes, design review]
  systems-index: [systems index, system index]
  template: [template, templates]
  translations: [translations, translation, i18n, l10n]
  whole-design: [game design, design document, design doc, gamedesign, gamedesigndocument, gamedesigndoc, designdoc, designdocument]

grammar:
  and: [and]
  article: [the, a, an]
  condition: ["on", in, if, when, after, before, during, why, for]
  contrast: [but]
  dangling: [by, to, of, for, with, in, "on", at, as, and, or, is, are, from, via, than, the, a, an, under, into, when, if, that, not]
  definite: [the]
  it: [it]
  linking: [is, are, be, never, always, not, of, to, by, at, in, for, with, and, or, has, have, stays, remains, takes, still]
  remark: [so, while, which]
  towards: [to, by, from]

index:
  and: [and]
  inferred: [inferred, implicit*, new]
  layer: [layer, layers, tier]
  minor: [of]
  needs: [depends on, depend on, dependencies]
  no-system: [all, every*, any, most, none, "no", nothing, n/a, tbd, etc, see, via, the, is, are, from, only, adr*, engine, godot, unity,
    unreal, systems]
  system: [system, systems, gdd]

layer:
  core: [core]
  feature: [feature, features]
  foundation: [foundation*]
  presentation: [presentation, polish]

ledger:
  actual: [actual exposure]
  allowed: [allowed exposure]
  entry-id: [entry id, entry ids, entries, entry]
  exposure: [exposure, exposure tier, allowed exposure]
  hooks: [downstream hooks, downstream consequence, consequence surfaces, hooks]
  no-entry: [placeholder, pending, no entries, none yet, no entries yet]
  seen: [player see*, players see*, player read*, players read*, player hear*, players hear*, player learn*, players learn*]
  subject: [subject, fact, secret, truth, claim, topic, matter]
  surface: [system, subsystem, design surface]
  unseen: [not see*, never see*, n't see*, not learn*, never learn*, n't learn*, not shown, never shown, n't shown, stay hidden,
    stays hidden, remain hidden, remains hidden]

loot:
  around-boss: [post-boss, pre-boss]
  chest: [chest*]
  from-fight: [drop*, defeat*, steal*]
  got: [chest*, drop*, reward*, treasure*, loot*, give*, gave, gift*, hands, receiv*, obtain*, acquir*, found, find*, steal*, stole*, buy*,
    bought, sold, sells, shop*, craft*, grant*, earn*, pick*, recover*, retriev*, takes, starts with, starting]
  key: [key*]
  money: [gold]
  stackable: [consumable*, material*, crafting]
  unknown: [tba, unknown]

manifest:
  absent: [yet, defined, configured, recorded, stated, specified, at this stage]
  appendix: [contents, notes, references, sources, history, maintenance]
  blank: [tbd]
  commentary: [caveat*, checklist, manifest maintenance, changelog, change log, revision history, version history, contradictions,
    open questions, how to use, table of contents, not covered, pending adrs, excluded adrs]
  covers: [adrs covered, source adrs, adrs]
  forbidden: [forbidden, prohibited, banned, deprecated, never, must not, don't*, anti-pattern*]
  global: [global, all layers, cross-cutting]
  guardrail: [guardrail*, budget*, performan*, limits]
  kind: [kind]
  layer: [layer*]
  none-of: [none of]
  required: [required, approved libraries, recommended practices, mandatory, must]
  review: [review]
  rule: [rule, rules]
  source: [source, sources]
  source-column: [adr]
  version: [manifest version]

matter:
  boot-order: [autoload order, boot order, boot sequence, initialization sequence, autoload initialization, load order, init order,
    initialization order, initialisation order, startup order]
  cost: [allocations, object pool*, latency]
  data: [schema, struct, enum, dictionary, data structure*, data-driven, json, immutable, fields, scriptableobject]
  each-frame: [each frame, every frame, per-frame, once per frame, each tick, every tick, per tick, tick order, update order, physics tick,
    physics frame, fixed tick, fixed timestep, _process, _physics_process, fixedupdate, lateupdate]
  engine: [autoload*, shader*, raycast*, viewport, tween*, canvaslayer, navmesh, tilemap*, monobehaviour, prefab*, collider*, rigidbody*,
    characterbody*, scene tree, audio bus, godot, unity, unreal]
  frame: [frame*]
  kept: [saved, saves, a save, the save, save/load, autosave*, persist*, deserializ*, to disk]
  loading: [load, loads, storage]
  messaging: [signal, signals, event bus, eventbus, event architecture, event system, communication, messaging]
  ownership: [owner*, owns]
  performance: [perf, performance, fps, frame time, frame budget, ms per frame, profiler, benchmark*, draw call*, gc alloc*]
  saved: [persisted, are saved, is saved, save file*, save data, save state, serializ*, serialis*]
  saving: [save, saves, saved, saving, savesystem, saveload, savemanager, savegame, persist*, serializ*, serialis*]
  signalling: [signal, signals, emit*, subscrib*, broadcast*, publish*, listens, listener*, event bus, eventbus, callback*, notifies, rpc]
  step: [tick*, turn, turns, update*, timer*, second*]
  threads: [thread, threads, threaded]
  timing: [timing, timer*, cooldown*, timeout, same frame, next frame, each frame, every frame, per frame, thread*, async*, synchronous*,
    debounce*, tick rate]
  unsaved: [stateless, read-only, hot-reload]

matter-hint:
  data: [data, field, array, list, id, ids, unique, stor*, holds, record*, config*, int, integer, float, string, table, defin*]
  engine: [node*, scene, physics, collision*, render*, camera, particle*, sprite*, texture*, engine]
  performance: [budget, ms, mb, kb, memory, cpu, gpu, hardware, cache*, pool*]
  saved: [save, load*, restor*, disk, file, session*, migrat*]
  signalling: [event*, call, calls, fires, api, interface, expos*, quer*, receiv*, provides]
  timing: [tick*, second*, ms, frame*, duration, delay*, interval, pause*]

mechanic:
  below: [below]
  chance: [chance]
  chance-of: [chance to, chance of]
  combat: [deal, deals, dealing, hp, mp, aoe, atk, dmg, magic damage, all enemies, target, targets, per turn, turns, inflict*]
  deals: [deal, deals]
  degree: [light, heavy, minor, major]
  effect-field: [effect, effects, attacks, ability, abilities, passive, mechanic, mechanics]
  explains: [see, the chance]
  formula: [formula*]
  known: ["no", the, its, their, increases, raises, boosts, doubles, reduces, lowers, halves]
  lead-in: [weak to, weakness to, resistant to, resistance to, immune to, immunity to, inflict, inflicts]
  loose-marker: [damage, magic, spell, spells, attack, attacks, elemental damage]
  marker: [element, resist, resistance, weakness, immunity, affinity, typed, status]
  out-of: [in]
  per: [per]
  ratio: [percent*, half, quarter, third, see]
  ruled-out: [not, never, instead of]
  scaled: [damage scale, healing scale, potency scale, duration scale]
  scales-with: [scales with, scale with]
  term: [hp, mp, ap, atk, def, mag, spd, aoe, inflict, inflicts, buff, buffs, debuff, debuffs, stat, stats, cooldown, crit, critical hit,
    moveset, on hit, per turn, single target, all targets, all enemies, all allies, status effect]
  turns: [turns]
  vague: [chance, scale, reduced, weaker]
  weaker: [at reduced strength, at reduced power, at reduced potency, a weaker version]

mention:
  and: [and]
  downstream: [unlocks, unblocks, blocks, downstream, enables, required by, depended on by, dependents, used by, soft, optional, related,
    parallel]
  filler: [also, both, all, the, plus, this, epic, epic's, same, "on", after]
  must: [must]
  of: [of, in, from]
  optional: [parallel, optional*, soft, non-blocking, not blocking, not a blocker, not required, independent*, no dependency, unlocks,
    ideally, recommended]
  run: [run]
  through: [through, to]
  to-create: [to break, to create, to generate, to split]
  uncreated: [stories not yet created, stories not created yet, stories not created, not yet created, not created yet, not created,
    none yet, no stories yet, no stories created yet, tbd]
  unwritten: [to be written, to be created, to be authored, not yet written, not written, not yet created, not yet authored, unwritten,
    to write, planned, tbd]
  upstream: [depends on, depends, dependencies, dependency, upstream, requires, prerequisite, prerequisites, blocked by, needs,
    hard dependency, hard dependencies]

naming:
  article: [the]
  blank: [none, "n", a, all, any, varies, tbd, total, "yes", "no"]
  conjunction: [and, or]
  filler: [magic, damage, status, attack, attacks, spell, spells, element, elemental, effects, only]
  nobody: [none, any, various, automatic, anywhere, tbd, multiple, unknown, self, party, xp, gold, world map, overworld, auto*, all,
    everyone, nobody, anyone, player, nothing, n/a]
  particle: [of, the]
  plural: [s]
  possessive: ["'s"]
  vowel: [a, e, i, o, u, "y"]

open-point:
  about: ["no", not, never, without, zero, remove*, replace*, resolve*, was, comment*, marker*]
  no-owner: [no owner, without an owner, without owner, "owner: none", "owner: tbd", "owner: ?", unassigned]
  owner: [owner, owned by, assigned to, assignee]
  prompt: [ask*, prompt*, check*, answer*, survey*, dialog*, "yes", tester*, playtest*, questionnaire, debrief]

person:
  everyone: [all, any, anyone, everyone]
  he: [he, him, his]
  herself: [herself]
  himself: [himself]
  left: [left]
  limb: [hand, arm, leg, foot, eye, ear, cheek]
  maimed: [lost, stump, missing, prosthetic, severed, eyepatch, blind]
  other: [man, woman, boy, girl, child, son, daughter, father, mother, brother, sister, wife, husband, partner, friend, mentor, stranger,
    someone, person, king, queen, guard, soldier, captain, figure, who, him, her, his, he, she]
  right: [right]
  scarred: [scar, scars, scarred]
  she: [she, her, hers]
  subject: [he, she, they, it, who, which]
  title: [king, queen, prince, princess, lord, lady, dame, sir, duke, duchess, baron, baroness, count, countess, emperor, empress,
    chancellor, general, commander, captain, lieutenant, sergeant, admiral, major, colonel, marshal, master, mistress, doctor, dr.,
    professor, elder, chief, father, mother, brother, sister, aunt, uncle, old, young, high, grand, mayor, judge, governor, officer, agent,
    priest, priestess, mr, mr., mrs, mrs., ms, ms., miss, dr, inspector, detective, warden]

plot:
  act: [act]
  after: [after, once, requires, following]
  arrives: [first appears, is introduced, introduced in, joins the party, joins in, is first met, is obtained, is found in, obtained in,
    is acquired, joins, is found, is met]
  before: [before]
  ceases: [is destroyed, are destroyed, destroyed in, destroyed at, destroyed during, burns down, burned down, burnt down, burns,
    collapses, sinks, is razed, is lost, is consumed, is shattered, is disbanded]
  chapter: [chapter, ch, chap]
  day: [day, night]
  dead: [dead, deceased, killed, murdered, executed, slain, death]
  dies: [dies, die, is killed, are killed, died, drowns, drowned, perishes, is murdered, is executed, is slain, was killed, killed in,
    killed during, killed at, sacrifices herself, sacrifices himself, dead from, dead after, lies dead, is found dead, passes away]
  epilogue: [epilogue]
  episode: [episode, ep]
  formerly: [formerly, renamed, previously called, previously named, was called, once called, old name]
  interlude: [interlude]
  not-alive: [dead, deceased, died, dies, death, killed, late, grave, tomb, memor*, remember*, flashback, vision, visions, dream, dreams,
    ghost*, spirit, echo, illusion, trial, phantom, apparition, letter, recording, referenced, mentioned, mourn*, absent, gone, none, n/a,
    body, corpse, funeral, buried, recorded, posthumous*]
  once: [after, once, when]
  one-way: [one-way, one way, no return, only]
  onward: [onward, onwards, from, through, until, or later, to, and, or]
  opens: [opens, accessible, reachable, unlocks, unlocked]
  part: [part, book]
  passive: [is, gets]
  past: [died, drowned, was killed, burned down, burnt down, ago]
  prerequisite: [availab*, prereq*, requires]
  prologue: [prologue]
  recalled: [had, was, were, has, is, would, never, once, used, left, who]
  shut: [close, closes, closed, sealed, inaccessible, destroyed, unreachable, cannot, blocked, locked, outside]
  since: [only, first, from, in, "on", onward, onwards, is, becomes]
  slain: [killed, murdered, executed, slain, assassinated, shot dead]
  unreal: [flashback*, memor*, remember*, vision, visions, dream, dreams, ghost*, illusion*, phantom*, apparition*, echo, echoes, trial,
    trials, mourn*, grave, funeral, backstory, recording]
  unsure: [if, unless, may, might, can, could, would, nearly, almost, either, optional*, believ*, presumed, rumo*, fake*, ending, endings,
    route, branch*]
  uses: [use, uses, using, used, with the, wields, shows, carries, wears]
  visits: [enters, enter, reaches, reach, visits, visit, arrives at, arrive at, arrives in, arrive in, returns to, return to, meets at,
    meet at, meet in, inside, sleeps at, rests at, gather at, gather in]

quantity:
  between: [between]
  cap: [capped at, clamp to, clamps to, clamped to, clamp at, clamps at, clamped at]
  limit: [at least, at most, no more than, more than, less than, fewer than, up to, above, below, under, exceed, exceeds, exceeding,
    reaches, falls to]
  measured: [ms, µs, fps, p95, p99, mb, kb, draw call*, players, testers, playtesters]
  or-beyond: [or more, or less, or fewer, or above, or below]
  spelled: [zero, one, two, three, four, five, six, seven, eight, nine, ten, eleven, twelve]
  through: [to, through]
  unit: [frame, frames, tick, ticks, second, seconds]
  within: [in, within, range, to]

quoting:
  absolute: [only, exactly, cannot, at most, at least, every, each, shall, owns, sole, single, deterministic*, atomic*, clamp*]
  anti-pillar: [anti*, not]
  arguing: [alternative*, rationale, why, reject*, example*]
  aside-heading: [fantasy, open question*, example*, revision*, changelog, change log, history, rationale, review*, cross-reference*,
    references, out of scope, non-goal*, future, post-mvp, deferred, tuning, appendix, dependencies, depended, bidirectional,
    consistency check, implementation order, test plan, testing]
  aside-label: [example, examples, worked example, e.g, for example, for instance, note, notes, rationale, why, see, design note,
    design intent, reason, variables, expected output, degeneracy, output range]
  commentary: [rationale, why, note, notes, example*, estimate*, analysis, worked, revis*, history, summary]
  example: [example, examples, worked example, worked examples, e.g, for example, sample calculation, worked]
  guarantee: [may only, may call, the only, guarantee*, idempotent, exactly once]
  here: [following, this adr, this rule, this step]
  history: [revised, revision*, design-review*, design review, previously, originally, formerly, changelog, amended, amendment, superseded,
    tbd, todo, unresolved, open question*, provisional]
  leaning: [it, its, it's, this, that, these, those, they, their, both, such, otherwise, then, so, but, and, or, also, however, instead,
    therefore, thus, hence, there, here, same, the same, the latter, the former, the result, because, which, else, either, neither, not,
    now, where, if so, if not, if it, in that, in this, at that, after that]
  musing: [feel*, fantasy, pillar*, intent*, might, probably, consider, recommend*, ideally, playtest*, designer*, future, post-mvp, gdd,
    this document, this section]
  past: [no longer]
  pointer: [the following, as follows]
  position: [above, below]
  quick-reference: [quick reference]
  reason: [rationale, why, design note, design intent, design rationale, history, revision*, changelog, reason]
  reminder: [update required, updates required, additions required, required before implementation, must be updated, should be updated,
    needs updating, action item*, follow-up, post-mvp, this gdd, gdd must, gdd should, to be decided, to be confirmed, see open question*,
    to be determined]
  standing: [this system, there is, there are]
  warning: [avoid*, deprecat*, instead, replac*, forbid*, ban*, legacy, old, reject*, remov*, renamed, rather, alternative*, vs, zero,
    migrat*, ❌]
  weighing: [alternative*, option*, comparison, trade-off*, tradeoff*, fallback]

review:
  advisory: [advisory, non-blocking, optional]
  blocker: [blocked, blocker]
  budget: [budget*, performance, fps, draw call*, allocat*, o(1), o(n)]
  consequences: [consequences]
  each-frame: [per frame, per-frame]
  frame: [frame, tick]
  frame-budget: [frame budget, frame time]
  guardrail: [guardrail*]
  modal: [must, never, always, not, "no", don't, should, shall, avoid*, use, uses, used, using, forbidden, require*]
  no-adr: [no adr applies, no adr is needed, no adr needed, no adr required, no governing adr, none applies]
  none-yet: [not yet created, not created, none yet]
  not-yet: [yet, no manifest, no control manifest, not created, not exist]
  per: [per, a, to a, each, every]
  placeholder: [todo, tbd]
  prompt: [to be, describe, insert, fill in]
  risk: [risk]
  spike: [spike, proof of concept, feasibility]
  test-label: [test, tests, evidence, verification, verified by]
  waiver: [n/a —]

rule:
  achieves: [prevents, avoids, ensures, allows, enables, means, eliminates, simplifies, reduces, makes, gives, lets, mirrors,
    is sufficient, is enough, is acceptable, is fine, is simpler, continue to, continues to, already]
  after-noun: [is, are, of, format, time, file, files, order, data]
  always: [always]
  anti-pattern: [anti-pattern*]
  article: [the]
  but: [but]
  command: [use, prefer, keep, call, store, put, declare, define, emit, connect, load, save, read, write, treat, make, add, create,
    register, route, pass, return, check, validate, set, give, place, name, wrap, guard, ensure, implement, expose, apply, cache, clamp,
    run, build, adopt, derive, compute, mark, cast, subscribe, reset, disable, enable, inject, hold, split, follow]
  condition: [if, until, unless, when, once, revisit, fallback, defer*]
  confining: [each, single, owns, owned, not]
  conjunction: [and, but]
  constraints: [constraints, requirements, key interfaces]
  dangling: [must, not, never, should, shall, will, be, is, are, as, to, by, with, via, of, for, from, in, "on", that, when, if, and, use,
    uses, has, have, contain, contains, include, includes]
  discussion: [alternative*, considered, rejected, rationale, why, consequence*, history, revision*, changelog, current state,
    migration plan, validation criteria, related, references, requirements addressed, comparison, performance implications,
    implementation order, future, deferred, trade-off*]
  do-not: [do not, don't, avoid]
  doubt: [may not be, may not have, may not work, may not exist, may not always, may not match, may not support, may not fire]
  draw-calls: [draw call, draw calls, drawcall, drawcalls]
  elsewhere: [as described, supersedes, below, above, following, follows, this order, this exact, established this, is also, are also]
  estimate: [well within, well inside, well under, well below, estimate*, negligible, headroom, trivial*, ≈]
  except: [except*]
  exclusive: [sole, solely, exactly, exclusively, all, every, "no"]
  explains: [rationale, why, reason*, because, since, note*, see, example*, for example, e.g, unlike, without, pros, "cons:", trade-off*,
    tradeoff*, benefit*, result*, consequence*, background, problem*, context*, evidence, verified, confirmed, precedent*]
  generic: [decision, requirements, guidelines, key interfaces, architecture, overview, constraints, core design, core, key rules,
    key rule, rules, rule, implementation, details, summary, diagram, exception, notes, usage]
  guidelines: [guideline*, rules, invariant*, conventions, forbidden, prohibited]
  handled: [be used, be called, be changed, be modified, be mutated, be written, be read, be stored, be cached, be accessed, be added,
    be removed, be renamed, be reordered, be edited, be shared, be skipped]
  hud: [hud]
  if: [if, when]
  indefinite: [a, an]
  leans: [these, those, it, its, they, their, both, neither, such, same, the same, the latter, the former, otherwise, instead, so, but,
    and, or, then, also, however, therefore, thus, hence, here, if so, if not, if it, in that case, either way, doing so, each of these,
    all of these, all three, all four]
  limit: [must, under, below, within, at most, no more than, less than, max, maximum, budget, limit, ceiling, cap, capped, exceed, target]
  linking: [is, are, has, have, owns, uses, lives, live, runs, holds, does, stays, goes]
  mandatory: [shall, required to, is required, are required, may only, may not]
  mitigation: [mitigation]
  must: [must]
  never: [never]
  no-one: ["no", nothing]
  none: [none, n/a]
  obligatory: [mandatory]
  occasion: [for, not, instead, over, when]
  only: [only]
  paper: [this adr, this document, this section, this decision, this table, the diagram, future adr, be accepted, the gdd, the gdd's,
    "timeline:"]
  permits: [may]
  points: [following, follows, below, this exact, this order, "this:", these, "as:", "is:", "are:"]
  prohibiting: [must not, mustn't, shall not, should not, may not, forbidden, prohibited, banned, not allowed, not permitted]
  screen: [hud, ui]
  should: [should]
  slight: [negligible, trivial*, no specific budget]
  step: [step, steps]
  story: [would, wouldn't, could, might, was, were, had, previously, originally, formerly, no longer, used to, turned out, currently,
    today, earlier version, earlier draft, this revision, draft, reviewer*, specialist*, rejected, alternative, alternatives, tbd, "todo:",
    open question, is deferred]
  this: [this, that]
  this-is: [this is]
  unbinding: [forbidden pattern*, forbidden rule*, always-, "-always", never-, can never, will never, all-or-]
  unit: [ms, µs, μs, us, s, second, seconds, kb, mb, gb, kib, mib, gib, bytes, fps, frame, frames]
  when: [when]
  wish: [must support, must integrate, must work, must handle, must allow, must enable, must provide, must be compatible, must be simple,
    must be able, must scale, must define]

sprint:
  aside: [risk, risks, deferred, definition of done, retro*, capacity, not in, cut]
  could: [nice, could, stretch, optional, p2]
  dates: [dates, period, duration, timeframe]
  end: [end, ends, ended, end date, due, deadline]
  epic: [epic]
  file: [story file, file, path]
  goal: [goal, goals, sprint goal, sprint goals, objective, sprint objective]
  id: [id, "#", story id, task id]
  must: [must, p0, critical]
  report: [retro, retrospective, review, report, summary, status, notes, qa, signoff]
  should: [should, p1]
  start: [start, starts, started, start date]
  story: [story]
  task: [task, deliverable]
  work: [tasks, task, stories, backlog, sprint backlog, scope, deliverables]

step:
  action: [action, steps]
  and: [and, but]
  article: [a, an, the]
  background: [background]
  event: [after, "on", upon, once, whenever, calling, pressing]
  expected: [expected, expected result]
  feature: [feature, rule]
  given: [given]
  joiner: [and, or]
  qualifier: [only, even]
  scenario: [scenario]
  setup: [setup, precondition, preconditions]
  state: [if, with, while, during, for, in, at]
  then: [then]
  trailing: [when, whenever, if]
  when: [when]

story-type:
  config-data: [config, configuration, data]
  integration: [integration]
  logic: [logic, state machine, formula]
  ui: [ui]
  visual-feel: [visual, feel, visuals]

system-name:
  core: [core, input, movement, player, controller, physics, collision, combat, camera]
  document: [concept, index]
  effect: [vfx, feedback, feel, shader*, particle*, visual*, render*]
  feature: [feature, gameplay, progression, economy, narrative, meta, ai, enemy, quest*, inventory, dialogue]
  foundation: [foundation, infrastructure, save, persistence, config*, database, data, event bus, signal bus, scene manage*, localization,
    settings, tick, time, clock]
  generic: [system, manager]
  platform: [platform]
  plumbing: [event bus, eventbus, signal bus, inter-system, cross-system, naming conventions, project structure]
  presentation: [view, audio, music, sound, polish, presentation]
  screen: [ui, hud, menu, menus, screen, overlay]

titling:
  and: [and]
  aspect: [integration, playtest, visual, feel, ui, audio, config, data, transitions, cross, flow, level, emitted, contract, interfaces,
    boundary, model]
  filler: [test, tests, testing, criteria, ac, acs, checks, coverage, verification, blocking, advisory, correctness]
  follow-up: [follow-up]
  general: [functional, functionality, tests, logic, unit, blocking, advisory, general, misc, miscellaneous, other, basics, behaviour,
    behavior, system, requirements, experiential, manual, automated, must pass, mvp, new, additional, happy path, correctness, walkthrough,
    required, optional, outputs, inputs, scope, validation, updated, definitions, upstream, downstream]
  numbered-group: [core rules, rules, formulas, group, cluster, section, part, category, phase]
  numbered-rule: [core rule, rule, formula, edge case, step]
  performance: [performance]
  stating: [is, are, has, have, does, do, must, can, cannot, never, always, not]

wiring:
  downstream: [downstream, dependents, depended on by, depend on this, depends on this, used by, read by, called by, consumers,
    consumed by, provides to, outbound, indirect, bidirectional, not a direct, non-dependenc*]
  elsewhere: [acceptance, open question*, edge case*, alternative*, tuning, formula*]
  inbound: [listen*, subscri*, consumed, consumes, inbound, input signal*, received, handled, source, required, upstream]
  interface: [api, apis, interface*, signal*, events, interactions, contract, contracts]
  key-interface: [key interface*, interfaces, public api]
  needs: [depends on, requires, hard dependenc*, soft dependenc*]
  neighbours: [interaction*, dependenc*, signal*]
  outbound: [emit*, publish*, output*, outbound, expos*, public, provide*, fired, fires]
  own-signals: [signals]
  signals: [signal*, event, events]
  upstream: [upstream]

wording:
  as-in: [as per, as described in, as specified in, as defined in]
  asset-excused: [creat*, author*, add, adds, added, write*, written, generat*, produc*, export*, save*, output*, deliver*, new, make*,
    draw, record, e.g, example*, such as, like, placeholder*, missing, absent, nonexistent, not exist, fallback, optional*, if, never,
    forbidden, exists]
  asset-needed: [existing, already, must exist, requires, depends on, provided by, supplied by]
  copula: [is, are]
  document: [gdd, design doc*, spec, section, adr, §, .md]
  feels: [feels, should feel, must feel]
  frame-work: [every frame, each frame, per frame, per-frame, every physics frame, each physics frame, physics step, physics tick,
    _physics_process, fixedupdate, lateupdate, shader, shaders, draw call*, raycast*]
  full-build: [playtest, playtests, playtester, playtesters, playtesting, play test, target hardware, target device, target devices,
    min-spec, minimum spec, reference hardware, real device, on device, on-device, full build, release build, exported build,
    full playthrough]
  implemented: [is implemented, are implemented]
  measure: [majority, most testers, at least, at most, within, no more than]
  one-frame: [zero, same, next, one, first]
  outcome: [when, then, if, after, before, so that, with, without, returns, emits, shows, never, only, each, every, must not]
  see: [see, refer to, per, according to, matches the gdd, all criteria, all acceptance criteria]
  taste: [feel good, feel right, feel responsive, feel natural, feel satisfying, feel fair, feel smooth, feel weighty, feel snappy,
    feel like, feel appropriate, feel meaningful, feel great, feel fun, feel rewarding, feel intuitive, feel impactful, looks good,
    look good, looks right, looks great, looks nice, looks natural, looks polished, sounds good, sounds right, is fun, be fun,
    is satisfying, is intuitive, is enjoyable, is immersive, is pleasant, visually appealing, aesthetically pleasing]
  work-order: [implement, add support for, support, handle, improve, polish, optimize, optimise, finish]
  works: [works correctly, work correctly, works properly, work properly, works as expected, work as expected, works as intended,
    work as intended, works as designed, works well, works fine, functions correctly, function correctly, functions properly,
    behaves correctly, behave correctly, behaves as expected, handled correctly, handled properly, handled appropriately,
    handled gracefully, is functional, no bugs, performs well, is acceptable]

work-label:
  config: [config, config/data]
  edge: [edge, edges, edge-case*, error, errors, invalid, corrupt*, malformed, missing, failure*, fallback, robustness]
  feel: [visual*, playtest*, experiential]
  integration: [cross-system, cross system, e2e, end-to-end, playmode]
  logic: [unit, editmode]
  schema: [schema*, data structure*, data model, data format]
  ui: [ux]

work-sign:
  config: [hardcoded, hard-coded, data-driven, config file, data file, tuning knob*, tunable, configurable]
  feel: [animat*, vfx, particle*, shake*, flicker*, glow*, fades, fade-in, fade-out, eases, easing, screenshot*, visibl*, visually,
    shader*, drawn, audible, feel, feels, playtest*, smooth*, tint*]
  integration: [round-trip*, round trip*, roundtrip*, reloaded, save/load, save and load, saved, serializ*, serialis*, deserializ*,
    deserialis*, end-to-end, integration, restart*, relaunch*]
  integration-test: [tests/integration, integration test*]
  stand-in: [never, mock*, stub*, spy, fake, test double, grep]
  ui: [button*, menu*, hud, tooltip*, label, labels, panel*, dialog, popup, icon*, widget*, on screen, on-screen, displays, displayed,
    shows, shown, font, slider*, banner, layout, hover*, toast]
  unit-test: [tests/unit, unit test*]

workday:
  day: [d, day, days]
  done: [complete]
  hour: [h, hr, hrs, hour, hours]
  in-progress: [in progress]
  minute: [min, mins, minute, minutes]
  point: [sp, pt, pts, point, points]
  updated: [last updated, updated]
