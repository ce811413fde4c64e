// Draws the group that network.py describes. Users' text reaches the page only as canvas text and attributes.
function element(tag, style, text = "") {
  const made = document.createElement(tag);
  made.style.cssText = style;
  made.textContent = text;
  return made;
}

function legendEntry(kind, style, count) {
  const entry = element("span", "white-space: nowrap", ` ${kind} (${count})`);
  const sample = Object.assign(element("canvas", "vertical-align: middle"), { width: 44, height: 12 });
  const pen = Object.assign(sample.getContext("2d"), { strokeStyle: style.color, lineWidth: style.width });
  pen.lineCap = "round";
  pen.setLineDash(style.dashes || []);
  pen.moveTo(3, 6);
  pen.lineTo(41, 6);
  pen.stroke();
  entry.prepend(sample);
  return entry;
}

export default function ({ data, parentElement }) {
  const figure = element("div", "");
  const canvas = element("div", "height: 500px");
  const legend = element("div", "display: flex; flex-wrap: wrap; gap: 2px 16px; font-size: 14px");
  figure.className = "group-drawing";
  figure.setAttribute("role", "figure");
  figure.setAttribute("aria-label", data.nodes.map((node) => node.label).join(", "));
  for (const [kind, style] of Object.entries(data.styles)) {
    const count = data.edges.filter((edge) => edge.kind === kind).length;
    if (count) legend.append(legendEntry(kind, style, count));
  }
  figure.append(element("b", "", data.title), canvas, legend);
  parentElement.querySelector(".group-drawing")?.remove();
  parentElement.append(figure);

  const theme = getComputedStyle(figure);
  const halo = theme.getPropertyValue("--st-background-color");
  const network = new globalThis.vis.Network(
    canvas,
    { nodes: data.nodes, edges: data.edges.map((edge) => ({ ...edge, ...data.styles[edge.kind] })) },
    {
      physics: false,
      nodes: { size: 13, font: { size: 19, color: theme.color, strokeWidth: 5, strokeColor: halo } },
      edges: { smooth: false },
    },
  );
  network.on("resize", () => network.fit());
  return () => {
    network.destroy();
    figure.remove();
  };
}
