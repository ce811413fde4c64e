// Turns a scene of nodes and edges into shapes. A view has a width, a height and a camera.

// The function from a scene's places to pixels around the middle, before the camera. A close scene is stretched to
// fill the view, with room for its names; a wide one keeps its proportions.
function fitting(scene, view) {
  if (scene.type === "close") {
    const widest = Math.max(0, ...scene.nodes.id.map((_, at) => textWidth(labelText(scene.nodes, at), 15)));
    const tall = view.height / 2 - 18;
    const wide = Math.min(Math.max(view.width / 2 - widest - 24, view.width / 4.5), 1.5 * tall);
    return (x, y) => ({ x: x * wide, y: y * tall });
  }
  const [left, top, right, bottom] = scene.bounds;
  const scale = Math.min((view.width - (scene.ground ? 70 : 170)) / (right - left || 1), (view.height - 36) / (bottom - top || 1));
  return (x, y) => ({ x: (x - (left + right) / 2) * scale, y: (y - (top + bottom) / 2) * scale });
}

function throughCamera(point, { width, height, camera }) {
  const x = rounded((point.x - camera.x) * camera.scale + width / 2);
  const y = rounded((point.y - camera.y) * camera.scale + height / 2);
  return { x, y, text: `${x} ${y}` };
}

// `dragged` holds the places of nodes that were moved by hand, by position in the node table.
function nodePoints(scene, view, dragged = {}) {
  const fit = fitting(scene, view);
  return scene.nodes.id.map((_, at) => throughCamera(dragged[at] || fit(scene.nodes.x[at], scene.nodes.y[at]), view));
}

function groundShapes(scene, points, view) {
  const fit = fitting(scene, view);
  const outlines = (scene.outlines || []).map((line) => {
    const steps = [];
    for (let at = 0; at < line.length; at += 2) steps.push(throughCamera(fit(line[at], line[at + 1]), view).text);
    return { path: `M${steps.join("L")}`, stroke: "#8A8A8A", width: 0.8, opacity: 0.7 };
  });
  return [...outlines, ...(scene.ground || []).flatMap((layer) => lineShapes(layer, points))];
}

function foregroundShapes(scene, points, view, theme) {
  const paths = scene.looks.map(() => []);
  const steps = scene.looks.map(({ shape, size }) => markSteps(shape, size));
  scene.nodes.look.forEach((look, at) => {
    const { x, y, text } = points[at];
    const isSeen = x > -20 && y > -20 && x < view.width + 20 && y < view.height + 20;
    if (isSeen) paths[look].push(`M${text}${steps[look]}`);
  });
  // Marks of one look make one path, unless their outlines would then show through each other.
  const marks = scene.looks.flatMap((look, at) => {
    const joined = look.outlined || !paths[at].length ? paths[at] : [paths[at].join("")];
    return joined.map((path) => markShape(look, path, theme));
  });
  const chosen = scene.nodes.id.indexOf(scene.chosen);
  if (chosen >= 0) {
    const path = markPath("dot", points[chosen].x, points[chosen].y, scene.looks[scene.nodes.look[chosen]].size + 5);
    marks.push({ path, stroke: theme.ink, width: 2 });
  }
  const edges = scene.layers.flatMap((layer) => lineShapes(layer, points));
  return [...edges, ...marks, ...labelShapes(scene, points, view, theme)];
}

function distanceToSegment(point, from, to) {
  const [across, down] = [to.x - from.x, to.y - from.y];
  const along = ((point.x - from.x) * across + (point.y - from.y) * down) / (across ** 2 + down ** 2 || 1);
  const share = Math.min(Math.max(along, 0), 1);
  return Math.hypot(from.x + share * across - point.x, from.y + share * down - point.y);
}

// What lies under the pointer: a node, or else an edge that has a tip.
function networkHit(scene, points, pointer) {
  const { id, name, look } = scene.nodes;
  let [hit, least] = [null, 5];
  points.forEach((point, at) => {
    const distance = Math.hypot(point.x - pointer.x, point.y - pointer.y) - scene.looks[look[at]].size;
    if (distance < least) [hit, least] = [{ node: id[at], tip: name[at] }, distance];
  });
  if (hit) return hit;
  for (const { pairs, tips } of scene.layers.filter((layer) => layer.tips)) {
    tips.forEach((tip, at) => {
      const [one, other] = [pairs[2 * at], pairs[2 * at + 1]];
      const distance = distanceToSegment(pointer, points[one], points[other]);
      if (distance < least) [hit, least] = [{ pair: [id[one], id[other]], tip: `${name[one]} – ${name[other]}: ${tip}` }, distance];
    });
  }
  return hit;
}
