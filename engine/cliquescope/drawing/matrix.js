// Turns a matrix scene into shapes.
const LEAST_NAMED_CELL = 12;
const SHADES = 10;

// Where the cells lie. Roomy rows are named on the left and below. Tight ones are named left and right in turn, as
// many as fit.
function matrixFrame(scene, view) {
  const count = Math.max(scene.names.length, 1);
  const names = scene.names.map((name) => fitted(name, Math.max(view.width / 5, (view.width - view.height) / 2), 12));
  const margin = Math.max(0, ...names.map((name) => textWidth(name, 12))) + 14;
  const top = scene.blocks.length ? 22 : 4;
  const roomy = Math.min((view.width - margin - 4) / count, (view.height - top - margin) / count, 48);
  const isRoomy = roomy >= LEAST_NAMED_CELL;
  const cell = isRoomy ? roomy : Math.min((view.width - 2 * margin) / count, (view.height - top - 8) / count);
  const left = (view.width - cell * count + (isRoomy ? margin : 0)) / 2;
  return { count, names, cell, left, top, isRoomy, side: cell * count };
}

function matrixShapes(scene, view, theme) {
  const { count, names, cell, left, top, isRoomy, side } = matrixFrame(scene, view);
  const gap = cell > 5 ? 1 : 0;
  const paths = new Map();
  let minuses = "";
  scene.values.forEach((value, at) => {
    if (!value) return;
    const [x, y] = [left + (at % count) * cell, top + Math.floor(at / count) * cell];
    const shade = Math.sign(value) * Math.ceil(Math.abs(value) * SHADES);
    const edge = (cell - gap).toFixed(2);
    paths.set(shade, `${paths.get(shade) || ""}M${x.toFixed(2)} ${y.toFixed(2)}h${edge}v${edge}h-${edge}z`);
    // So that colour is not the only sign.
    if (value < 0 && cell >= 9) minuses += `M${rounded(x + cell / 4)} ${rounded(y + cell / 2)}h${rounded(cell / 2 - 1)}`;
  });
  const shapes = [{ path: `M${left} ${top}h${side}v${side}h${-side}z`, fill: "#8A8A8A", opacity: 0.1 }];
  for (const [shade, path] of paths) shapes.push({ path, fill: scene.colours[shade > 0 ? 1 : 0], opacity: Math.abs(shade) / SHADES });
  shapes.push({ path: minuses, stroke: "#fff", width: 1.5 });
  scene.rowColours?.forEach((fill, row) => shapes.push({ path: `M${left - 8} ${top + row * cell}h6v${cell}h-6z`, fill }));
  const text = { size: 12, fill: theme.ink };
  const stride = isRoomy ? 1 : Math.ceil(6.5 / cell);
  names.forEach((name, row) => {
    const middle = (row + 0.5) * cell;
    const onRight = !isRoomy && (row / stride) % 2 === 1;
    if (row % stride) return;
    shapes.push({ ...text, text: name, x: onRight ? left + side + 5 : left - 11, y: top + middle, anchor: onRight ? "start" : "end" });
    if (isRoomy) shapes.push({ ...text, text: name, x: left + middle, y: top + side + 5, anchor: "end", upright: true });
  });
  let [start, namedTo] = [0, -Infinity];
  for (const { name, rows } of scene.blocks) {
    const [middle, half] = [left + start + (rows * cell) / 2, textWidth(name, 12, true) / 2];
    if (middle - half > namedTo + 4) {
      shapes.push({ ...text, text: name, x: middle, y: top - 10, anchor: "middle", bold: true });
      namedTo = middle + half;
    }
    if (start) shapes.push({ path: `M${left + start} ${top}v${side}M${left} ${top + start}h${side}`, stroke: theme.ink, width: 1.5 });
    start += rows * cell;
  }
  return shapes;
}

function matrixHit(scene, view, pointer) {
  const { count, cell, left, top } = matrixFrame(scene, view);
  const [column, row] = [Math.floor((pointer.x - left) / cell), Math.floor((pointer.y - top) / cell)];
  if (Math.min(column, row) < 0 || Math.max(column, row) >= count) return null;
  const value = scene.values[row * count + column];
  const words = { sign: value > 0 ? "positive" : "negative", probability: `probability ${value}`, link: "linked" };
  const ending = scene.tips ? `: ${value ? words[scene.tips] : "no edge"}` : "";
  return { tip: `${scene.names[row]} – ${scene.names[column]}${ending}` };
}
