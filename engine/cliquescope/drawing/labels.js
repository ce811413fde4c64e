// Names as room allows. Each takes the first free spot near its node, and never covers a node or another name.
const [MINOR, LEADING] = [1, 3];
const MOST_TRIED = 300;
const FEW_NODES = 60;
const MOST_LEADING = 14; // In a crowd, more would hide the picture.
const MOST_BESIDE_CLUSTERS = 3;
const DISTANCES = [0, 14, 30, 50];
const CLEARANCE = 9; // A name that stands off must not seem to be that of a nearer node.
const AT_ANY_COST = { distances: [...DISTANCES, 70, 95, 120, 150], clearance: 3 };
const GRID_PIXELS = 32;

const widened = ({ left, right, top, bottom }, by) => ({
  left: left - by,
  right: right + by,
  top: top - by,
  bottom: bottom + by,
});

const labelText = (nodes, at) => nodes.name[at] + (nodes.suffix?.[at] || "");

// Boxes in a grid, so that a new one is compared only with those near it.
class Boxes {
  cells = new Map();

  *keys({ left, right, top, bottom }) {
    for (let column = Math.floor(left / GRID_PIXELS); column * GRID_PIXELS <= right; column++) {
      for (let row = Math.floor(top / GRID_PIXELS); row * GRID_PIXELS <= bottom; row++) yield 4096 * column + row;
    }
  }

  add(box) {
    for (const key of this.keys(box)) {
      if (this.cells.has(key)) this.cells.get(key).push(box);
      else this.cells.set(key, [box]);
    }
  }

  meets({ left, right, top, bottom }) {
    const overlaps = (other) => left < other.right && other.left < right && top < other.bottom && other.top < bottom;
    for (const key of this.keys({ left, right, top, bottom })) if (this.cells.get(key)?.some(overlaps)) return true;
    return false;
  }
}

// Each spot is the offset of the label's centre, in halves of its width and height, and a distance from the node.
function spotsFor(outward, distances) {
  const across = [outward, -outward, 0, 0, outward, outward, -outward, -outward];
  const down = [0, 0, -1, 1, -1, 1, -1, 1];
  return distances.flatMap((distance) => across.map((_, at) => [across[at], down[at], distance]));
}

class Labeller {
  shapes = [];
  marks = new Boxes();
  names = new Boxes();

  constructor(scene, points, view, theme) {
    Object.assign(this, { scene, points, view, theme });
  }

  radius(at) {
    return this.scene.looks[this.scene.nodes.look[at]].size;
  }

  boxOf(at) {
    const { x, y } = this.points[at];
    return widened({ left: x, right: x, top: y, bottom: y }, this.radius(at));
  }

  // A name is cut short only if it has no room whole. `apart` keeps it that far from other names.
  write(at, name, style) {
    const rooms = [Number.POSITIVE_INFINITY, this.view.width / 4.5];
    const texts = new Set(rooms.map((room) => fitted(name, room, style.size, style.bold)));
    return [...texts].some((text) => this.writeWhole(at, text, style));
  }

  writeWhole(at, text, { size, bold, distances = [0], clearance = CLEARANCE, apart = 0, opacity = 1 }) {
    const { view, theme } = this;
    const [halfWidth, halfHeight] = [textWidth(text, size, bold) / 2 + 1, 0.54 * size];
    const point = this.points[at];
    for (const [across, down, distance] of spotsFor(point.x < view.width / 2 - 1 ? -1 : 1, distances)) {
      const gap = this.radius(at) + 2 + distance;
      const [x, y] = [point.x + across * (halfWidth + gap), point.y + down * (halfHeight + gap)];
      const box = { left: x - halfWidth, right: x + halfWidth, top: y - halfHeight, bottom: y + halfHeight };
      if (box.left < 0 || box.top < 0 || box.right > view.width || box.bottom > view.height) continue;
      if (this.marks.meets(distance ? widened(box, clearance) : box) || this.names.meets(widened(box, apart))) continue;
      if (distance) {
        const path = `M${point.text}l${across * gap} ${down * gap}`;
        this.shapes.unshift({ path, stroke: theme.ink, width: 0.8, opacity: 0.75 });
      }
      this.names.add(box);
      this.shapes.push({ text, x, y, size, bold, box, anchor: "middle", fill: theme.ink, halo: theme.paper, opacity });
      return true;
    }
    return false;
  }
}

function nameCrowd(labeller, inView, rank) {
  const { nodes, clusters = [] } = labeller.scene;
  const isSeen = new Set(inView);
  const write = (at, style) => labeller.write(at, labelText(nodes, at), style);
  const strong = { size: 13, bold: true, distances: DISTANCES };
  for (const at of inView.filter((at) => rank(at) > LEADING)) write(at, { ...strong, ...AT_ANY_COST });
  for (const [at, text] of clusters) if (isSeen.has(at)) labeller.write(at, text, { ...strong, size: 12, apart: 3 });
  let left = clusters.length ? MOST_BESIDE_CLUSTERS : MOST_LEADING;
  for (const at of inView.slice(0, MOST_TRIED)) {
    if (rank(at) === LEADING && left) left -= write(at, { size: 12, distances: DISTANCES, apart: 2 });
    else if (rank(at) < LEADING && !clusters.length) write(at, { size: 11, apart: 22, opacity: 0.8 });
  }
}

// biome-ignore lint/correctness/noUnusedVariables: the scripts are joined into one, and network.js calls it.
function labelShapes(scene, points, view, theme) {
  const { nodes } = scene;
  const labeller = new Labeller(scene, points, view, theme);
  const rank = (at) => (nodes.id[at] === scene.chosen ? LEADING + 2 : nodes.naming[at]);
  const isInView = ({ x, y }) => x > 0 && y > 0 && x < view.width && y < view.height;
  const inView = [...nodes.id.keys()].filter((at) => isInView(points[at]));
  inView.sort((one, other) => rank(other) - rank(one) || nodes.weight?.[other] - nodes.weight?.[one] || 0);
  for (const at of inView) labeller.marks.add(labeller.boxOf(at));
  const isWide = scene.type === "wide";
  if (isWide && inView.length > FEW_NODES && scene.ground) {
    nameCrowd(labeller, inView, rank);
    return labeller.shapes;
  }
  const size = isWide || nodes.id.length > 36 ? 12 : nodes.id.length > 20 ? 14 : 15;
  for (const at of inView) {
    const [bold, distances] = [rank(at) >= LEADING, isWide || rank(at) >= LEADING ? DISTANCES : [0]];
    labeller.write(at, labelText(nodes, at), { size, bold, distances, opacity: rank(at) === MINOR ? 0.8 : 1 });
  }
  return labeller.shapes;
}
