"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const states = { done: "Done", in_progress: "In progress", ready: "Ready", needs_work: "Needs work", blocked: "Blocked" };
const count = (n, one, many = one + "s") => `${n} ${n === 1 ? one : many}`;

// Strings become text nodes, so no document text is ever parsed as markup.
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter((child) => child));
  return element;
}
const link = (text, onclick) => make("button", { type: "button", className: "link", onclick }, text);
const panel = (title, ...body) => make("div", { className: "panel" }, make("h3", {}, title), ...body);

const small = (...parts) => make("small", {}, parts.flat().filter(Boolean).flatMap((part, i) => i ? [" · ", part] : [part]));
const marked = (className, text) => make("b", { className }, text);
const dim = (...text) => make("p", { className: "dim" }, ...text);
const command = (words) => make("code", { className: "command" }, ("studio " + words).split(" ").flatMap((word, i) => [i && " ", make("span", {}, word)]));
const folded = (title, ...body) => make("details", {}, make("summary", {}, title), ...body);
const listOf = (items, draw, className = "") => make("ul", { className }, items.map((item) => make("li", {}, draw(item))));
const stories = (n) => count(n, "story", "stories");
const narrow = matchMedia("(max-width: 40rem)").matches;
const byPath = new Map(data.stories.map((s) => [s.path, s]));
const byName = new Map(data.stories.map((s) => [s.name, s]));

// A section with nothing to say takes no room, and has no link.
function hide(id) {
  byId(id).hidden = document.querySelector(`nav a[href="#${id}"]`).hidden = true;
}

// A long list is drawn a page at a time.
function paged(items, draw, size, empty = "None.") {
  const list = make("ul", {});
  const more = make("button", { type: "button", className: "more" });
  const extend = (by) => {
    list.append(...items.slice(list.children.length, list.children.length + by).map((item) => make("li", {}, draw(item))));
    more.textContent = `Show more (${items.length - list.children.length} left)`;
    more.hidden = list.children.length === items.length;
  };
  more.onclick = () => {
    const first = list.children.length;
    extend(Math.max(20, first));
    list.children[first].querySelector("button, summary")?.focus();
  };
  extend(items.length === size + 1 ? size + 1 : size);
  return items.length ? make("div", {}, list, more) : dim(empty);
}

const drawGap = (gap) => [marked(gap.severity, gap.severity), " ", gap.message, small(gap.where), small("Fix: " + gap.fix)];
const gapsOf = (s) => s.gaps.filter((gap) => gap.severity !== "suggestion");
const drawStory = (s, ...facts) => make("button", { type: "button", className: "story", onclick: () => openStory(s) }, make("span", { className: "clamp" }, s.title || s.name), small(s.name, ...facts));
const drawState = (s) => marked(s.column, states[s.column]);

// Only work that has begun fills a bar.
function drawBar(done, started, all) {
  const title = `${done} done and ${started} in progress, of ${all}`;
  const part = (className, n) => n > 0 && make("span", { className, style: `width:${100 * n / all}%` });
  return make("div", { className: "bar", title, role: "img", ariaLabel: title }, part("done", done), part("in_progress", started));
}
const drawRow = (label, { done, in_progress: started, stories: all }) =>
  make("div", { className: "row" }, label, drawBar(done, started, all), make("span", { className: "dim", title: "done of all" }, `${done}/${all}`));

function drawTotals() {
  const { total } = data.progress;
  const free = data.progress.can_start.length, waiting = total.ready - free;
  const label = (name) => name === "ready" && waiting > 0 ? [marked(name, String(free)), ` can start, ${waiting} waiting`] :
    [marked(name, String(total[name])), name === "needs_work" && total[name] > 1 ? " need work" : " " + states[name].toLowerCase()];
  const state = (name) => link(label(name), () => showOnBoard({ "by-state": name }));
  byId("totals").append(make("strong", {}, `${total.done} of ${stories(total.stories)} done`), drawBar(total.done, total.in_progress, total.stories),
    ...Object.keys(states).filter((name) => name !== "done" && total[name]).map(state));
}

