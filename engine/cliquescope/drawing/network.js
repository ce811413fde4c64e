// Draws a scene from scenes.py. Users' text reaches the page only as canvas text, text nodes and attributes.
const MARK = "#F0C808";
const LONGEST_LABEL = 24;
const SHORTEST_LABEL = 8;

function element(tag, style, text = "") {
  const made = document.createElement(tag);
  made.style.cssText = style;
  made.textContent = text;
  return made;
}

function legendEntries(scene) {
  const glyphs = { dot: "●", square: "■", triangle: "▲", triangleDown: "▼", diamond: "◆" };
  const entries = [];
  for (const part of ["nodes", "edges"]) {
    for (const [kind, style] of Object.entries(scene.styles[part])) {
      const count = scene[part].filter((item) => item.kind === kind).length;
      if (count) entries.push({ ...style, glyph: glyphs[style.shape], text: `${kind} (${count})` });
    }
  }
  const marked = scene.edges.filter((edge) => edge.marked).length;
  if (marked) entries.push({ color: MARK, width: 9, text: `in the explanation (${marked})` });
  return entries;
}

function paintSample(pen, entry, x, y) {
  pen.save();
  Object.assign(pen, { strokeStyle: entry.color, fillStyle: entry.color, lineWidth: entry.width, lineCap: "round" });
  Object.assign(pen, { font: "16px sans-serif", textBaseline: "middle", textAlign: "right" });
  pen.setLineDash(entry.dashes || []);
  pen.beginPath();
  pen.moveTo(x + 5, y);
  pen.lineTo(x + 29, y);
  if (entry.glyph) pen.fillText(entry.glyph, x + 32, y);
  else pen.stroke();
  pen.restore();
}

function legendElement(entry) {
  const made = element("span", "white-space: nowrap", ` ${entry.text}`);
  const sample = Object.assign(element("canvas", "vertical-align: middle"), { width: 34, height: 16 });
  paintSample(sample.getContext("2d"), entry, 0, 8);
  made.prepend(sample);
  return made;
}

function labelOf(node, longest = LONGEST_LABEL) {
  const letters = [...node.name];
  const short = letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : node.name;
  return short + (node.suffix || "");
}

function labelWithin(pen, node, room) {
  let longest = LONGEST_LABEL;
  while (longest > SHORTEST_LABEL && pen.measureText(labelOf(node, longest)).width > room) longest -= 1;
  return labelOf(node, longest);
}

// Labels keep their size on the screen and point outward. One that would cover another waits for a zoom.
function paintLabels(pen, network, scene, look) {
  const size = look.fontSize / network.getScale();
  const places = network.getPositions();
  const taken = [];
  Object.assign(pen, { textBaseline: "middle", textAlign: "left", lineJoin: "round", lineWidth: size / 3.5 });
  Object.assign(pen, { strokeStyle: look.paper, fillStyle: look.ink });
  const rank = (node) => (node.id === scene.chosen ? 0 : node.kind === "outside" ? 2 : 1);
  for (const node of [...scene.nodes].sort((one, other) => rank(one) - rank(other))) {
    pen.font = `${node.id === scene.chosen ? "bold " : ""}${size}px sans-serif`;
    const { x, y } = places[node.id];
    const text = labelWithin(pen, node, look.halfWidth - Math.abs(x) - look.nodeSize - 5);
    const width = pen.measureText(text).width;
    const left = x < -1 ? x - look.nodeSize - 5 - width : x + look.nodeSize + 5;
    if (taken.some((box) => Math.abs(box.y - y) < 0.9 * size && box.left < left + width && left < box.right)) continue;
    taken.push({ y, left, right: left + width });
    pen.strokeText(text, left, y);
    pen.fillText(text, left, y);
  }
}

function paintMarks(pen, network, scene) {
  const places = network.getPositions();
  pen.save();
  Object.assign(pen, { strokeStyle: MARK, lineWidth: 9, lineCap: "round", globalAlpha: 0.75 });
  pen.beginPath();
  for (const edge of scene.edges.filter((each) => each.marked)) {
    pen.moveTo(places[edge.from].x, places[edge.from].y);
    pen.lineTo(places[edge.to].x, places[edge.to].y);
  }
  pen.stroke();
  pen.restore();
}

function savePicture(source, scene, look) {
  const entries = legendEntries(scene);
  const ratio = source.width / source.clientWidth;
  const picture = document.createElement("canvas");
  picture.width = source.width;
  picture.height = source.height + ratio * (44 + 20 * Math.ceil(entries.length / 2));
  const pen = picture.getContext("2d");
  pen.fillStyle = look.paper;
  pen.fillRect(0, 0, picture.width, picture.height);
  pen.drawImage(source, 0, 30 * ratio);
  pen.scale(ratio, ratio);
  Object.assign(pen, { fillStyle: look.ink, font: "14px sans-serif", textBaseline: "middle" });
  const sentences = [scene.title, scene.leftOut.replace(/\.$/, ""), scene.caption];
  pen.fillText(sentences.filter(Boolean).join(". "), 8, 16, source.clientWidth - 16);
  entries.forEach((entry, at) => {
    const [x, y] = [((at % 2) * source.clientWidth) / 2, source.clientHeight + 44 + 20 * Math.floor(at / 2)];
    paintSample(pen, entry, x, y);
    pen.fillText(entry.text, x + 40, y);
  });
  Object.assign(document.createElement("a"), { href: picture.toDataURL(), download: "cliquescope.png" }).click();
}

