// The list of families or groups, the scorecard of the selected one, and the test against chance.
const STYLE = `
.findings { display: flex; flex-direction: column; gap: 5px; font-size: 14px; line-height: 1.25 }
.findings > :not(.rows) { flex: none }
.findings small { display: block; font-size: 13px; opacity: .8; overflow-wrap: anywhere }
.findings button { border: 1px solid #8886; border-radius: 6px; background: none; color: inherit; font: inherit;
  font-size: 13px; padding: 1px 8px; cursor: pointer; white-space: nowrap }
.findings .rows { flex: 0 1 auto; min-height: 0; overflow-y: auto; border: 1px solid #8884; border-radius: 6px }
.findings table { width: 100%; border-collapse: collapse }
.findings th { position: sticky; top: 0; background: var(--st-secondary-background-color); padding: 0; z-index: 1 }
.findings th button { border: 0; width: 100%; padding: 2px 5px; font-size: 12px; white-space: normal; text-align: right }
.findings th:nth-child(2) button { text-align: left }
.findings td { padding: 4px 5px; border-top: 1px solid #8882; text-align: right; white-space: nowrap; vertical-align: top }
.findings td:nth-child(2) { text-align: left; white-space: normal; overflow-wrap: anywhere; width: 100% }
.findings td:first-child { border-left: 5px solid var(--colour, transparent); opacity: .9 }
.findings tbody tr { cursor: pointer; scroll-margin-top: 36px }
.findings tbody tr:hover { background: #8881 }
.findings tbody tr[aria-selected=true] { background: #2b8ccb33 }
.findings .line { display: flex; justify-content: space-between; align-items: baseline; gap: 8px }
.findings .line > :last-child:not(:only-child) { white-space: nowrap }
.findings .scorecard, .findings .chance { display: flex; flex-direction: column; gap: 3px; border: 1px solid #8884;
  border-radius: 6px; padding: 5px 8px }
.findings .figure b { font-size: 16px }
.findings .bars { display: flex; align-items: end; gap: 1px; height: 24px; border-bottom: 1px solid #888 }
.findings .bars div { flex: 1; background: #8A8A8A }
.findings .bars .real { background: linear-gradient(#E69F00, #E69F00) center / 3px 100% no-repeat; height: 100% }`;

const ROWS_AT_ONCE = 40;
const WINDOW_PIXELS_A_ROW = 30; // The first rows fill the list, so that later ones do not push the scorecard down.

const element = (...parts) => globalThis.cliquescope.element(...parts);
const line = (...parts) => element("div", { className: "line" }, ...parts);
const small = (text) => (text ? [element("small", {}, text)] : []);

function sortedRows(rows, { column, direction }) {
  const valueOf = (row) => (column < 0 ? row.number : row.values[column]);
  const isBlank = (row) => valueOf(row) === null;
  return [...rows].sort((one, other) => one.isFolded - other.isFolded || isBlank(one) - isBlank(other) || direction * (valueOf(one) - valueOf(other)));
}

function listTable(panel) {
  const { columns, rows, noun } = panel.data.list;
  const heading = (label, column, title = "") => {
    const isSorted = panel.order.column === column && column >= 0;
    const onclick = () => {
      const first = column < 0 || columns[column].better === "lower" ? 1 : -1;
      panel.order = { column, direction: isSorted ? -panel.order.direction : first };
      panel.rows.replaceChildren(listTable(panel));
    };
    const arrow = isSorted ? (panel.order.direction > 0 ? " ▲" : " ▼") : "";
    return element("th", {}, element("button", { title, onclick }, label + arrow));
  };
  const headings = [heading("#", -1), heading(noun, -1), ...columns.map(({ label, help }, at) => heading(label, at, help))];
  const folded = rows.filter((row) => row.isFolded);
  panel.isUnfolded ||= folded.some((row) => panel.data.selected.includes(row.number));
  const shown = panel.isUnfolded ? rows : rows.filter((row) => !row.isFolded);
  Object.assign(panel, { body: element("tbody"), waiting: sortedRows(shown, panel.order) });
  addRows(panel, Math.ceil(innerHeight / WINDOW_PIXELS_A_ROW));
  return element("table", {}, element("thead", {}, element("tr", {}, ...headings)), panel.body, ...unfolder(panel, rows.length - shown.length));
}

function unfolder(panel, count) {
  if (!count) return [];
  const onclick = () => {
    const { scrollTop } = panel.rows;
    panel.isUnfolded = true;
    panel.rows.replaceChildren(listTable(panel));
    addRows(panel, panel.waiting.findIndex((row) => row.isFolded) + ROWS_AT_ONCE);
    panel.rows.scrollTop = scrollTop;
  };
  const button = element("button", { onclick }, `Show ${count} more with a core of under three`);
  return [element("tfoot", {}, element("tr", {}, element("td", { colSpan: 9, style: "text-align: left" }, button)))];
}

// Hundreds of rows are slow to lay out, so they are added as the list is scrolled.
function addRows(panel, count) {
  for (const row of panel.waiting.splice(0, count)) {
    const cells = [row.number, row.name, ...row.texts].map((text) => element("td", {}, text));
    const made = element("tr", { tabIndex: 0, onclick: () => choose(panel, row.number) }, ...cells);
    made.onkeydown = (event) => event.key === "Enter" && made.click();
    made.dataset.number = row.number;
    made.ariaSelected = panel.data.selected.includes(row.number);
    if (row.colour) made.style.setProperty("--colour", row.colour);
    panel.body.append(made);
  }
}