function drawSprint() {
  const { name, goal, start, end, items } = data.sprint;
  const column = (item) => byPath.get(item.path)?.column ?? item.column;
  const within = (state) => items.filter((item) => column(item) === state);
  const open = [...within("in_progress"), ...items.filter((item) => !["done", "in_progress"].includes(column(item)))], done = within("done");
  const draw = (item) => {
    const s = byPath.get(item.path), facts = [item.priority.replaceAll("-", " "), item.owner];
    if (!s) return [make("span", { className: "clamp" }, item.title), small("no story file", item.status && marked(item.column || "other", item.status), facts)];
    return drawStory(s, drawState(s), item.column && item.column !== s.column && `the sprint says ${item.status}`, s.hold, ...facts);
  };
  const over = /^\d{4}-\d\d-\d\d$/.test(end) && end < data.date;
  return panel(name,
    (start || end) && small([start, end].filter(Boolean).join(" to "), over && "ended"),
    goal && make("p", { className: "clamp", title: goal }, goal),
    items.length > 0 && drawRow("Done", { done: done.length, in_progress: within("in_progress").length, stories: items.length }),
    (open.length > 0 || !done.length) && paged(open, draw, 3, "No work was found in it."),
    done.length > 0 && folded(`${done.length} finished`, paged(done, draw, 20)));
}

function drawNext() {
  const { path, reason, steps } = data.next, s = byPath.get(path);
  const others = (list) => list.map((one) => byPath.get(one.path)).filter((other) => other !== s);
  const underway = others(data.progress.underway), free = others(data.progress.can_start);
  const held = s ? [] : data.stories.filter((other) => other.hold);
  return panel("Next",
    s && make("div", { className: "lead" }, drawStory(s, s.type, gapsOf(s).length && marked("issue", count(gapsOf(s).length, "gap")), s.stale.length && marked("issue", "stale"))),
    make("p", {}, reason),
    held.length > 0 && paged(held, (other) => drawStory(other, other.hold), 3),
    ...steps.map((step) => dim(step.reason + ":", command(step.arguments))),
    underway.length > 0 && folded(`${underway.length} more in progress`, paged(underway, drawStory, 10)),
    free.length > 0 && folded(`${free.length} more can start`, paged(free, drawStory, 10)));
}

// What needs a decision comes before stories that only wait their turn.
function drawBlocked(causes, turns) {
  const draw = (b) => {
    const held = b.stories.map((name) => byName.get(name));
    const why = (s) => b.cause === "finding" ? s.gaps.filter((gap) => gap.rule === b.name).map((gap) => gap.message).join("; ") : "";
    const cause = { adr: () => [make("strong", {}, `${b.name} is ${b.status}`), b.title && ": " + b.title], finding: () => [make("strong", {}, b.title)], story: () => [drawStory(byPath.get(b.path), drawState(byPath.get(b.path)))] };
    const list = folded(`Holds up ${stories(held.length)}`, paged(held, (s) => drawStory(s, why(s)), 3));
    list.open = b === causes[0] && causes.length < 3 && !narrow;
    return [...cause[b.cause](), list];
  };
  const waiting = `${stories(turns.length)} that others wait for`;
  return causes.length ? panel("Blocked", paged(causes, draw, 4), turns.length > 0 && folded(waiting, paged(turns, draw, 5))) :
    panel(data.progress.total.blocked ? "Blocked" : "Waiting", dim(`Other stories wait for ${turns.length === 1 ? "this one" : `these ${turns.length}`} to be finished.`), paged(turns, draw, 3));
}

function drawToday() {
  const { blockers, total } = data.progress, stale = data.stories.filter((s) => s.stale.length).sort((a, b) => !!a.evidence - !!b.evidence);
  const drawStale = (s) => [drawStory(s, s.evidence && "finished", s.stale.length > 1 && count(s.stale.length, "change")), small(s.stale[0].message)];
  const answer = (id, state, drawn, otherwise) => drawn ? byId("standup").append(Object.assign(drawn, { id, className: "panel " + state })) :
    otherwise && total.stories && byId("quiet").append(make("p", {}, otherwise));
  answer("sprint", "in_progress", data.sprint && drawSprint(), total.done < total.stories && ["No sprint is planned: ", make("code", {}, "studio sprint-plan --hours N")]);
  answer("next", "ready", drawNext());
  answer("blocked", total.blocked ? "blocked" : "other", blockers.length && drawBlocked(blockers.filter((b) => b.cause !== "story"), blockers.filter((b) => b.cause === "story")), "No story is blocked.");
  answer("stale", "issue", stale.length && panel(`Stale: ${stories(stale.length)}`, paged(stale, drawStale, 3)), "No story is stale.");
  answer("damage", "blocker", data.damage.length && panel("Files that could not be read", paged(data.damage, drawGap, 3)));
}

