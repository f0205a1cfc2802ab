// A clique in a disc, and vertices around it. Every line is an edge, and a band is several.
// A missing edge is never a line: the members that the chosen vertex lacks are crossed out.

import { bendAround } from "../assets/bends.js";
import { faded, strokeLine } from "../assets/canvas.js";
import { keepPainted, pageColours } from "../assets/framed.js";
import { beside, textWriter } from "../assets/names.js";
import { strokeLinks } from "../assets/scene.js";

const MOST_JOINED = 20; // members whose edges are drawn
const MOST_SPOKES = 24; // edges to the clique, before bands stand for them
const FEWEST_IN_BAND = 4;
const VERTEX_RADIUS = 10;
const CLEARANCE = 16;
const NEXT_ON_ARC = 60; // no vertex stands between two that are nearer than this
const REACH = 20;
const MARGIN = { x: 85, y: 22 };

const angleOf = ({ x, y }) => Math.atan2(y, x);
const distanceOf = ({ x, y }) => Math.hypot(x, y);

// For two vertices on one arc, whose edge must not run through those between them.
function outwardBend(u, v) {
  const length = Math.hypot(u.x - v.x, u.y - v.y);
  const middle = { x: (u.x + v.x) / 2, y: (u.y + v.y) / 2 };
  const reach = 2 * distanceOf(u) - distanceOf(middle) + 0.2 * length + 2 * CLEARANCE;
  const angle = angleOf(middle);
  return length < NEXT_ON_ARC ? null : { x: reach * Math.cos(angle), y: reach * Math.sin(angle) };
}

class Explorer {
  constructor(vertices, links, settings) {
    Object.assign(this, settings, { vertices, box: document.getElementById("graph") });
    this.links = links.map((ends) => ends.map((place) => vertices[place]));
    this.members = vertices.slice(0, this.size);
    this.places = vertices.map(({ id, x, y }) => [id, x, y]).join();
    const memberRadius = Math.min(VERTEX_RADIUS, 55 / Math.sqrt(this.size));
    vertices.forEach((vertex, place) => {
      const isMember = place < this.size;
      const radius = isMember ? memberRadius : VERTEX_RADIUS;
      Object.assign(vertex, { isMember, radius, touched: new Set() });
    });
    for (const [outsider, other] of this.links) if (other.isMember) outsider.touched.add(other);
    const spokes = vertices.reduce((sum, { touched }) => sum + touched.size, 0);
    const isCrowded = spokes > MOST_SPOKES || this.size > MOST_JOINED;
    this.banded = new Set(vertices.filter((v) => isCrowded && v.touched.size >= FEWEST_IN_BAND));
    this.hasRim = this.size > MOST_JOINED || this.banded.size > 0;
    this.byId = Object.fromEntries(vertices.map((vertex) => [vertex.id, vertex]));
    this.curves = [];

    this.network = new window.vis.Network(
      this.box,
      {},
      {
        physics: false,
        autoResize: false,
        layout: { improvedLayout: false },
        nodes: { shape: "dot", chosen: false, borderWidth: 1.5 },
        edges: { smooth: false, chosen: false },
        interaction: { dragNodes: false, selectable: false },
      },
    );
    this.data = { nodes: new window.vis.DataSet(), edges: new window.vis.DataSet() };
    this.network.setData(this.data);
    this.network.on("beforeDrawing", (ctx) => this.page && this.paintBeneath(ctx));
    this.network.on("afterDrawing", (ctx) => this.page && this.paintAbove(ctx));
    this.network.on("click", ({ pointer }) => this.click(pointer.DOM));
    this.network.on("doubleClick", () => this.fit());
    this.box.onpointermove = ({ clientX: x, clientY: y }) => {
      this.box.style.cursor = this.vertexAt({ x, y }) ? "pointer" : "";
    };
  }

  vertexAt(point) {
    const { x, y } = this.network.DOMtoCanvas(point);
    const away = (vertex) => Math.hypot(vertex.x - x, vertex.y - y);
    const nearest = this.vertices.reduce((best, each) => (away(each) < away(best) ? each : best));
    return away(nearest) <= Math.max(nearest.radius, REACH / this.network.getScale()) && nearest;
  }

  click(point) {
    const id = this.vertexAt(point)?.id ?? null;
    this.choose(id);
    window.parent.explorerBridge?.report(id);
  }

  choose(id) {
    this.chosen = this.vertices.find((vertex) => vertex.id === id);
    const edges = this.edges();
    this.curves = edges.filter(({ bend }) => bend);
    this.data.edges.clear();
    this.data.edges.add(
      edges
        .filter(({ bend }) => !bend)
        .map(({ ends: [from, to], colour, width }) => ({ from, to, color: colour, width })),
    );
    document.getElementById("cross").style.visibility = this.lacking().length ? "" : "hidden";
    this.network.redraw(); // also if there is no edge to change
  }

