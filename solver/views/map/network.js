// The map of a sparse graph: its layout, with the clique, the starts and the visits on top.

import { FONT, faded, strokeLine, tracePath } from "../assets/canvas.js";
import { shortName } from "../assets/marks.js";
import { beside, textWriter } from "../assets/names.js";
import { densityPicture } from "./density.js";
import { unpacked } from "./pixels.js";

const MOST_DOTS = 3000;
const MOST_NAMED = 80;
const MOST_JOINED = 20; // members whose edges are drawn on a ring
const TINY_RADIUS = 40;
const LONGEST_NAME = 24;
const DISC_RIM = 10;
const REACH = 12;

export class Network {
  keys = {};

  constructor(data, describe) {
    Object.assign(this, { data, describe });
    this.places = unpacked(data.places, Float32Array);
    this.edges = unpacked(data.edges, Uint32Array);
    this.whole = this.boxAround(new Uint32Array(data.n).keys(), data.n > MOST_NAMED ? 0.01 : 0.06);
    this.cliqueBox = this.boxAround(data.clique, 0.2);
  }

  boxAround(vertices, margin) {
    const box = [Infinity, Infinity, -Infinity, -Infinity];
    for (const v of vertices) {
      for (let axis = 0; axis < 2; axis++) {
        box[axis] = Math.min(box[axis], this.places[2 * v + axis]);
        box[axis + 2] = Math.max(box[axis + 2], this.places[2 * v + axis]);
      }
    }
    const room = margin * Math.max(box[2] - box[0], box[3] - box[1]) || 0.5;
    return box.map((side, i) => side + (i < 2 ? -room : room));
  }

  pixel(v, { scale, x, y }) {
    return [this.places[2 * v] * scale + x, this.places[2 * v + 1] * scale + y];
  }

  // The slow part. Until it is called again, `paint` stretches its picture.
  sharpen(view, theme) {
    this.sharp = { view, ...densityPicture(this.places, this.edges, view, theme.ink) };
  }

  paint(ctx, view, theme, overlays) {
    const { picture, shown, view: then } = this.sharp;
    const stretch = view.scale / then.scale;
    const corner = [view.x - then.x * stretch, view.y - then.y * stretch];
    ctx.drawImage(picture, ...corner, then.width * stretch, then.height * stretch);
    const mark = (v, shape, radius, colour, outline) => {
      tracePath(ctx, shape, ...this.pixel(v, view), radius);
      Object.assign(ctx, { fillStyle: colour, strokeStyle: outline, lineWidth: 1 });
      ctx.fill();
      if (outline) ctx.stroke();
    };
    if (shown.length <= MOST_DOTS) {
      for (const v of shown) mark(v, "circle", shown.length > 300 ? 1.5 : 3, theme.edge);
    }
    const { visited, counts, starts, clique, ring } = this.data;
    const circle = this.cliqueCircle(view);
    const isTiny = clique.length > 0 && circle.radius < TINY_RADIUS;
    if (ring) this.paintDisc(ctx, circle, isTiny ? 0 : DISC_RIM, theme);
    if (overlays.visits) {
      const most = counts.reduce((a, b) => Math.max(a, b), 1);
      const least = visited.length > MOST_DOTS ? 1 : 2;
      for (const [i, v] of visited.entries()) {
        mark(v, "circle", least + 8 * Math.sqrt(counts[i] / most), faded(theme.visits, 0.55));
      }
    }
    if (overlays.starts) for (const v of starts) mark(v, "square", 4.5, theme.starts, theme.paper);
    const members = clique.map((v) => this.pixel(v, view));
    const isEnclosed = ring && clique.length > MOST_JOINED;
    if (!isEnclosed) this.joinMembers(ctx, members, theme);
    const dot = Math.min(isTiny ? 3 : 5.5, Math.max((2.5 * circle.radius) / clique.length, 2));
    for (const v of clique) mark(v, "circle", dot, theme.clique, dot > 2 ? theme.paper : null);
    if (isTiny) this.pointOut(ctx, circle, view, theme);
    const write = textWriter(ctx, theme, ctx.canvas);
    if (isEnclosed && !isTiny) {
      write(`all ${clique.length} are adjacent`, [{ ...circle, back: 0.5 }], { bold: true });
    }
    const named = [...(isTiny ? [] : clique), ...(shown.length <= MOST_NAMED ? shown : [])];
    for (const v of new Set(named)) this.writeName(write, v, view, circle);
  }