function drawProgress() {
  const { layers } = data.progress;
  const draw = (epic) => drawRow(make("div", {}, link(epic.slug, () => showOnBoard({ "by-epic": epic.slug })), epic.blocked > 0 && small(marked("blocked", `${epic.blocked} blocked`))), epic);
  byId("layers").append(...layers.map((layer) => {
    const open = layer.epics.filter((epic) => epic.done < epic.stories), empty = layer.epics.filter((epic) => !epic.stories);
    const finished = layer.epics.filter((epic) => epic.stories && epic.done === epic.stories);
    return make("div", { className: "panel" }, drawRow(make("h3", {}, layer.layer || (layers.length > 1 ? "No layer" : "Epics")), layer), listOf(open, draw, "rows"),
      finished.length > 0 && folded(count(finished.length, "finished epic"), listOf(finished, draw, "rows")),
      empty.length > 0 && small("No stories yet: " + empty.map((epic) => epic.slug).join(", ")));
  }));
  const unplanned = layers.flatMap((layer) => layer.epics).reduce((sum, epic) => sum + (epic.stories && epic.unplanned_criteria), 0);
  if (unplanned) byId("progress").append(make("p", { className: "dim more" }, `No story was found for ${count(unplanned, "GDD criterion", "GDD criteria")} of the epics that have stories.`));
  if (!layers.length) hide("progress");
}

function sumUpTests(tests) {
  const pending = tests.filter((test) => test.pending).length;
  return count(tests.length, "test") + (pending ? `, ${pending} pending` : "");
}

function sumUpEvidence({ tests, records, missing, waived }) {
  const all = tests.flatMap((file) => file.tests), found = [all.length && sumUpTests(all), records.length && count(records.length, "record")].filter(Boolean);
  if (waived) return [...found, marked("issue", "evidence waived")];
  if (!data.has_code) return [...found, missing.length && `names ${count(missing.length, "evidence file")}`];
  return missing.length ? [...found, marked("issue", count(missing.length, "file") + " missing")] : found.length ? found : ["no evidence found"];
}

function drawEvidence({ tests, records, missing, notes }) {
  const path = (file) => make("code", {}, file);
  const drawTest = (test) => [test.name, " ", small(`line ${test.line}`, test.criteria.join(", "), test.pending && marked("issue", "pending"))];
  const drawFile = (file) => Object.assign(folded([path(file.path), ` (${sumUpTests(file.tests)})`], listOf(file.tests, drawTest)), { open: tests.length === 1 && file.tests.length <= 8 });
  return [make("h3", {}, "Evidence"),
    listOf(tests, drawFile), listOf(records, path), listOf(missing, (file) => [path(file), " ", data.has_code ? marked("issue", "missing") : "is not here"]),
    !tests.length && !records.length && !missing.length && dim("The story names no file, and no test cites it."),
    missing.length > 0 && !data.has_code && dim("This repository holds no code. To have evidence checked, write the report where the game's code lies beside the plan."),
    tests.length > 0 && small("The tests are listed as they are written; the report runs none."),
    ...section("Completion notes", notes, (note) => note)];
}

const section = (title, items, draw, className) => items.length ? [make("h3", {}, title), listOf(items, draw, className)] : [];

function openStory(s) {
  const dialog = byId("story");
  const trace = () => { dialog.close(); showInTrace(data.nodes.findIndex((n) => n.where.startsWith(s.path + ":"))); };
  dialog.replaceChildren(make("article", {},
    make("form", { method: "dialog" }, make("button", {}, "Close")),
    make("h2", { id: "story-title" }, s.title || s.name), small(s.name, drawState(s), s.type, link("Trace it", trace)), small(s.path),
    s.hold && make("p", {}, `It ${s.hold}.`),
    s.evidence && drawEvidence(s.evidence), section("Stale", s.stale, drawGap),
    section("Gaps", s.evidence ? [] : s.gaps.filter((gap) => !s.stale.some((other) => other.message === gap.message)), drawGap),
    section("Criteria", s.criteria, (text) => text, "criteria")));
  dialog.showModal();
  dialog.scrollTop = 0;
}

const filters = ["search", "by-state", "by-layer", "by-epic", "by-type"];
const layerOf = new Map(data.progress.layers.flatMap((layer) => layer.epics.map((epic) => [epic.slug, layer.layer])));
const holds = (text, query) => query.toLowerCase().split(/\s+/).every((word) => text.toLowerCase().includes(word));

