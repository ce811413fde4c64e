// The field that finds a node. Its suggestions are the browser's own, because
// Streamlit's select box would build hundreds of them anew on each move of a slider.
const STYLE = `
.why { width: 100%; height: 2.1rem; padding: 0 .7rem; border: 1px solid transparent; border-radius: .5rem; outline: none;
  background: var(--st-secondary-background-color); color: inherit; font: inherit; font-size: 14px; text-overflow: ellipsis }
.why:focus { border-color: var(--st-primary-color) }
.why::placeholder { color: inherit; opacity: .7 }`;

function build(parentElement) {
  const { element } = globalThis.cliquescope;
  const suggestions = element("datalist", { id: "why-suggestions" });
  const field = element("input", {
    type: "search",
    className: "why",
    ariaLabel: "Find a node",
    autocomplete: "off",
  });
  field.placeholder = "Find a node";
  field.setAttribute("list", suggestions.id);
  const state = { field, suggestions };
  const ask = () => {
    if (field.value === state.asked) return;
    state.asked = field.value;
    state.send("action", { text: field.value });
  };
  field.onfocus = () => {
    suggest(state);
    field.select();
  };
  field.onchange = ask;
  field.oninput = () => (!field.value || state.offered.includes(field.value)) && ask();
  parentElement.append(element("style", { textContent: STYLE }), field, suggestions);
  return state;
}

function suggest({ suggestions, offered }) {
  suggestions.replaceChildren(...offered.map((value) => globalThis.cliquescope.element("option", { value })));
}

export default function mount(component) {
  if (!globalThis.cliquescope) return void setTimeout(() => mount(component), 20);
  const { data, parentElement, setTriggerValue } = component;
  parentElement.why ??= build(parentElement);
  const state = parentElement.why;
  // A redraw that leaves the chosen node as it was must not undo what is being typed.
  if (data.chosen !== state.chosen) state.asked = state.field.value = data.chosen;
  Object.assign(state, data, { send: setTriggerValue });
  if (document.activeElement === state.field) suggest(state);
}