function addRowsIfNearEnd(panel) {
  const { scrollTop, clientHeight, scrollHeight } = panel.rows;
  if (scrollTop + 2 * clientHeight > scrollHeight) addRows(panel, ROWS_AT_ONCE);
}

function markSelection(panel, numbers) {
  for (const row of panel.rows.querySelectorAll("tbody tr")) row.ariaSelected = numbers.includes(Number(row.dataset.number));
}

function choose(panel, number) {
  const { selected, several } = panel.data;
  const others = several ? selected.filter((each) => each !== number) : [];
  const select = several && selected.includes(number) && others.length ? others : [...others, number];
  markSelection(panel, select);
  panel.send("action", { select });
}

function revealSelection({ rows }) {
  const row = rows.querySelector("[aria-selected=true]");
  const isHidden = row && (row.offsetTop < rows.scrollTop + 30 || row.offsetTop + row.offsetHeight > rows.scrollTop + rows.clientHeight);
  if (isHidden) rows.scrollTop = row.offsetTop - 40;
}

function scorecard({ data: { card }, send }) {
  if (!card) return [];
  const opener = card.opens ? [element("button", { onclick: () => send("action", { open: card.opens }) }, "List its groups")] : [];
  const resampler = card.mayResample ? [element("button", { onclick: () => send("action", { stability: true }) }, "Who is firm?")] : [];
  const figures = card.figures.map(([label, value, reading]) =>
    element("div", { className: "figure" }, line(element("span", {}, label), element("b", {}, value)), ...small(reading)),
  );
  const heading = line(element("span", {}, element("b", {}, card.title), ` ${card.size}`), element("span", {}, ...resampler, " ", ...opener));
  return [element("section", { className: "scorecard", ariaLabel: "Scorecard" }, heading, ...figures, ...small(card.note))];
}

function chanceBox({ data: { chance }, send }) {
  const box = element("section", { className: "chance", ariaLabel: "Chance" });
  if (!chance.sentence) {
    const button = element("button", { disabled: chance.running, onclick: () => send("action", { chance: true }) });
    button.textContent = chance.running ? "Drawing random graphs…" : "Test against chance";
    box.append(line(element("span", {}, "Could this be luck?"), button));
    return box;
  }
  const bars = chance.bars.map((height) => element("div", { style: `height: ${height ? 8 + 92 * height : 0}%` }));
  if (bars.length) bars.splice(chance.real + 1, 0, element("div", { className: "real" }));
  const histogram = element("div", { className: "bars", role: "img", ariaLabel: chance.axis, title: chance.axis }, ...bars);
  box.append(element("b", {}, chance.sentence), histogram, ...small(`Grey: each draw's largest group. Orange: this graph. ${chance.keeps}`));
  return box;
}

function render(panel) {
  const { list, selected } = panel.data;
  const listText = JSON.stringify(list);
  const hidesSelection = !panel.isUnfolded && list.rows.some((row) => row.isFolded && selected.includes(row.number));
  if (listText !== panel.listText || hidesSelection) {
    panel.isUnfolded = false;
    if (list.noun !== panel.noun) panel.order = { column: -1, direction: 1 };
    Object.assign(panel, { listText, noun: list.noun });
    panel.rows.replaceChildren(listTable(panel));
    panel.rows.scrollTop = 0;
  }
  const back = list.opened ? [element("button", { onclick: () => panel.send("action", { open: null }) }, "All families")] : [];
  panel.above.replaceChildren(line(...small(list.caption), ...back));
  panel.below.replaceChildren(...scorecard(panel), chanceBox(panel));
  const last = panel.waiting.findLastIndex((row) => selected.includes(row.number));
  if (last >= 0) addRows(panel, last + ROWS_AT_ONCE);
  markSelection(panel, selected);
  fit(panel);
  revealSelection(panel);
}

function fit({ root, above, below }) {
  const least = above.offsetHeight + below.offsetHeight + 116;
  root.style.maxHeight = `${Math.max(globalThis.cliquescope.heightToFoot(root, 8, least), least)}px`;
}

export default function mount(component) {
  if (!globalThis.cliquescope) return void setTimeout(() => mount(component), 20);
  const { data, parentElement, setTriggerValue } = component;
  if (!parentElement.panel) {
    const [above, rows] = [element("div"), element("div", { className: "rows", style: "position: relative" })];
    const below = element("div", { style: "display: flex; flex-direction: column; gap: 5px" });
    const root = element("div", { className: "findings" }, element("style", {}, STYLE), above, rows, below);
    parentElement.append(root);
    parentElement.panel = { root, above, rows, below };
    rows.onscroll = () => addRowsIfNearEnd(parentElement.panel);
    const watch = setInterval(() => {
      if (!root.isConnected) return clearInterval(watch);
      fit(parentElement.panel);
      addRowsIfNearEnd(parentElement.panel); // A tall window may have nothing to scroll yet.
    }, 200);
  }
  render(Object.assign(parentElement.panel, { data, send: setTriggerValue }));
}