const drawCard = (s) => s.evidence ? drawStory(s, ...sumUpEvidence(s.evidence), s.stale.length && marked("issue", "stale")) :
  drawStory(s, s.hold || s.type, s.column === "needs_work" && gapsOf(s).length && count(gapsOf(s).length, "gap"), s.stale.length && marked("issue", "stale"));

function drawBoard() {
  const [query, state, layer, epic, type] = filters.map((id) => byId(id).value);
  const found = data.stories.filter((s) => (!state || s.column === state) && (!layer || layerOf.get(s.epic) === layer) && (!epic || s.epic === epic) && (!type || s.type === type) &&
    holds([s.name, s.title, ...s.criteria, ...s.gaps.map((gap) => gap.message)].join(" "), query));
  byId("matches").textContent = `${found.length} of ${stories(data.stories.length)}`;
  const columns = Object.keys(states).reverse().filter((column) => found.some((s) => s.column === column));
  byId("columns").replaceChildren(...columns.map((column) => {
    const cards = found.filter((s) => s.column === column);
    return make("div", { className: cards.length < 4 ? column + " few" : column }, make("h3", {}, marked(column, states[column]), ` ${cards.length}`), paged(cards, drawCard, narrow ? 4 : [24, 12][columns.length - 1] ?? 6));
  }));
}

function showOnBoard(values) {
  filters.forEach((id) => { byId(id).value = values[id] ?? ""; });
  drawBoard();
  byId("board").scrollIntoView();
  byId("columns").querySelector("button")?.focus({ preventScroll: true });
}

function setUpBoard() {
  const options = { "by-state": Object.keys(states).filter((state) => data.progress.total[state]), "by-layer": [...layerOf.values()], "by-epic": data.stories.map((s) => s.epic).sort(), "by-type": data.stories.map((s) => s.type).sort() };
  for (const [id, values] of Object.entries(options)) {
    byId(id).append(...[...new Set(values)].filter(Boolean).map((value) => make("option", { value }, id === "by-state" ? states[value] : value)));
    byId(id).hidden = new Set(values).size < 2;
  }
  filters.forEach((id) => { byId(id).oninput = drawBoard; });
  drawBoard();
  if (!data.stories.length) hide("board");
}

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

// One column for each layer. The lines follow the boxes wherever the browser puts them, and one within a layer arcs out on its left.
function drawSystems() {
  const { systems } = data;
  if (!systems.length) return hide("systems");
  const names = (list) => list.map((s) => s.name).join(", ") || "nothing";
  const buttons = systems.map((s, i) => make("button", { type: "button", title: s.name, className: s.designed ? "" : "undesigned", onclick: () => pick(buttons[i].ariaPressed === "true" ? -1 : i) },
    s.name, small(!s.designed && "no GDD yet", s.needs.length && "needs " + names(s.needs.map((j) => systems[j])))));
  const edges = systems.flatMap((s, from) => s.needs.map((to) => ({ from, to, path: shape("path", {}) })));
  const graph = shape("svg", { class: edges.length > 60 ? "crowded" : "", "aria-hidden": true }, ...edges.map((edge) => edge.path));
  byId("graph").append(graph, ...[...new Set(systems.map((s) => s.layer))].map((layer) => make("div", {}, make("h3", {}, layer), buttons.filter((_, i) => systems[i].layer === layer))));
  new ResizeObserver(() => {
    const boxes = buttons.map((button) => ({ left: button.offsetLeft, right: button.offsetLeft + button.offsetWidth, y: button.offsetTop + button.offsetHeight / 2 }));
    for (const { from, to, path } of edges) {
      const a = boxes[from], b = boxes[to], start = a.left < b.left ? a.right : a.left, end = b.left < a.left ? b.right : b.left;
      const bend = a.left === b.left ? start - Math.min(44, 14 + Math.abs(a.y - b.y) / 8) : (start + end) / 2;
      path.setAttribute("d", `M${start} ${a.y}C${bend} ${a.y} ${bend} ${b.y} ${end} ${b.y}`);
    }
  }).observe(byId("graph"));
  function pick(picked) {
    graph.classList.toggle("picked", picked >= 0);
    edges.forEach((edge) => edge.path.setAttribute("class", edge.from === picked ? "needs" : edge.to === picked ? "needed" : ""));
    const needs = systems[picked]?.needs.map((i) => systems[i]) ?? [], needed = systems.filter((s) => s.needs.includes(picked));
    buttons.forEach((button, i) => {
      button.ariaPressed = String(i === picked);
      button.classList.toggle("needs", needs.includes(systems[i]));
      button.classList.toggle("needed", needed.includes(systems[i]));
    });
    byId("system-note").replaceChildren(...(picked < 0 ? ["Pick a system to see what it needs, and what needs it. A dashed one has no GDD yet."] :
      [systems[picked].name + " ", marked("ready", "needs"), ` ${names(needs)}; is `, marked("issue", "needed by"), ` ${names(needed)}.`]));
  }
  pick(-1);
}

