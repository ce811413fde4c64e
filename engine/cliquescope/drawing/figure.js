// The interactive figure around a scene. vis-network pans, zooms and drags; the shapes are painted here.
const FIGURE_STYLE = `
.group-drawing { display: flex; flex-direction: column; position: relative; outline: none }
.group-drawing:fullscreen { background: var(--st-background-color, #fff); padding: 12px; height: 100vh !important }
.group-drawing header { display: flex; gap: 4px; align-items: start; flex-wrap: wrap; justify-content: end }
.group-drawing header b { flex: 1 1 130px; overflow-wrap: anywhere }
.group-drawing header span { display: flex; gap: 4px }
.group-drawing button { border: 1px solid #8888; border-radius: 6px; background: none; color: inherit; font: inherit;
  font-size: 13px; padding: 0 7px; cursor: pointer; white-space: nowrap }
.group-drawing .stage { flex: 1; min-height: 0; position: relative; overflow: hidden; border-radius: 6px; outline: none }
.group-drawing .stage > * { position: absolute; inset: 0 }
.group-drawing .stage > canvas { width: 100%; height: 100%; transform-origin: 0 0; pointer-events: none }
.group-drawing .stage:focus-within { box-shadow: 0 0 0 1px #8888 }
.group-drawing .stage:focus-visible { box-shadow: 0 0 0 2px #2B8CCB }
.group-drawing .stage :focus { outline: none }
.group-drawing .stage:not(:focus-within) * { touch-action: pan-y !important }
.group-drawing footer { display: flex; flex-wrap: wrap; gap: 0 10px; font-size: 13px; line-height: 18px }
.group-drawing footer canvas { vertical-align: middle }
.group-drawing .tip { position: absolute; z-index: 5; padding: 2px 8px; border-radius: 4px; background: #222; color: #fff;
  font-size: 13px; pointer-events: none; max-width: 60% }`;
const LEAST_HEIGHT = 300;
const REST_MILLISECONDS = 140;
const KEY_STEPS = {
  ArrowLeft: [-40, 0, 1], ArrowRight: [40, 0, 1], ArrowUp: [0, -40, 1], ArrowDown: [0, 40, 1],
  "+": [0, 0, 1.25], "=": [0, 0, 1.25], "-": [0, 0, 0.8],
};
const STILL_CAMERA = { x: 0, y: 0, scale: 1 };

function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

// The height that takes an element to the window's foot, less `reserve`, as if the page were not scrolled.
function heightToFoot(target, reserve, least) {
  let top = target.getBoundingClientRect().top;
  for (let above = target.parentElement; above; above = above.parentElement) top += above.scrollTop;
  const isStacked = top > innerHeight - least / 2;
  return Math.round(isStacked ? Math.min(0.8 * innerHeight, 1.3 * innerWidth) : Math.max(innerHeight - top - reserve, least));
}

class Figure {
  // `onPick` gets {node} or {pair} for a click, and {print} if a figure for print is on offer and is asked for.
  constructor(parent, onPick = () => {}, offersPrint = false) {
    const button = (textContent, title, onclick) => element("button", { textContent, title, onclick });
    const toggleFullScreen = () => (document.fullscreenElement ? document.exitFullscreen() : this.root.requestFullscreen());
    this.title = element("b");
    this.fitButton = button("Fit", "Undo zooming and panning", () => this.look(this.openingCamera()));
    const buttons = element("span", {}, this.fitButton, button("Full screen", "", toggleFullScreen));
    if (offersPrint) buttons.append(button("Figure", "Save a figure for a paper", () => onPick({ print: true })));
    const header = element("header", {}, this.title, buttons);
    this.groundCanvas = element("canvas");
    this.canvas = element("canvas");
    const controls = element("div");
    const about = { role: "application", ariaLabel: "The drawing. Arrow keys move it, and plus and minus zoom." };
    this.stage = element("div", { className: "stage", tabIndex: 0, ...about }, this.groundCanvas, this.canvas, controls);
    this.footer = element("footer");
    this.tip = element("div", { className: "tip", hidden: true });
    this.root = element("div", { className: "group-drawing", role: "figure" }, element("style", { textContent: FIGURE_STYLE }));
    this.root.append(header, this.stage, this.footer, this.tip);
    this.root.figure = this;
    parent.append(this.root);

    const options = { physics: false, layout: { improvedLayout: false }, interaction: { selectable: false } };
    this.network = new globalThis.vis.Network(controls, {}, options);
    controls.firstChild.tabIndex = -1;
    this.stage.addEventListener("keydown", (event) => this.steer(event));
    this.network.on("afterDrawing", () => this.follow());
    this.network.on("click", ({ pointer }) => {
      const { tip, ...picked } = this.hit(pointer.DOM) || {};
      if (picked.node !== undefined || picked.pair) onPick(picked);
    });
    // The wheel scrolls the page until the drawing has focus.
    const isZoomable = () => this.scene.type !== "matrix" && this.stage.matches(":focus-within");
    this.stage.addEventListener("wheel", (event) => isZoomable() || event.stopPropagation(), { capture: true });
    this.stage.addEventListener("pointerup", () => this.stage.focus({ preventScroll: true }));
    this.stage.addEventListener("mousedown", () => this.stage.focus({ preventScroll: true }));
    this.stage.onpointermove = (event) => this.hover(event);
    this.stage.onpointerleave = () => (this.tip.hidden = true);
    // No event tells of a new theme, or of a message that has pushed the figure down.
    this.watch = setInterval(() => this.refresh(), 200);
  }

