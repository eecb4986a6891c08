"use strict";
const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const states = { done: "Done", in_progress: "In progress", ready: "Ready", needs_work: "Needs work", blocked: "Blocked" };
const count = (n, one, many = one + "s") => `${n} ${n === 1 ? one : many}`;

// Strings become text nodes, so no document text is ever parsed as markup.
function make(tag, properties, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.flat().filter((child) => child !== null && child !== false));
  return element;
}
const link = (text, onclick) => make("button", { type: "button", className: "link", onclick }, text);
const panel = (title, ...body) => make("div", { className: "panel" }, make("h3", {}, title), ...body);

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
    extend(100);
    list.children[first].querySelector("button, summary")?.focus();
  };
  extend(size);
  return items.length ? make("div", { className: "scroll" }, list, more) : make("p", { className: "dim" }, empty);
}

const drawGap = (gap) => [make("b", { className: gap.severity }, gap.severity), " ", gap.message, make("small", {}, gap.where), make("small", {}, "Fix: " + gap.fix)];

function drawBar(counts) {
  const present = Object.keys(states).filter((state) => counts[state]);
  const title = present.map((state) => `${counts[state]} ${states[state].toLowerCase()}`).join(", ") || "no stories";
  return make("div", { className: "bar", title, role: "img", ariaLabel: title },
    present.map((state) => make("span", { className: state, style: `flex:${counts[state]}` })));
}

function drawProgress() {
  const { total, layers, next, underway, can_start: canStart, blockers } = data.progress;
  const tile = (className, number, label) => make("div", { className: "panel " + className }, make("b", {}, String(number)), label);
  byId("tiles").append(tile("", total.stories, "Stories"), ...Object.keys(states).map((state) => tile(state, total[state], states[state])));
  const story = (s) => [link(s.name, () => showOnBoard({ search: s.name })), " ", s.title];
  const blocker = (b) => [make("b", {}, b.name), ` ${b.title}`, make("small", {}, `${b.status ? b.status + "; " : ""}holds up ${count(b.stories.length, "story", "stories")}`)];
  byId("standup").append(
    panel("Under way", paged(underway, story, 4, "Nothing is in progress."), next.reason ? make("p", { className: "dim more" }, "Next: ", next.reason, ":", make("code", {}, "studio " + next.arguments)) : null),
    panel(`Can start now (${canStart.length})`, paged(canStart, story, 4)),
    panel("Holding work up", paged(blockers, blocker, 3, "Nothing.")));
  const row = (label, counts) => make("div", { className: "row" }, label, drawBar(counts), make("span", { className: "dim", title: "done of all" }, `${counts.done}/${counts.stories}`));
  byId("layers").append(...layers.map((layer) => make("div", { className: "panel" },
    row(make("h3", {}, layer.layer || "No layer"), layer),
    layer.epics.map((epic) => row(link(epic.slug, () => showOnBoard({ "by-epic": epic.slug })), epic)))));
}

const filters = ["search", "by-layer", "by-epic", "by-type"];
const layerOf = new Map(data.progress.layers.flatMap((layer) => layer.epics.map((epic) => [epic.slug, layer.layer])));
const holds = (text, query) => query.toLowerCase().split(/\s+/).every((word) => text.toLowerCase().includes(word));

function drawCard(s) {
  const gaps = s.gaps.filter((gap) => gap.severity !== "suggestion");
  const facts = [s.name, s.type, gaps.length && count(gaps.length, "gap"), s.stale.length && "stale"].filter(Boolean);
  return make("details", {},
    make("summary", {}, s.title, make("small", {}, facts.join(" · "))),
    make("ul", {}, s.gaps.map((gap) => make("li", {}, drawGap(gap))), s.criteria.map((text) => make("li", {}, text)),
      make("li", {}, make("small", {}, s.path), link("Trace it", () => showInTrace(data.nodes.findIndex((n) => n.where.startsWith(s.path + ":")))))));
}

function drawBoard() {
  const [query, layer, epic, type] = filters.map((id) => byId(id).value);
  const found = data.stories.filter((s) => (!layer || layerOf.get(s.epic) === layer) && (!epic || s.epic === epic) && (!type || s.type === type) &&
    holds([s.name, s.title, ...s.criteria, ...s.gaps.map((gap) => gap.message)].join(" "), query));
  byId("matches").textContent = `${found.length} of ${count(data.stories.length, "story", "stories")}`;
  byId("columns").replaceChildren(...Object.keys(states).reverse().map((state) => {
    const cards = found.filter((s) => s.column === state);
    return make("div", { className: state }, make("h3", {}, make("b", {}, states[state]), ` ${cards.length}`), paged(cards, drawCard, 40));
  }));
}

function showOnBoard(values) {
  filters.forEach((id) => { byId(id).value = values[id] ?? ""; });
  drawBoard();
  byId("board").scrollIntoView();
  byId("search").focus({ preventScroll: true });
}

function setUpBoard() {
  const options = { "by-layer": [...layerOf.values()], "by-epic": [...layerOf.keys()].sort(), "by-type": data.stories.map((s) => s.type).sort() };
  for (const [id, values] of Object.entries(options)) {
    byId(id).append(...[...new Set(values)].filter(Boolean).map((value) => make("option", { value }, value)));
  }
  filters.forEach((id) => { byId(id).oninput = drawBoard; });
  drawBoard();
}

function shape(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
  element.append(...children);
  return element;
}

