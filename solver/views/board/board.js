// Python owns the graph: the board draws it and reports edits. A real button lies over each vertex.

import { freshContext, strokeLine, watchTheme } from "../assets/canvas.js";
import { fitScene, hasLongNames, paintLinks, paintVertices } from "../assets/scene.js";

// Fixed, so that no vertex moves when the others change in size or number.
const MARGIN = 46;
const FIRST_RESEND_MS = 1500;
// A press that travels less is a click. A vertex this near another's row or column joins it.
const DRAG_PIXELS = { mouse: 5, other: 10 };
const ALIGN_PIXELS = 7;
const ARROWS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
const ARROW_STEP = 0.02;
// Arrow keys that follow each other more quickly make one move, which one Undo takes back.
const ARROW_PAUSE_MS = 600;
const HINTS = {
  idle: "Click empty space to add a vertex. Drag a vertex to move it, or click it to set its weight or name. Click two vertices to add or remove their edge.",
  selected:
    "Type a weight, or move this vertex with the arrow keys. Click another vertex to add or remove their edge. Click empty space to finish.",
  picking:
    "Click a vertex to add it to the start clique, or to remove it. To finish, press “Pick start clique” again.",
};

const placeOf = (vertex) => [vertex.x, vertex.y];
const samePlace = (a, b) => Boolean(a && b) && a[0] === b[0] && a[1] === b[1];
const inSquare = (place) =>
  place.map((value) => Number(Math.min(Math.max(value, 0), 1).toFixed(4)));

// So that typing replaces the value. In WebKit the click that gives the focus undoes a selection.
function selectOnEntry(input) {
  input.onfocus = () => input.select();
  input.onmousedown = (event) => {
    if (input.matches(":focus")) return;
    event.preventDefault();
    input.focus();
  };
}

class Board {
  // Edits are sent again until Python confirms them, since Streamlit merges quick reruns.
  pending = [];
  selected = null;
  picking = false;
  buttons = []; // one for each vertex, in their order
  grip = null; // the press on a vertex, which may become a drag
  moving = null; // a move that is shown but not yet sent

  constructor(root) {
    this.root = root;
    this.surface = this.part("surface");
    this.part("undo").onclick = () => this.send({ kind: "undo" });
    this.part("blank").onclick = () => this.clear();
    this.part("pick").onclick = () => this.setPicking(!this.picking);
    this.part("remove").onclick = () => this.removeSelected();
    for (const kind of ["name", "weight"]) {
      const input = this.part(kind);
      input.onchange = () =>
        this.selected && this.send({ kind, at: this.selected, text: input.value });
      selectOnEntry(input);
    }
    this.surface.querySelector("canvas").onclick = (event) => this.clickSpace(event);
    this.surface.onpointerdown = (event) => this.grab(event);
    this.surface.onpointermove = (event) => {
      this.drag(event);
      this.point([event.clientX, event.clientY]);
    };
    this.surface.onpointerup = (event) => this.release(event);
    this.surface.onpointercancel = () => this.abandonMove();
    this.surface.onpointerleave = () => this.point(null);
    // On an iPad a tap elsewhere leaves the focus in the field, and so would not commit it.
    root.addEventListener(
      "click",
      ({ target }) => target.closest("label") || root.querySelector("input:focus")?.blur(),
      true,
    );
    root.onkeydown = (event) => this.press(event);
    new ResizeObserver(() => this.paint()).observe(this.surface);
    watchTheme(root, () => this.paint());
  }

  part(name) {
    return this.root.querySelector(`.${name}`);
  }

  update(data, report) {
    const answered = data.done !== this.data?.done || data.says !== this.data?.says;
    Object.assign(this, { data, report });
    this.pending = this.pending.filter((edit) => edit.number > data.done);
    if (answered) this.says = data.says;
    if (!this.selection()) this.selected = null;
    this.show();
  }

  // A new or moved vertex shows, and can be clicked, before Python has answered.
  vertices() {
    const blank = { name: "", weight: "", exactWeight: "", title: "", role: "other", flags: [] };
    const vertices = this.data.scene.vertices.map((vertex) => ({ ...vertex }));
    for (const { kind, at, to } of this.pending) {
      if (kind === "add") vertices.push({ ...blank, x: at[0], y: at[1] });
      const moved = kind === "move" && vertices.find((each) => samePlace(placeOf(each), at));
      if (moved) [moved.x, moved.y] = to;
    }
    return vertices;
  }

  selection() {
    return this.vertices().find((vertex) => samePlace(placeOf(vertex), this.selected));
  }