  // In pixels: the ring of the members, or else a circle around them.
  cliqueCircle({ scale, x, y }) {
    const [left, top, right, bottom] = this.cliqueBox;
    const around = [(left + right) / 2, (top + bottom) / 2, (right - left + bottom - top) / 4];
    const [across, down, radius] = (this.data.ring ?? around).map((each) => each * scale);
    return { x: across + x, y: down + y, radius };
  }

  // It veils the grey edges inside the ring.
  paintDisc(ctx, { x, y, radius }, rim, theme) {
    tracePath(ctx, "circle", x, y, radius + rim);
    Object.assign(ctx, { fillStyle: theme.paper, globalAlpha: 0.85 }).fill();
    Object.assign(ctx, { fillStyle: faded(theme.clique, 0.15), globalAlpha: 1 }).fill();
    Object.assign(ctx, { strokeStyle: theme.clique, lineWidth: 2 }).stroke();
  }

  joinMembers(ctx, members, theme) {
    const colour = faded(theme.clique, Math.max(0.12, Math.min(0.9, 8 / members.length)));
    for (const [i, from] of members.entries()) {
      const fan = members.slice(i + 1).flatMap((to) => [from, to]);
      strokeLine(ctx, fan, colour, members.length > 12 ? 1 : 2);
    }
  }

  pointOut(ctx, { x, y, radius: inner }, view, theme) {
    const radius = Math.max(inner, 8) + 6;
    Object.assign(ctx, { font: `14px ${FONT}`, textAlign: "left", textBaseline: "middle" });
    tracePath(ctx, "circle", x, y, radius);
    Object.assign(ctx, { strokeStyle: theme.clique, lineWidth: 3 });
    ctx.stroke();
    const text = `Clique of ${this.data.clique.length}`;
    const width = ctx.measureText(text).width + 12;
    const left = x + radius + width < view.width ? x + radius : x - radius - width;
    ctx.fillStyle = theme.clique;
    ctx.fillRect(left, y - 11, width, 22);
    ctx.fillStyle = "#fff";
    ctx.fillText(text, left + 6, y + 1);
  }

  // A member's name points away from the clique, and any other stands to the right if it can.
  writeName(write, v, view, circle) {
    const name = shortName({ name: this.data.names[v] ?? "" }, LONGEST_NAME);
    const [x, y] = this.pixel(v, view);
    const isMember = this.data.clique.includes(v);
    const outwards = Math.atan2(y - circle.y, x - circle.x);
    const angles = isMember ? [outwards] : [0, Math.PI];
    const spots = angles.map((angle) => beside({ x, y }, angle, isMember ? DISC_RIM + 4 : 7));
    write(name, spots, { bold: isMember });
  }

  textAt(x, y, view) {
    const [placeX, placeY] = [(x - view.x) / view.scale, (y - view.y) / view.scale];
    // Members lie on top, so they are pointed at first.
    for (const vertices of [this.data.clique, this.sharp.shown]) {
      let nearest = -1;
      let least = ((vertices === this.data.clique ? REACH / 2 : REACH) / view.scale) ** 2;
      for (const v of vertices) {
        const square = (this.places[2 * v] - placeX) ** 2 + (this.places[2 * v + 1] - placeY) ** 2;
        if (square < least) [nearest, least] = [v, square];
      }
      if (nearest >= 0) return this.describe(nearest);
    }
    return "";
  }
}