// One column for each layer. A link within a layer arcs out on its left.
function drawSystems() {
  const { systems } = data;
  const width = 190, height = 30, across = 270, down = systems.length > 16 ? 40 : 60, margin = 44;
  const layers = [...new Set(systems.map((s) => s.layer))];
  const filled = layers.map(() => 0);
  const places = systems.map((s) => {
    const column = layers.indexOf(s.layer);
    // Every other column is set half a row lower, so that a long link passes between its boxes.
    return { x: margin + column * across, y: 30 + (filled[column]++ + column % 2 / 2) * down };
  });
  const edges = systems.flatMap((s, from) => s.needs.map((to) => {
    const a = places[from], b = places[to];
    const start = a.x < b.x ? a.x + width : a.x, end = b.x < a.x ? b.x + width : b.x;
    const bend = a.x === b.x ? start - Math.min(margin + 10, 14 + Math.abs(a.y - b.y) / 8) : (start + end) / 2;
    return { from, to, path: shape("path", { d: `M${start} ${a.y + height / 2}C${bend} ${a.y + height / 2} ${bend} ${b.y + height / 2} ${end} ${b.y + height / 2}` }) };
  }));
  const buttons = systems.map((s, i) => make("button", { type: "button", title: s.name, className: s.designed ? "" : "undesigned", onclick: () => pick(buttons[i].ariaPressed === "true" ? -1 : i) }, s.name));
  const graph = shape("svg", { width: margin + (layers.length - 1) * across + width + 4, height: Math.max(0, ...places.map((place) => place.y)) + height + 4, class: edges.length > 60 ? "crowded" : "" },
    ...layers.map((layer, i) => shape("text", { x: margin + i * across, y: 16 }, layer)), ...edges.map((edge) => edge.path),
    ...buttons.map((button, i) => shape("foreignObject", { ...places[i], width, height }, button)));
  function pick(picked) {
    graph.classList.toggle("picked", picked >= 0);
    edges.forEach((edge) => edge.path.setAttribute("class", edge.from === picked ? "needs" : edge.to === picked ? "needed" : ""));
    const needs = systems[picked]?.needs.map((i) => systems[i]) ?? [], needed = systems.filter((s) => s.needs.includes(picked));
    buttons.forEach((button, i) => {
      button.ariaPressed = String(i === picked);
      button.classList.toggle("needs", needs.includes(systems[i]));
      button.classList.toggle("needed", needed.includes(systems[i]));
    });
    const names = (list) => list.map((s) => s.name).join(", ") || "nothing";
    byId("system-note").replaceChildren(...(picked < 0 ? ["Pick a system to see what it needs, and what needs it. A dashed one has no GDD yet."] :
      [systems[picked].name + " ", make("b", { className: "ready" }, "needs"), ` ${names(needs)}; is `, make("b", { className: "issue" }, "needed by"), ` ${names(needed)}.`]));
  }
  pick(-1);
  byId("graph").append(systems.length ? graph : "There is no GDD yet.");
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
      make("span", {}, n.title || n.name), make("small", {}, [n.name, n.status, relation].filter(Boolean).join(" · ")));
  };
  byId("trace-clear").hidden = !subject;
  byId("trace-note").textContent = subject ? `${subject.name} (${subject.where}) stands on ${count(standsOn.size, "thing")}, and a change to it touches ${touches.size}.` :
    "Pick anything to light up what it stands on, and what hangs on it.";
  byId("lists").replaceChildren(...Object.entries(kinds).map(([kind, title]) => {
    const all = [...data.nodes.keys()].filter((i) => data.nodes[i].kind === kind);
    const shown = all.filter((i) => subject ? i === traced || lit(i) : holds(data.nodes[i].name + " " + data.nodes[i].title, query));
    shown.sort((a, b) => (b === traced) - (a === traced));
    return panel(`${title} (${shown.length === all.length ? "" : shown.length + " of "}${all.length})`, paged(shown, entry, 30));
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
  const uncovered = [...data.nodes.keys()].filter((i) => data.nodes[i].uncovered), stale = data.stories.filter((s) => s.stale.length);
  const undecided = [...data.nodes.keys()].filter((i) => data.nodes[i].kind === "requirement" && data.nodes[i].status === "active" && !data.nodes[i].touches.some((j) => data.nodes[j].kind === "adr"));
  const requirement = (i) => [link(data.nodes[i].name, () => showInTrace(i)), " ", data.nodes[i].title];
  const story = (s) => [link(s.name, () => showOnBoard({ search: s.name })), " ", s.title, ...s.stale.map((gap) => make("small", {}, gap.message))];
  byId("gap-panels").append(
    panel(`Requirements that no story cites (${uncovered.length})`, paged(uncovered, requirement, 20)),
    panel(`Requirements that no ADR answers (${undecided.length})`, paged(undecided, requirement, 20)),
    panel(`Stale stories (${stale.length})`, paged(stale, story, 20)));
  const review = data.narrative;
  if (review) {
    byId("narrative").append(panel([make("b", { className: review.verdict }, review.verdict), ` on ${count(review.files, "file")}`],
      make("p", { className: "dim" }, review.verdict === "GO" ? "From rules alone: most faults of continuity need a reader." : "From rules alone."), paged(review.findings, drawGap, 20, "No findings.")));
  }
}

byId("theme").onclick = () => {
  const root = document.documentElement.style;
  const dark = root.colorScheme ? root.colorScheme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
  root.colorScheme = dark ? "light" : "dark";
};
byId("trace-search").oninput = () => { traced = -1; drawTrace(); };
byId("trace-clear").onclick = () => pickNode(-1);
drawProgress();
setUpBoard();
drawSystems();
drawTrace();
drawGaps();