  send(edit) {
    this.finishMove();
    const number = (this.pending.at(-1)?.number ?? this.data.done) + 1;
    this.pending = [...this.pending, { ...edit, number }];
    this.says = "";
    this.deliver(FIRST_RESEND_MS);
    this.show();
  }

  // Each wait is longer, or a slow rerun would be interrupted for ever.
  deliver(wait) {
    clearTimeout(this.resending);
    if (!this.pending.length || !this.root.isConnected) return;
    this.report(this.pending);
    this.resending = setTimeout(() => this.deliver(2 * wait), wait);
  }

  select(place) {
    Object.assign(this, { selected: place, says: "" });
    this.show();
  }

  setPicking(picking) {
    this.picking = picking;
    this.select(null);
  }

  clear() {
    this.setPicking(false);
    this.send({ kind: "blank" });
  }

  removeSelected() {
    this.send({ kind: "remove", at: this.selected });
    this.deselect();
  }

  deselect() {
    this.surface.focus({ preventScroll: true }); // which also commits what was typed
    this.select(null);
  }

  // The place at a pixel of the window, in line with any of the `others` that it nearly is.
  placeAt(pixel, others) {
    const { left, top } = this.surface.querySelector("canvas").getBoundingClientRect();
    const sides = [this.surface.clientWidth, this.surface.clientHeight];
    const place = [pixel[0] - left, pixel[1] - top].map((offset, axis) => {
      const side = sides[axis] - 2 * MARGIN;
      const share = (offset - MARGIN) / side;
      const lines = others.map((other) => other[axis]);
      return lines.find((line) => Math.abs(line - share) * side < ALIGN_PIXELS) ?? share;
    });
    return inSquare(place);
  }

  clickSpace({ clientX, clientY }) {
    if (this.selected || this.picking) return this.select(null);
    this.send({ kind: "add", at: this.placeAt([clientX, clientY], this.vertices().map(placeOf)) });
  }

  grab({ target, button, isPrimary, pointerId, clientX, clientY }) {
    if (!isPrimary) return;
    this.finishMove();
    this.wasDragged = false;
    const { left, top, width, height } = target.getBoundingClientRect();
    const offset = [left + width / 2 - clientX, top + height / 2 - clientY];
    const grip = { at: target.place, pointerId, from: [clientX, clientY], offset };
    this.grip = target.place && button === 0 ? grip : null;
  }

  drag({ pointerId, pointerType, buttons, clientX, clientY }) {
    if (this.grip?.pointerId !== pointerId || (pointerType === "mouse" && !buttons)) return;
    const { at, from, offset } = this.grip;
    const way = Math.hypot(clientX - from[0], clientY - from[1]);
    if (!this.wasDragged && way < (DRAG_PIXELS[pointerType] ?? DRAG_PIXELS.other)) return;
    this.surface.setPointerCapture(pointerId);
    const others = this.vertices()
      .map(placeOf)
      .filter((place) => !samePlace(place, at));
    this.moving = { at, to: this.placeAt([clientX + offset[0], clientY + offset[1]], others) };
    this.wasDragged = true;
    this.select(null);
  }

  release({ pointerId }) {
    if (this.grip?.pointerId !== pointerId) return;
    this.grip = null;
    this.finishMove();
  }

  nudge(at, [dx, dy], step) {
    if (!samePlace(at, this.moving?.at)) this.finishMove();
    const [x, y] = this.moving?.to ?? at;
    this.moving = { at, to: inSquare([x + dx * step, y + dy * step]) };
    clearTimeout(this.pausing);
    this.pausing = setTimeout(() => this.finishMove(), ARROW_PAUSE_MS);
    this.paint();
  }

  finishMove() {
    const { moving } = this;
    clearTimeout(this.pausing);
    this.moving = null;
    if (!moving || samePlace(moving.at, moving.to)) return;
    if (samePlace(moving.at, this.selected)) this.selected = moving.to;
    this.send({ kind: "move", ...moving });
  }

  abandonMove() {
    this.grip = this.moving = null;
    this.paint();
  }

  clickVertex(place) {
    if (this.picking) return this.send({ kind: "start", at: place });
    if (!this.selected) return this.select(place);
    if (!samePlace(place, this.selected)) this.send({ kind: "edge", at: this.selected, to: place });
    this.select(null);
  }