  lacking() {
    const touched = this.chosen?.touched;
    return touched?.size ? this.members.filter((member) => !touched.has(member)) : [];
  }

  hasBand(vertex) {
    const isSpelledOut = vertex === this.chosen && this.size <= MOST_JOINED;
    return this.banded.has(vertex) && !isSpelledOut;
  }

  edges() {
    const edges = [];
    const add = (u, v, colour, width, bend) =>
      edges.push({ ends: [u.id, v.id], colour, width, bend });
    if (this.size <= MOST_JOINED) {
      this.members.forEach((u, place) => {
        for (const v of this.members.slice(0, place)) add(u, v, this.colours.member, 1.5);
      });
    }
    const areOnOneArc = ([u, v]) => Math.abs(distanceOf(u) - distanceOf(v)) < 1;
    const arcOpacity = this.links.filter(areOnOneArc).length > 60 ? 0.2 : 0.45;
    for (const [u, v] of this.links) {
      if (v.isMember && this.hasBand(u) && v !== this.chosen) continue;
      const isArc = areOnOneArc([u, v]);
      const bend = isArc ? outwardBend(u, v) : bendAround(u, v, this.vertices, CLEARANCE);
      const grey = faded(this.colours.edge, isArc ? arcOpacity : 0.9);
      add(u, v, u === this.chosen || v === this.chosen ? this.page.ink : grey, 1.2, bend);
    }
    return edges;
  }

  paintBeneath(ctx) {
    for (const vertex of this.vertices.filter((each) => this.hasBand(each))) {
      const share = this.radius / distanceOf(vertex);
      const ends = [1, share].map((part) => [vertex.x * part, vertex.y * part]);
      const width = 4 + (8 * vertex.touched.size) / this.size;
      strokeLine(ctx, ends, faded(this.colours.edge, 0.55), width);
    }
    ctx.beginPath();
    ctx.arc(0, 0, this.radius, 0, 2 * Math.PI);
    ctx.fillStyle = faded(this.colours.member, this.size > MOST_JOINED ? 0.2 : 0.07);
    Object.assign(ctx, { strokeStyle: this.colours.member, lineWidth: 2 });
    ctx.fill();
    if (this.hasRim) ctx.stroke();
    strokeLinks(ctx, this.curves, this.byId);
  }

  paintAbove(ctx) {
    const { chosen, network, page } = this;
    const zoom = network.getScale();
    const at = (point) => network.canvasToDOM(point);
    const lacking = this.lacking();
    ctx.save();
    ctx.setTransform(window.devicePixelRatio, 0, 0, window.devicePixelRatio, 0, 0);
    for (const member of lacking) {
      const { x, y } = at(member);
      const arm = Math.max(member.radius * zoom, lacking.length > MOST_JOINED ? 2 : 6);
      for (const [colour, width] of Object.entries({
        [page.paper]: 6,
        [page.ink]: 3,
      })) {
        for (const slope of [1, -1]) {
          const ends = [-arm, arm].map((step) => [x + step, y + slope * step]);
          strokeLine(ctx, ends, colour, width * Math.min(arm / 6, 1));
        }
      }
    }
    if (chosen) {
      ctx.beginPath();
      ctx.arc(at(chosen).x, at(chosen).y, chosen.radius * zoom + 3, 0, 2 * Math.PI);
      Object.assign(ctx, { strokeStyle: page.ink, lineWidth: 3 });
      ctx.stroke();
    }
    this.paintWords(textWriter(ctx, page, this.box), lacking);
    ctx.restore();
    const isZoomed = zoom > 1.01 * this.fittingZoom;
    this.box.classList.toggle("zoomed", isZoomed);
    // New colours load a new frame, which takes up this view if it has the same vertices.
    const position = network.getViewPosition();
    window.parent.explorerView = { places: this.places, isZoomed, position, scale: zoom };
    // For the browser tests.
    this.box.spots = this.vertices.map((v) => ({ ...at(v), name: v.name, colour: v.colour }));
    this.box.explorer = this;
    Object.assign(this.box.dataset, { drawn: this.vertices.length, crossed: lacking.length });
  }

