// The list of families, groups or nodes, and the scorecard of the selected family or group.
const STYLE = `
.findings { display: flex; flex-direction: column; gap: 5px; font-size: 14px; line-height: 1.25 }
.findings > :not(.rows) { flex: none }
.findings small { display: block; font-size: 13px; opacity: .8; overflow-wrap: anywhere }
.findings button { border: 1px solid #8886; border-radius: 6px; background: none; color: inherit; font: inherit;
  font-size: 13px; min-height: 24px; padding: 1px 8px; cursor: pointer; white-space: nowrap }
.findings :focus-visible { outline: 2px solid #2B8CCB; outline-offset: -2px }
.findings .rows { position: relative; flex: 0 1 auto; min-height: 0; overflow: auto; border: 1px solid #8884;
  border-radius: 6px }
.findings table { width: 100%; border-collapse: collapse }
.findings th { position: sticky; top: 0; background: var(--st-secondary-background-color); padding: 0; z-index: 1 }
.findings th button { border: 0; width: 100%; padding: 2px 5px; font-size: 12px; white-space: normal; text-align: right }
.findings td { padding: 4px 5px; border-top: 1px solid #8882; text-align: right; white-space: nowrap; vertical-align: top }
.findings td.text, .findings th.text button { text-align: left }
.findings td.name { white-space: normal; overflow-wrap: anywhere; width: 100%; min-width: 5em }
.findings td.name:first-child { position: sticky; left: 0; min-width: 13em; background-color: var(--st-background-color) }
.findings [aria-selected=true] td.name:first-child { font-weight: 600 }
.findings td:first-child { padding-left: 10px; background: var(--colours, none) left / 5px 100% no-repeat }
.findings tbody tr { cursor: pointer; scroll-margin-top: 36px }
.findings tbody tr:hover { background: #8881 }
.findings tbody tr[aria-selected=true] { background: #2b8ccb33 }
.findings .line { display: flex; justify-content: space-between; align-items: baseline; gap: 8px }
.findings .line > :last-child:not(:only-child) { white-space: nowrap }
.findings .scorecard { display: flex; flex-direction: column; gap: 3px; border: 1px solid #8884; border-radius: 6px;
  padding: 5px 8px }
.findings .figure b { font-size: 16px }`;

const ROWS_AT_ONCE = 40;
const WINDOW_PIXELS_A_ROW = 22; // The first rows fill the list, so that later ones do not push the scorecard down.
const ROW_STEPS = { ArrowDown: 1, ArrowUp: -1, PageDown: 10, PageUp: -10 };

const element = (...parts) => globalThis.cliquescope.element(...parts);
const line = (...parts) => element("div", { className: "line" }, ...parts);
const small = (text) => (text ? [element("small", {}, text)] : []);
const bodyRows = (panel) => [...panel.body.children];

// Its `name` lets it keep the focus through a redraw.
const button = (text, onclick, name = text) => element("button", { name, onclick }, text);

// A list that comes with an order was sorted by the server.
function sortedRows({ rows, order: given }, { column, direction }) {
  if (given) return [...rows];
  const isBlank = (row) => row.values[column] === null;
  const gap = (one, other) => direction * (one.values[column] - other.values[column]);
  return [...rows].sort(
    (one, other) => one.isFolded - other.isFolded || isBlank(one) - isBlank(other) || gap(one, other),
  );
}

function heading(panel, { label, help = "", better, isText }, column) {
  const { list } = panel.data;
  const order = list.order ?? panel.order;
  const isSorted = order.column === column && (list.order || column > 0);
  const sort = () => {
    const direction = isSorted ? -order.direction : better === "higher" ? -1 : 1;
    if (list.order) return panel.send("action", { sort: label, descending: direction < 0 });
    panel.order = { column, direction };
    keepingFocus(panel, () => showRows(panel));
  };
  const [arrow, ariaSort] = !isSorted ? ["", null] : order.direction > 0 ? [" ▲", "ascending"] : [" ▼", "descending"];
  const sorter = Object.assign(button(label + arrow, sort, `column ${column}`), { title: help });
  return element("th", { className: isText ? "text" : "", ariaSort }, sorter);
}

function unfolder(panel, count) {
  if (!count) return [];
  const unfold = () => {
    panel.isUnfolded = true;
    showRows(panel);
    const first = panel.data.list.rows.length - count;
    addRows(panel, first + ROWS_AT_ONCE);
    panel.body.children[first].focus();
  };
  const cell = element("td", { colSpan: 9, className: "text" });
  cell.append(button(`Show ${count} more with a core of under three`, unfold));
  return [element("tfoot", {}, element("tr", {}, cell))];
}

function showRows(panel) {
  const { list, selected } = panel.data;
  panel.isUnfolded ||= list.rows.some((row) => row.isFolded && selected.includes(row.key));
  const rows = list.rows.filter((row) => panel.isUnfolded || !row.isFolded);
  panel.body = element("tbody", { onkeydown: (event) => steer(panel, event) });
  panel.waiting = sortedRows({ ...list, rows }, panel.order);
  const headings = element("tr", {}, ...list.columns.map((column, at) => heading(panel, column, at)));
  const table = element("table", { role: "grid", ariaLabel: `${list.noun} list` }, element("thead", {}, headings));
  table.append(panel.body, ...unfolder(panel, list.rows.length - rows.length));
  panel.rows.replaceChildren(table);
  addRows(panel, Math.ceil(innerHeight / WINDOW_PIXELS_A_ROW));
  markSelection(panel, selected);
}