  press(event) {
    event.stopPropagation(); // or Streamlit would take letters for its shortcuts
    const { key, target } = event;
    const movable = this.selected ?? target.place;
    if (key === "Escape") this.abandonMove();
    else if (!(key in ARROWS) && key !== "Shift") this.finishMove();
    if (target.matches("input")) {
      if (key === "Escape") target.value = target.defaultValue;
      if (key === "Escape" || key === "Enter") this.deselect();
    } else if (key === "z" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.send({ kind: "undo" });
    } else if (key === "Escape") this.setPicking(false);
    else if (key in ARROWS && movable) {
      event.preventDefault();
      this.nudge(movable, ARROWS[key], ARROW_STEP * (event.shiftKey ? 5 : 1));
    } else if (this.selected && ["Delete", "Backspace"].includes(key)) this.removeSelected();
    else if (this.selected && /^[\d.,-]$/.test(key)) this.part("weight").focus();
  }

  point(pointer) {
    this.pointer = pointer;
    if (this.selected) this.paint();
  }

  show() {
    const vertex = this.selection();
    this.root.classList.toggle("picking", this.picking);
    this.root.setAttribute("aria-busy", this.pending.length > 0);
    this.part("pick").setAttribute("aria-pressed", this.picking);
    this.part("undo").disabled = !this.data.canUndo && !this.pending.length;
    this.part("vertex").hidden = !vertex;
    for (const [kind, value] of [
      ["name", vertex?.name],
      ["weight", vertex?.exactWeight],
    ]) {
      const input = this.part(kind);
      const waiting = this.pending.findLast(
        (edit) => edit.kind === kind && samePlace(edit.at, this.selected),
      );
      if (!input.matches(":focus")) input.value = input.defaultValue = waiting?.text ?? value ?? "";
    }
    const about = vertex?.title ? `${vertex.title}. ` : ""; // its tooltip, which a finger never sees
    this.part("says").textContent =
      this.says || about + HINTS[this.picking ? "picking" : vertex ? "selected" : "idle"];
    this.part("says").classList.toggle("refused", Boolean(this.says));
    this.paint();
  }

  paint() {
    const { surface } = this;
    const style = getComputedStyle(this.root);
    const vertices = this.vertices();
    const scene = { ...this.data.scene, vertices };
    const colours = { ink: style.color, paper: style.getPropertyValue("--st-background-color") };
    const theme = {
      ...this.data.theme,
      ...colours,
      namesBeneath: hasLongNames(vertices, this.data.theme),
    };
    const radius = Math.min(Math.max(fitScene(scene, theme, surface).radius, 13), 26);
    const pixel = (vertex) => {
      const [x, y] = samePlace(placeOf(vertex), this.moving?.at) ? this.moving.to : placeOf(vertex);
      return [
        MARGIN + x * (surface.clientWidth - 2 * MARGIN),
        MARGIN + y * (surface.clientHeight - 2 * MARGIN),
      ];
    };
    const spots = vertices.map((vertex) => {
      const [x, y] = pixel(vertex);
      return { ...vertex, x, y };
    });
    const ctx = freshContext(surface.querySelector("canvas"));
    paintLinks(ctx, theme, scene, spots, 1.3);
    const held = this.selection();
    if (held && this.pointer) {
      const { left, top } = surface.getBoundingClientRect();
      strokeLine(
        ctx,
        [pixel(held), [this.pointer[0] - left, this.pointer[1] - top]],
        theme.ink,
        1.5,
        [6, 5],
      );
    }
    paintVertices(ctx, theme, spots, radius);
    this.layButtons(vertices, pixel, radius);
  }

  // Buttons are reused, so that a vertex keeps the keyboard's focus when it moves.
  layButtons(vertices, pixel, radius) {
    for (const button of this.buttons.splice(vertices.length)) button.remove();
    for (const [index, vertex] of vertices.entries()) {
      this.buttons[index] ??= this.surface.appendChild(document.createElement("button"));
      const [button, place] = [this.buttons[index], placeOf(vertex)];
      button.place = place;
      // A drag may end in a click. One by the keyboard has the `detail` 0.
      button.onclick = ({ detail }) => (detail && this.wasDragged) || this.clickVertex(place);
      const [left, top] = pixel(vertex);
      button.style.cssText = `left: ${left}px; top: ${top}px; width: ${2 * radius}px; height: ${2 * radius}px`;
      button.title = vertex.title;
      button.setAttribute("aria-label", `Vertex ${vertex.name}`);
      button.setAttribute("aria-pressed", samePlace(place, this.selected));
    }
  }
}

// Streamlit calls this on every rerun.
export function render({ parentElement, data, setTriggerValue }) {
  const root = parentElement.querySelector(".board");
  root.board ??= new Board(root);
  root.board.update(data, (edits) => setTriggerValue("edits", edits));
}