  destroy() {
    clearInterval(this.watch);
    this.network.destroy();
    this.root.remove();
  }

  // A scene with a `height` gets it. Any other fills the window, less its `reserve`.
  show(scene) {
    this.isNewFrame = !scene.frame || scene.frame !== this.scene?.frame;
    this.scene = scene;
    this.title.textContent = scene.title;
    this.fitButton.hidden = scene.type === "matrix";
    const named = scene.names || scene.nodes.name.filter((_, at) => scene.type === "close" || scene.nodes.naming[at] >= LEADING);
    this.root.ariaLabel = named.slice(0, 200).join(", ") || scene.title;
    this.state = null;
    this.refresh();
    this.root.dataset.shown = Number(this.root.dataset.shown || 0) + 1;
  }

  refresh() {
    if (!this.scene || !this.root.isConnected) return;
    this.root.style.height = `${this.scene.height || heightToFoot(this.root, this.scene.reserve ?? 12, LEAST_HEIGHT)}px`;
    const style = getComputedStyle(this.root);
    this.theme = { ink: style.color, paper: style.getPropertyValue("--st-background-color") || "#fff" };
    const stateNow = () => JSON.stringify([this.theme, this.stage.clientWidth, this.stage.clientHeight]);
    if (stateNow() === this.state) return;
    this.showLegend();
    this.state = stateNow();
    const isResized = this.view?.width !== this.stage.clientWidth || this.view?.height !== this.stage.clientHeight;
    this.view = { width: this.stage.clientWidth, height: this.stage.clientHeight, camera: this.view?.camera || STILL_CAMERA };
    if (!this.view.width || !this.view.height) return;
    this.placeHandles();
    // Moving vis-network's camera makes it redraw, which new colours alone do not need.
    if (this.isNewFrame || this.handles || isResized) this.look(this.isNewFrame ? this.openingCamera() : this.view.camera);
    else this.paint();
    this.isNewFrame = false;
  }

  showLegend() {
    const { legend, leftOut = "" } = this.scene;
    const legendState = JSON.stringify([legend, this.theme]);
    if (legendState !== this.legendState) this.footer.replaceChildren(...legend.map((entry) => this.legendElement(entry)), element("i"));
    this.footer.lastChild.textContent = leftOut;
    this.legendState = legendState;
  }

  legendElement(entry) {
    const sample = element("canvas", { width: sampleWidth(entry), height: 16 });
    if (entry.color) paintShapes(sample.getContext("2d"), [sampleShape(entry, 0, 8, this.theme)]);
    return element("span", {}, sample, entry.text);
  }

  // Unseen nodes, by which a close scene's nodes are dragged.
  placeHandles() {
    const { type, nodes } = this.scene;
    if (type !== "close" && !this.handles) return;
    const fit = type === "close" && fitting(this.scene, this.view);
    const unseen = { shape: "dot", size: 10, borderWidth: 0, color: "transparent", chosen: false };
    const handles = fit ? nodes.id.map((_, id) => ({ id, ...fit(nodes.x[id], nodes.y[id]), ...unseen })) : [];
    this.handles = handles.length;
    this.network.setData({ nodes: handles, edges: [] });
  }

  // A scene may name the bounds of the part that it opens on.
  openingCamera() {
    if (!this.scene.focus) return STILL_CAMERA;
    const fit = fitting(this.scene, this.view);
    const [from, to] = [fit(...this.scene.focus.slice(0, 2)), fit(...this.scene.focus.slice(2))];
    const scale = Math.min((this.view.width - 90) / (to.x - from.x || 1), (this.view.height - 50) / (to.y - from.y || 1), 400);
    return { x: (from.x + to.x) / 2, y: (from.y + to.y) / 2, scale: Math.max(scale, 1) };
  }

