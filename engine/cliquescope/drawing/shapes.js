// A picture is a list of shapes for a canvas. A shape is a path or a text.
// Users' text reaches the page only as canvas text, text nodes and attributes.
const FONT = "Arial, Helvetica, sans-serif";
const SEGMENTS_A_PATH = 60; // One path's overlaps do not darken, so many edges are drawn as several.
const ruler = document.createElement("canvas").getContext("2d");

const fontOf = (size, bold) => `${bold ? "bold " : ""}${size}px ${FONT}`;
const rounded = (value) => Math.round(value * 10) / 10;

function textWidth(text, size, bold = false) {
  ruler.font = fontOf(size, bold);
  return ruler.measureText(text).width;
}

// The text, or as much of it as fits, with an ellipsis.
function fitted(text, room, size, bold = false) {
  const whole = textWidth(text, size, bold);
  if (whole <= room) return text;
  const letters = [...text];
  return `${letters.slice(0, Math.max(Math.floor((letters.length * room) / whole) - 2, 1)).join("").trimEnd()}…`;
}

// The steps that draw a mark, from its centre.
function markSteps(shape, size) {
  const r = rounded(size);
  const near = rounded(0.88 * size);
  const far = rounded(1.25 * size);
  if (shape === "square") return `m${-near} ${-near}h${2 * near}v${2 * near}h${-2 * near}z`;
  if (shape === "diamond") return `m0 ${-far}l${far} ${far}l${-far} ${far}l${-far} ${-far}z`;
  if (shape === "triangle") return `m0 ${-r}l${r} ${2 * near}h${-2 * r}z`;
  if (shape === "triangleDown") return `m0 ${r}l${r} ${-2 * near}h${-2 * r}z`;
  return `m${-r} 0a${r} ${r} 0 1 0 ${2 * r} 0a${r} ${r} 0 1 0 ${-2 * r} 0z`;
}

const markPath = (shape, x, y, size) => `M${rounded(x)} ${rounded(y)}${markSteps(shape, size)}`;

function markShape(look, path, theme) {
  if (look.hollow) return { path, fill: theme.paper, stroke: look.color, width: 2 };
  return { path, fill: look.color, opacity: look.opacity, stroke: look.outlined && theme.ink, width: 1 };
}

function lineShapes(layer, points) {
  const shapes = [];
  const { pairs, color: stroke, width, dashes, opacity } = layer;
  for (let first = 0; first < pairs.length; first += 2 * SEGMENTS_A_PATH) {
    let path = "";
    for (let at = first; at < Math.min(first + 2 * SEGMENTS_A_PATH, pairs.length); at += 2) {
      path += `M${points[pairs[at]].text}L${points[pairs[at + 1]].text}`;
    }
    shapes.push({ path, stroke, width, dashes, opacity });
  }
  return shapes;
}

function sampleShape(entry, x, y, theme) {
  if (entry.shape) return markShape({ ...entry, opacity: 1 }, markPath(entry.shape, x + 8, y, 5.5), theme);
  return { path: `M${x + 3} ${y}h22`, stroke: entry.color, width: Math.min(entry.width, 6), dashes: entry.dashes };
}

const sampleWidth = (entry) => (entry.shape ? 18 : entry.color ? 30 : 0);

function paintShapes(pen, shapes) {
  Object.assign(pen, { lineJoin: "round", textBaseline: "middle" });
  for (const shape of shapes) {
    pen.globalAlpha = shape.opacity ?? 1;
    pen.setLineDash(shape.dashes || []);
    pen.lineCap = shape.width > 2 ? "round" : "butt";
    if (shape.path === undefined) {
      pen.save();
      pen.translate(shape.x, shape.y);
      if (shape.upright) pen.rotate(-Math.PI / 2);
      Object.assign(pen, { font: fontOf(shape.size, shape.bold), fillStyle: shape.fill, strokeStyle: shape.halo });
      Object.assign(pen, { textAlign: shape.anchor === "middle" ? "center" : shape.anchor || "start", lineWidth: 3 });
      if (shape.halo) pen.strokeText(shape.text, 0, 0);
      pen.fillText(shape.text, 0, 0);
      pen.restore();
      continue;
    }
    const path = new Path2D(shape.path);
    Object.assign(pen, { fillStyle: shape.fill, strokeStyle: shape.stroke, lineWidth: shape.width });
    if (shape.fill) pen.fill(path);
    if (shape.stroke) pen.stroke(path);
  }
  pen.globalAlpha = 1;
}