function visData(scene, look, box) {
  const pen = document.createElement("canvas").getContext("2d");
  pen.font = `${look.fontSize}px sans-serif`;
  const widest = Math.max(0, ...scene.nodes.map((node) => pen.measureText(labelOf(node)).width));
  const tall = box.clientHeight / 2 - 16;
  const wide = Math.min(Math.max(box.clientWidth / 2 - widest - 22, box.clientWidth / 5), 1.5 * tall);
  // The commoner a kind of edge, the paler, so that a few foes stand out among thousands of friends.
  const counts = {};
  for (const edge of scene.edges) counts[edge.kind] = (counts[edge.kind] || 0) + 1;
  const names = new Map(scene.nodes.map((node) => [node.id, node.name]));
  const nodes = scene.nodes.map((node) => {
    const { shape, color } = scene.styles.nodes[node.kind];
    const chosen = node.id === scene.chosen;
    const paint = { background: color, border: chosen ? look.ink : color };
    const place = { x: node.x * wide, y: node.y * tall, size: look.nodeSize + (chosen ? 2 : -2 * (node.kind === "outside")) };
    const title = element("span", "", node.name);
    return { id: node.id, shape, title, borderWidth: 1 + 2 * chosen, color: { ...paint, highlight: paint }, ...place };
  });
  const edges = scene.edges.map((edge) => {
    const style = scene.styles.edges[edge.kind];
    const faintness = edge.faint ? (scene.edges.length > 30 ? 0.35 : 0.55) : 1;
    const opacity = edge.marked ? 1 : faintness * Math.min(1, (70 / counts[edge.kind]) ** 0.7);
    const title = element("span", "", `${names.get(edge.from)} – ${names.get(edge.to)}: ${edge.tip || edge.kind}`);
    const color = { color: style.color, highlight: style.color, opacity };
    return { from: edge.from, to: edge.to, width: edge.width || style.width, dashes: style.dashes, color, title };
  });
  return { nodes, edges };
}

function drawScene(parent, scene, onPick = () => {}) {
  const figure = element("div", "");
  const box = element("div", `height: ${scene.height || 400}px`);
  const heading = element("div", "display: flex; justify-content: space-between; gap: 8px; align-items: start");
  const save = element("button", "border: 1px solid #8888; border-radius: 6px; background: none; color: inherit;"
    + "font-size: 13px; padding: 0 8px; cursor: pointer; white-space: nowrap", "Save PNG");
  const legend = element("div", "display: flex; flex-wrap: wrap; gap: 0 8px; font-size: 14px");
  const tips = element("style", "", ".group-drawing .vis-tooltip {position: absolute; visibility: hidden; z-index: 5;"
    + "padding: 2px 8px; border-radius: 4px; background: #222; color: #fff; white-space: nowrap; pointer-events: none}");
  figure.className = "group-drawing";
  figure.setAttribute("role", "figure");
  figure.setAttribute("aria-label", scene.nodes.map((node) => node.name).join(", "));
  heading.append(element("b", "", scene.title), save);
  legend.append(...legendEntries(scene).map(legendElement), element("i", "", scene.leftOut));
  figure.append(tips, heading, box, legend);
  parent.querySelector(".group-drawing")?.remove();
  parent.append(figure);

  const crowded = scene.nodes.length > 36;
  const look = { fontSize: crowded ? 13 : scene.nodes.length > 20 ? 14 : 16, nodeSize: crowded ? 5 : 9 };
  const readTheme = () => {
    const theme = getComputedStyle(figure);
    Object.assign(look, { ink: theme.color, paper: theme.getPropertyValue("--st-background-color") || "#fff" });
  };
  readTheme();
  const options = { physics: false, edges: { smooth: false }, layout: { improvedLayout: false } };
  const network = new globalThis.vis.Network(box, {}, { ...options, interaction: { tooltipDelay: 80 } });
  const arrange = () => {
    look.halfWidth = box.clientWidth / 2;
    network.setData(visData(scene, look, box));
    network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
  };
  network.on("beforeDrawing", (pen) => paintMarks(pen, network, scene));
  network.on("afterDrawing", (pen) => {
    readTheme();
    paintLabels(pen, network, scene, look);
  });
  network.on("click", (click) => click.nodes.length && onPick(click.nodes[0]));
  network.on("resize", () => setTimeout(() => figure.isConnected && arrange()));
  save.onclick = () => savePicture(box.querySelector("canvas"), scene, look);
  arrange();
  figure.network = network;
  return () => {
    network.destroy();
    figure.remove();
  };
}