// Hundreds of rows are slow to lay out, so they are added as the list is scrolled.
function addRows(panel, count) {
  const { columns, noun } = panel.data.list;
  const classOf = ({ isText, label }) => (label === noun ? "text name" : isText ? "text" : "");
  for (const { key, texts, colours } of panel.waiting.splice(0, count)) {
    const cells = texts.map((text, at) => element("td", { className: classOf(columns[at]) }, text));
    const made = element("tr", { tabIndex: -1, onclick: () => choose(panel, key) }, ...cells);
    made.dataset.key = key;
    made.ariaSelected = panel.data.selected.includes(key);
    if (colours) made.style.setProperty("--colours", `linear-gradient(${colours[0]} 50%, ${colours.at(-1)} 50%)`);
    panel.body.append(made);
  }
}

// Tab stops at one row, the arrows move among them, and Enter or the space bar selects.
function steer(panel, event) {
  if (event.key === "Enter" || event.key === " ") event.target.click();
  else if (event.key in ROW_STEPS) {
    const wanted = Math.max(bodyRows(panel).indexOf(event.target) + ROW_STEPS[event.key], 0);
    if (wanted >= panel.body.children.length) addRows(panel, ROWS_AT_ONCE);
    const next = panel.body.children[wanted] ?? panel.body.lastChild;
    for (const row of bodyRows(panel)) row.tabIndex = row === next ? 0 : -1;
    next.focus();
  } else return;
  event.preventDefault();
}

function addRowsIfNearEnd(panel) {
  const { scrollTop, clientHeight, scrollHeight } = panel.rows;
  if (scrollTop + 2 * clientHeight > scrollHeight) addRows(panel, ROWS_AT_ONCE);
}

function markSelection(panel, keys) {
  const rows = bodyRows(panel);
  const isSelected = (row) => keys.includes(Number(row.dataset.key));
  const stop = rows.find((row) => row === document.activeElement) ?? rows.find(isSelected) ?? rows[0];
  for (const row of rows) Object.assign(row, { ariaSelected: isSelected(row), tabIndex: row === stop ? 0 : -1 });
}

function choose(panel, key) {
  markSelection(panel, [key]);
  panel.send("action", { select: key });
}

function revealSelection({ rows }) {
  const row = rows.querySelector("[aria-selected=true]");
  if (!row) return;
  const isBelow = row.offsetTop + row.offsetHeight > rows.scrollTop + rows.clientHeight;
  if (isBelow || row.offsetTop < rows.scrollTop + 30) rows.scrollTop = row.offsetTop - 40;
}

function scorecard({ data: { card }, send }) {
  if (!card) return [];
  const buttons = element("span");
  if (card.mayResample) buttons.append(button("Who is firm?", () => send("action", { stability: true })));
  if (card.opens)
    buttons.append(
      " ",
      button("List its groups", () => send("action", { open: card.opens })),
    );
  const figures = card.figures.map(([label, value, reading]) => {
    const top = line(element("span", {}, label), element("b", {}, value));
    return element("div", { className: "figure" }, top, ...small(reading));
  });
  const top = line(element("span", {}, element("b", {}, card.title), ` ${card.size}`), buttons);
  return [element("section", { className: "scorecard", ariaLabel: "Scorecard" }, top, ...figures, ...small(card.note))];
}

function keepingFocus({ root }, redraw) {
  const idOf = (each) => each.name || each.dataset.key;
  const focused = root.contains(document.activeElement) && idOf(document.activeElement);
  redraw();
  if (!focused || root.contains(document.activeElement)) return;
  [...root.querySelectorAll("button, tbody tr")].find((each) => idOf(each) === focused)?.focus({ preventScroll: true });
}

function render(panel) {
  const { list, selected } = panel.data;
  const [listText, selectionText] = [JSON.stringify(list), JSON.stringify(selected)];
  const hidesSelection = !panel.isUnfolded && list.rows.some((row) => row.isFolded && selected.includes(row.key));
  const isNew = listText !== panel.listText || hidesSelection;
  if (isNew) {
    if (list.noun !== panel.noun) panel.order = { column: 0, direction: 1 };
    Object.assign(panel, { listText, noun: list.noun, isUnfolded: false });
    showRows(panel);
    panel.rows.scrollTop = 0;
  }
  const back = list.opened ? [button("All families", () => panel.send("action", { open: null }))] : [];
  panel.above.replaceChildren(line(...small(list.caption), ...back));
  panel.below.replaceChildren(...scorecard(panel));
  const last = panel.waiting.findLastIndex((row) => selected.includes(row.key));
  if (last >= 0) addRows(panel, last + ROWS_AT_ONCE);
  markSelection(panel, selected);
  fit(panel);
  if (isNew || selectionText !== panel.selectionText) revealSelection(panel);
  panel.selectionText = selectionText;
}

function fit({ root, above, below }) {
  const least = above.offsetHeight + below.offsetHeight + 140;
  root.style.maxHeight = `${Math.max(globalThis.cliquescope.heightToFoot(root, 8, least), least)}px`;
}

function build(parentElement) {
  const [above, rows, below] = [element("div"), element("div", { className: "rows" }), element("div")];
  const root = element("div", { className: "findings" }, element("style", {}, STYLE), above, rows, below);
  const panel = { root, above, rows, below };
  parentElement.append(root);
  rows.onscroll = () => addRowsIfNearEnd(panel);
  const watch = setInterval(() => {
    if (!root.isConnected) return clearInterval(watch);
    fit(panel);
    addRowsIfNearEnd(panel); // A tall window may have nothing to scroll yet.
  }, 200);
  return panel;
}

export default function mount(component) {
  if (!globalThis.cliquescope) return void setTimeout(() => mount(component), 20);
  const { data, parentElement, setTriggerValue } = component;
  parentElement.panel ??= build(parentElement);
  const panel = Object.assign(parentElement.panel, { data, send: setTriggerValue });
  keepingFocus(panel, () => render(panel));
}
