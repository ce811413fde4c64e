// Names as room allows. Each takes the first free spot beside its node, or is left for a closer zoom.
const [MINOR, LEADING] = [1, 3];
const LONGEST_LABEL = 24;
const MOST_TRIED = 500;
const FEW_NODES = 60;
const MOST_LEADING = 16; // In a crowd, more would hide the nodes that they name.
const [MOST_AROUND_A_KNOT, KNOT_PIXELS] = [4, 50];

const overlap = (one, other) =>
  one.left < other.right && other.left < one.right && one.top < other.bottom && other.top < one.bottom;

const widened = ({ left, right, top, bottom }, by) => ({ left: left - by, right: right + by, top: top - by, bottom: bottom + by });

function labelText(nodes, at, longest = LONGEST_LABEL) {
  return shortened(nodes.name[at], longest) + (nodes.suffix?.[at] || "");
}

// Each spot is the offset of the label's centre, in halves of its width and height, and a distance from the node.
function spotsFor(outward, mayStandOff) {
  const near = [[outward, 0], [-outward, 0], [0, -1], [0, 1], [outward, -1], [outward, 1], [-outward, -1], [-outward, 1]];
  return [0, ...(mayStandOff ? [16, 34] : [])].flatMap((distance) => near.map((spot) => [...spot, distance]));
}

function labelShapes(scene, points, view, theme) {
  const { nodes } = scene;
  const isWide = scene.type === "wide";
  const sizeOf = (at) => scene.looks[nodes.look[at]].size;
  const rank = (at) => (nodes.id[at] === scene.chosen ? LEADING + 1 : nodes.naming[at]);
  const inView = nodes.id.map((_, at) => at).filter((at) => {
    const { x, y } = points[at];
    return x > 0 && y > 0 && x < view.width && y < view.height;
  });
  inView.sort((one, other) => rank(other) - rank(one) || (nodes.weight?.[other] - nodes.weight?.[one] || 0));
  const isCrowded = isWide && inView.length > FEW_NODES;
  const boxOf = (at) => {
    const [{ x, y }, r] = [points[at], sizeOf(at)];
    return { left: x - r, right: x + r, top: y - r, bottom: y + r };
  };
  const marks = inView.filter((at) => !isCrowded || rank(at) >= LEADING).map(boxOf);
  const taken = [];
  const shapes = [];
  const leading = inView.filter((at) => rank(at) >= LEADING);
  const middle = isWide && leading.length ? leading.reduce((sum, at) => sum + points[at].x, 0) / leading.length : view.width / 2;
  const spread = (axis) => Math.max(...leading.map((at) => points[at][axis])) - Math.min(...leading.map((at) => points[at][axis]));
  const mostLeading = isCrowded && Math.max(spread("x"), spread("y")) < KNOT_PIXELS ? MOST_AROUND_A_KNOT : MOST_LEADING;
  for (const at of inView.slice(0, MOST_TRIED)) {
    const isMinor = isWide ? rank(at) < LEADING : rank(at) === MINOR;
    if (isCrowded && !isMinor && taken.length >= mostLeading) continue;
    // In a crowd, lesser names keep well apart, so that they do not hide the picture.
    const margin = isCrowded && isMinor ? 22 : 0;
    const around = widened(boxOf(at), margin);
    if (margin && taken.some((other) => overlap(around, other))) continue;
    const size = isWide ? (isMinor && isCrowded ? 11 : 13) : nodes.id.length > 36 ? 12 : nodes.id.length > 20 ? 14 : 15;
    const bold = isWide ? rank(at) >= LEADING : rank(at) > LEADING;
    const text = labelText(nodes, at, isCrowded ? 18 : Math.min(Math.max(Math.round(view.width / 28), 9), LONGEST_LABEL));
    const [halfWidth, halfHeight] = [textWidth(text, size, bold) / 2, 0.54 * size];
    const { x, y } = points[at];
    for (const [across, down, distance] of spotsFor(x < middle - 1 ? -1 : 1, rank(at) >= LEADING)) {
      const gap = sizeOf(at) + 3 + distance;
      const centre = { x: x + across * (halfWidth + gap), y: y + down * (halfHeight + gap) };
      const box = { left: centre.x - halfWidth - 1, right: centre.x + halfWidth + 1, top: centre.y - halfHeight, bottom: centre.y + halfHeight };
      const wide = widened(box, margin);
      if (box.left < 0 || box.top < 0 || box.right > view.width || box.bottom > view.height) continue;
      if (taken.some((other) => overlap(wide, other)) || marks.some((other) => overlap(box, other))) continue;
      if (distance) {
        const path = `M${points[at].text}l${across * gap} ${down * gap}`;
        shapes.unshift({ path, stroke: theme.ink, width: 0.7, opacity: 0.5 });
      }
      taken.push(box);
      shapes.push({ text, ...centre, size, bold, box, anchor: "middle", fill: theme.ink, halo: theme.paper, opacity: isMinor ? 0.8 : 1 });
      break;
    }
  }
  return shapes;
}