  look(camera) {
    this.view.camera = camera;
    this.network.setSize(`${this.view.width}px`, `${this.view.height}px`);
    this.network.moveTo({ position: { x: camera.x, y: camera.y }, scale: camera.scale });
    this.paint();
  }

  steer(event) {
    const [across, down, zoom] = KEY_STEPS[event.key] || [];
    if (!zoom || event.ctrlKey || event.metaKey || this.scene.type === "matrix") return;
    event.preventDefault();
    const { x, y, scale } = this.view.camera;
    this.look({ x: x + across / scale, y: y + down / scale, scale: scale * zoom });
  }

  // While the camera moves over a wide scene, its painted picture is only shifted. It is painted anew at rest.
  follow() {
    if (!this.painted || this.scene.type === "matrix") return;
    const [from, to] = [this.painted, { ...this.network.getViewPosition(), scale: this.network.getScale() }];
    const hasMoved = Math.abs(to.x - from.x) + Math.abs(to.y - from.y) > 0.6 / to.scale || to.scale !== from.scale;
    if (hasMoved) this.view.camera = to;
    if (hasMoved) clearTimeout(this.lateGround);
    if (this.scene.type === "close") return this.paint();
    if (!hasMoved) return;
    const corner = throughCamera({ x: from.x - this.view.width / 2 / from.scale, y: from.y - this.view.height / 2 / from.scale }, this.view);
    const transform = `translate(${corner.x}px, ${corner.y}px) scale(${to.scale / from.scale})`;
    this.canvas.style.transform = this.groundCanvas.style.transform = transform;
    clearTimeout(this.rest);
    this.rest = setTimeout(() => this.paint(), REST_MILLISECONDS);
  }

  // Two functions that give shapes: the ground's, which seldom change, and the rest.
  painters(view, theme, dragged) {
    if (this.scene.type === "matrix") return { ground: () => [], rest: () => matrixShapes(this.scene, view, theme) };
    const points = nodePoints(this.scene, view, dragged);
    return { points, ground: () => groundShapes(this.scene, points, view), rest: () => foregroundShapes(this.scene, points, view, theme) };
  }

  paint() {
    const { points, ground, rest } = this.painters(this.view, this.theme, this.handles ? this.network.getPositions() : {});
    this.paintGround(ground);
    this.shapes = rest();
    this.paintOn(this.canvas, this.shapes);
    this.canvas.style.transform = this.groundCanvas.style.transform = "";
    Object.assign(this, { points, painted: this.view.camera });
  }

  // Other surroundings at the same places can follow a moment later, so that a large graph's new colours come first.
  paintGround(shapes) {
    const { frame, groundKey, leftOut } = this.scene;
    const placing = JSON.stringify([frame, this.view]);
    const paint = () => {
      this.paintOn(this.groundCanvas, shapes());
      this.ground = { placing, groundKey };
    };
    clearTimeout(this.lateGround);
    if (placing !== this.ground?.placing) paint();
    else if (groundKey === this.ground.groundKey) return;
    else if (leftOut) this.lateGround = setTimeout(paint, REST_MILLISECONDS);
    else paint();
  }

  paintOn(canvas, shapes) {
    const size = { width: Math.round(this.view.width * devicePixelRatio), height: Math.round(this.view.height * devicePixelRatio) };
    if (canvas.width !== size.width || canvas.height !== size.height) Object.assign(canvas, size);
    const pen = canvas.getContext("2d");
    pen.resetTransform();
    pen.clearRect(0, 0, size.width, size.height);
    pen.scale(devicePixelRatio, devicePixelRatio);
    paintShapes(pen, shapes);
  }

  hit(pointer) {
    return this.scene.type === "matrix" ? matrixHit(this.scene, this.view, pointer) : networkHit(this.scene, this.points, pointer);
  }

  hover(event) {
    const [stage, root] = [this.stage.getBoundingClientRect(), this.root.getBoundingClientRect()];
    const hit = event.buttons ? null : this.hit({ x: event.clientX - stage.x, y: event.clientY - stage.y });
    const x = event.clientX - root.x;
    const side = x < root.width / 2 ? { left: `${x + 12}px`, right: "" } : { left: "", right: `${root.width - x + 12}px` };
    Object.assign(this.tip, { hidden: !hit, textContent: hit?.tip });
    Object.assign(this.tip.style, { ...side, top: `${event.clientY - root.y + 14}px` });
    this.stage.style.cursor = hit?.node !== undefined || (hit?.pair && this.scene.editable) ? "pointer" : "";
  }
}
