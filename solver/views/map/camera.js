// Which part of the map the canvas shows, and the gestures that change it.

const MARGIN = 12;
const CLOSEST = 20000;

// `whole` and the other boxes are [left, top, right, bottom]. `moved` is called after each change.
export class Camera {
  constructor(canvas, whole, moved) {
    Object.assign(this, { canvas, whole, moved, box: whole });
    this.followPointers();
    canvas.addEventListener("wheel", (event) => this.wheel(event), { passive: false });
    canvas.addEventListener("dblclick", (event) => this.zoom(2, event.offsetX, event.offsetY));
  }

  // A place p is at pixel p * scale + (x, y).
  view([left, top, right, bottom] = this.box) {
    const { clientWidth: width, clientHeight: height } = this.canvas;
    const room = (pixels) => Math.max(pixels - 2 * MARGIN, 1);
    const scale = Math.min(room(width) / (right - left), room(height) / (bottom - top));
    const x = (width - scale * (left + right)) / 2;
    const y = (height - scale * (top + bottom)) / 2;
    return { scale, x, y, width, height };
  }

  get magnification() {
    return this.view().scale / this.view(this.whole).scale;
  }

  show(box) {
    this.box = box;
    this.canvas.classList.toggle("zoomed", this.magnification > 1.01);
    this.moved();
  }

  zoom(factor, atX = this.canvas.clientWidth / 2, atY = this.canvas.clientHeight / 2) {
    if (this.magnification * factor <= 1.001) return this.show(this.whole);
    const { scale, x, y } = this.view();
    const fixed = [(atX - x) / scale, (atY - y) / scale];
    const allowed = Math.min(factor, CLOSEST / this.magnification);
    this.show(this.box.map((side, i) => fixed[i % 2] + (side - fixed[i % 2]) / allowed));
  }

  pan(...pixels) {
    const { scale } = this.view();
    this.show(this.box.map((side, i) => side - pixels[i % 2] / scale));
  }

  wheel(event) {
    if (event.deltaY >= 0 && this.magnification <= 1.001) return; // the page scrolls on
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
    this.zoom(Math.exp(-pixels / 300), event.offsetX, event.offsetY);
  }

  followPointers() {
    const down = new Map();
    const on = (name, act) => this.canvas.addEventListener(name, act);
    on("pointerdown", (event) => {
      down.set(event.pointerId, [event.offsetX, event.offsetY]);
      this.canvas.setPointerCapture(event.pointerId);
    });
    on("pointermove", ({ pointerId, offsetX: x, offsetY: y }) => {
      if (!down.has(pointerId)) return;
      const [fromX, fromY] = down.get(pointerId);
      const other = [...down].find(([id]) => id !== pointerId)?.[1];
      down.set(pointerId, [x, y]);
      if (!other) return this.pan(x - fromX, y - fromY);
      const apart = (fingerX, fingerY) => Math.hypot(fingerX - other[0], fingerY - other[1]) || 1;
      this.zoom(apart(x, y) / apart(fromX, fromY), ...other);
    });
    for (const end of ["pointerup", "pointercancel"]) on(end, (e) => down.delete(e.pointerId));
  }
}