const kinds = { gdd: "GDDs", requirement: "Requirements", adr: "ADRs", story: "Stories" };
let traced = -1;

function drawTrace() {
  const subject = data.nodes[traced], query = byId("trace-search").value;
  const standsOn = new Set(subject?.stands_on), touches = new Set(subject?.touches);
  const lit = (i) => standsOn.has(i) || touches.has(i);
  const entry = (i) => {
    const n = data.nodes[i], relation = standsOn.has(i) ? "it stands on this" : touches.has(i) ? "hangs on it" : "";
    return make("button", { type: "button", className: lit(i) ? "entry lit" : "entry", title: n.title, ariaPressed: String(i === traced), onclick: () => pickNode(i === traced ? -1 : i) },
      make("span", {}, n.title || n.name), small(n.name, n.status, relation));
  };
  byId("trace-clear").hidden = !subject;
  byId("trace-note").textContent = subject ? `${subject.name} (${subject.where}) stands on ${count(standsOn.size, "thing")}, and a change to it touches ${touches.size}.` :
    "Pick anything to light up what it stands on, and what hangs on it.";
  byId("lists").replaceChildren(...Object.entries(kinds).flatMap(([kind, title]) => {
    const all = [...data.nodes.keys()].filter((i) => data.nodes[i].kind === kind);
    const shown = all.filter((i) => subject ? i === traced || lit(i) : holds(data.nodes[i].name + " " + data.nodes[i].title, query));
    shown.sort((a, b) => (b === traced) - (a === traced));
    return all.length ? [panel(`${title} (${shown.length === all.length ? "" : shown.length + " of "}${all.length})`, paged(shown, entry, narrow ? 3 : 6))] : [];
  }));
}

// Redrawing drops the focus, so it is put back on what was picked.
function pickNode(index) {
  traced = index;
  drawTrace();
  (byId("lists").querySelector('[aria-pressed="true"]') ?? byId("trace-search")).focus({ preventScroll: true });
}

function showInTrace(index) {
  pickNode(index);
  byId("trace").scrollIntoView();
}

function drawGaps() {
  const requirement = (i) => make("span", { className: "clamp" }, link(data.nodes[i].name, () => showInTrace(i)), " ", data.nodes[i].title);
  for (const [flag, title] of Object.entries({ uncovered: "Requirements that no story cites", undecided: "Requirements that call for an ADR and have none" })) {
    const found = [...data.nodes.keys()].filter((i) => data.nodes[i][flag]);
    if (found.length) byId("gap-panels").append(panel(`${title} (${found.length})`, paged(found, requirement, narrow ? 3 : 6)));
  }
  if (!byId("gap-panels").children.length) hide("gaps");
  const review = data.narrative;
  if (review) {
    byId("narrative").append(panel([make("b", { className: review.verdict }, review.verdict), ` on ${count(review.files, "file")}`],
      make("p", { className: "dim" }, review.verdict === "GO" ? "From rules alone: most faults of continuity need a reader." : "From rules alone."), paged(review.findings, drawGap, 5, "No findings.")));
  }
}

byId("theme").onclick = () => {
  const root = document.documentElement.style;
  const dark = root.colorScheme ? root.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.colorScheme = dark ? "light" : "dark";
};
byId("trace-search").oninput = () => { traced = -1; drawTrace(); };
byId("trace-clear").onclick = () => pickNode(-1);
byId("story").onclick = (event) => { if (event.target === byId("story")) byId("story").close(); };
if (data.stories.length) drawTotals();
drawToday();
drawProgress();
setUpBoard();
drawSystems();
drawTrace();
if (!data.nodes.length) hide("trace");
drawGaps();