  // What matters most is written first. Zooming in makes room for the rest.
  paintWords(write, lacking) {
    const zoom = this.network.getScale();
    const at = (point) => this.network.canvasToDOM(point);
    const banded = this.vertices.filter((each) => this.hasBand(each));
    const onBands = banded.flatMap((vertex) => {
      const length = distanceOf(vertex);
      const count = Math.max(Math.floor(((length - this.radius - CLEARANCE) * zoom) / 8), 0);
      const shares = Array.from(
        { length: count },
        (_, i) => (this.radius + (8 * i) / zoom) / length,
      );
      return shares.map((share) => at({ x: vertex.x * share, y: vertex.y * share }));
    });
    const name = (vertex, style) => {
      const toRim = this.radius - distanceOf(vertex);
      const isAtRim = vertex.isMember && this.hasRim && this.isRing && toRim * zoom < 40;
      const distance = (isAtRim ? toRim * zoom - 2 : vertex.radius * zoom) + 6;
      const turns = vertex.isMember && this.size > MOST_JOINED ? [0] : [0, -1.4, 1.4];
      const spots = turns.map((turn) => beside(at(vertex), angleOf(vertex) + turn, distance));
      // Where the bands leave no room outside the disc, a member's name stands inside it.
      if (isAtRim)
        spots.push(beside(at(vertex), angleOf(vertex) + Math.PI, vertex.radius * zoom + 6));
      write(vertex.name, spots, { ...style, avoided: onBands });
    };
    if (this.size > MOST_JOINED) {
      const words = `all ${this.size.toLocaleString("en")} are adjacent`;
      write(words, [{ ...at({ x: 0, y: 0 }), back: 0.5 }], { bold: true });
    }
    if (this.chosen) name(this.chosen, { bold: true });
    const isNamed = new Set([this.chosen, ...lacking]);
    for (const member of lacking) name(member, { bold: true });
    const rest = this.vertices.filter((vertex) => !isNamed.has(vertex));
    for (const vertex of rest) if (!vertex.isMember) name(vertex);
    for (const vertex of banded) {
      const spots = [36, 26, 50, 64].map((pixels) => {
        const share = 1 - (14 + pixels / zoom) / distanceOf(vertex);
        return { ...at({ x: vertex.x * share, y: vertex.y * share }), back: 0.5 };
      });
      write(`${vertex.touched.size} of ${this.size}`, spots);
    }
    const isRoomy = this.members[0].radius * zoom > 4;
    for (const vertex of rest) if (vertex.isMember && isRoomy) name(vertex);
  }

  fill(colour) {
    return colour === "paper" ? this.page.paper : colour;
  }

  showLegend() {
    const entry = (text, background, className = "") => {
      const key = Object.assign(document.createElement("i"), { className });
      key.style.background = background;
      const span = document.createElement("span");
      span.append(key, text);
      return span;
    };
    const entries = this.legend.map(([text, colour]) => entry(text, this.fill(colour)));
    const band = faded(this.colours.edge, 0.55);
    if (this.banded.size) entries.push(entry("several edges to the clique", band, "band"));
    const cross = Object.assign(document.createElement("span"), {
      id: "cross",
      textContent: "✕ no edge to the chosen vertex",
    });
    if (this.caption) entries.unshift(this.caption);
    document.getElementById("legend").replaceChildren(...entries, cross);
    document.body.style.color = this.page.ink;
  }

  fit() {
    const { clientWidth: width, clientHeight: height } = this.box;
    const [across, down] = ["x", "y"].map((axis) => {
      const values = [-this.radius, this.radius, ...this.vertices.map((vertex) => vertex[axis])];
      const [low, high] = [Math.min(...values), Math.max(...values)];
      return { middle: (low + high) / 2, length: high - low };
    });
    const room = Math.max(width - 2 * MARGIN.x, 0.7 * width) / across.length;
    this.fittingZoom = Math.max(Math.min(room, (height - 2 * MARGIN.y) / down.length, 1.3), 0.02);
    this.network.setSize(`${width}px`, `${height}px`);
    const position = { x: across.middle, y: down.middle };
    this.network.moveTo({ position, scale: this.fittingZoom });
  }

  paint() {
    const before = window.parent.explorerView;
    this.page = pageColours();
    this.showLegend();
    this.data.nodes.update(
      this.vertices.map(({ id, x, y, radius, colour, isMember }) => {
        const border = isMember ? this.colours.member : this.colours.edge;
        return { id, x, y, size: radius, color: { background: this.fill(colour), border } };
      }),
    );
    this.choose(this.chosen?.id ?? window.parent.explorerBridge?.chosen);
    this.fit();
    if (before?.places === this.places && before.isZoomed) this.network.moveTo(before);
  }
}

export function explore(vertices, links, { settings }) {
  const explorer = new Explorer(vertices, links, settings);
  window.chooseVertex = (id) => explorer.page && explorer.choose(id);
  keepPainted(() => explorer.paint());
}
