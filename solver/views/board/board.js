// Python owns the graph: the board draws it and reports edits. A real button lies over each vertex.

import { freshContext, strokeLine, watchTheme } from "../assets/canvas.js";
import { fitScene, hasLongNames, paintLinks, paintVertices } from "../assets/scene.js";

// Fixed, so that no vertex moves when the others change in size or number.
const MARGIN = 46;
const FIRST_RESEND_MS = 1500;
const HINTS = {
  idle: "Click empty space to add a vertex. Click two vertices to add or remove their edge, or one to set its weight or name.",
  selected:
    "Click another vertex to add or remove the edge, or type a weight. Click empty space to finish.",
  picking:
    "Click vertices to put them into the start clique or take them out. Press the button again to go on drawing.",
};

const placeOf = (vertex) => [vertex.x, vertex.y];
const samePlace = (a, b) => Boolean(a && b) && a[0] === b[0] && a[1] === b[1];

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
  buttons = new Map();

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
    this.surface.onpointermove = (event) => this.point([event.clientX, event.clientY]);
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

  // A new vertex shows, and can be clicked, before Python has named it.
  vertices() {
    const blank = { name: "", weight: "", exactWeight: "", title: "", role: "other", flags: [] };
    const added = this.pending.filter((edit) => edit.kind === "add");
    return [...this.data.scene.vertices, ...added.map(({ at: [x, y] }) => ({ ...blank, x, y }))];
  }

  selection() {
    return this.vertices().find((vertex) => samePlace(placeOf(vertex), this.selected));
  }

  send(edit) {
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

  clickSpace({ offsetX, offsetY }) {
    if (this.selected || this.picking) return this.select(null);
    const share = (pixel, size) => Math.min(Math.max((pixel - MARGIN) / (size - 2 * MARGIN), 0), 1);
    const at = [
      share(offsetX, this.surface.clientWidth),
      share(offsetY, this.surface.clientHeight),
    ];
    this.send({ kind: "add", at: at.map((value) => Number(value.toFixed(4))) });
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
    if (target.matches("input")) {
      if (key === "Escape") target.value = target.defaultValue;
      if (key === "Escape" || key === "Enter") this.deselect();
    } else if (key === "z" && (event.ctrlKey || event.metaKey)) {
      event.preventDefault();
      this.send({ kind: "undo" });
    } else if (key === "Escape") this.setPicking(false);
    else if (this.selected && ["Delete", "Backspace"].includes(key)) this.removeSelected();
    else if (this.selected && /^\d$/.test(key)) this.part("weight").focus();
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
    const pixel = ({ x, y }) => [
      MARGIN + x * (surface.clientWidth - 2 * MARGIN),
      MARGIN + y * (surface.clientHeight - 2 * MARGIN),
    ];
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

  // Buttons last as long as their vertices, so that the keyboard's focus does too.
  layButtons(vertices, pixel, radius) {
    const stale = new Set(this.buttons.keys());
    for (const vertex of vertices) {
      const place = placeOf(vertex);
      if (!this.buttons.has(String(place))) {
        const button = this.surface.appendChild(document.createElement("button"));
        button.onclick = () => this.clickVertex(place);
        this.buttons.set(String(place), button);
      }
      stale.delete(String(place));
      const button = this.buttons.get(String(place));
      const [left, top] = pixel(vertex);
      button.style.cssText = `left: ${left}px; top: ${top}px; width: ${2 * radius}px; height: ${2 * radius}px`;
      button.title = vertex.title;
      button.setAttribute("aria-label", `Vertex ${vertex.name}`);
      button.setAttribute("aria-pressed", samePlace(place, this.selected));
    }
    for (const key of stale) {
      this.buttons.get(key).remove();
      this.buttons.delete(key);
    }
  }
}

// Streamlit calls this on every rerun.
export function render({ parentElement, data, setTriggerValue }) {
  const root = parentElement.querySelector(".board");
  root.board ??= new Board(root);
  root.board.update(data, (edits) => setTriggerValue("edits", edits));
}
