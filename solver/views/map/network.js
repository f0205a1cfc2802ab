// The map of a sparse graph: its layout, with the clique, the starts and the visits on top.

import { FONT, faded, strokeLine, tracePath } from "../assets/canvas.js";
import { densityPicture } from "./density.js";
import { unpacked } from "./pixels.js";

const MOST_DOTS = 3000;
const MOST_NAMED = 80;
const MOST_JOINED = 150;
const LONGEST_NAME = 24;
const REACH = 12;

export class Network {
  keys = {};

  constructor(data, describe) {
    Object.assign(this, { data, describe });
    this.places = unpacked(data.places, Float32Array);
    this.edges = unpacked(data.edges, Uint32Array);
    this.whole = this.boxAround(new Uint32Array(data.n).keys(), data.n > MOST_NAMED ? 0.01 : 0.06);
    this.cliqueBox = this.boxAround(data.clique, 0.15);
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
    const { visited, counts, starts, clique } = this.data;
    if (overlays.visits) {
      const most = counts.reduce((a, b) => Math.max(a, b), 1);
      const least = visited.length > MOST_DOTS ? 1 : 2;
      for (const [i, v] of visited.entries()) {
        mark(v, "circle", least + 8 * Math.sqrt(counts[i] / most), faded(theme.visits, 0.55));
      }
    }
    if (overlays.starts) for (const v of starts) mark(v, "square", 4.5, theme.starts, theme.paper);
    const members = clique.map((v) => this.pixel(v, view));
    const [left, top, right, bottom] = this.cliqueBox.map((side) => side * view.scale);
    const radius = Math.hypot(right - left, bottom - top) / 2;
    const isTiny = clique.length > 0 && radius < 40;
    this.joinMembers(ctx, members, theme);
    for (const v of clique) mark(v, "circle", isTiny ? 3 : 5.5, theme.clique, theme.paper);
    ctx.font = `14px ${FONT}`;
    ctx.textBaseline = "middle";
    if (isTiny) {
      const centre = [(left + right) / 2 + view.x, (top + bottom) / 2 + view.y];
      this.pointOut(ctx, centre, Math.max(radius, 10) + 4, view, theme);
    }
    const named = [...(isTiny ? [] : clique), ...(shown.length <= MOST_NAMED ? shown : [])];
    this.writeNames(ctx, new Set(named), view, theme);
  }

  // Of a large clique, the lines from some of the members already fill its outline.
  joinMembers(ctx, members, theme) {
    const colour = faded(theme.clique, Math.max(0.12, Math.min(0.9, 8 / members.length)));
    for (const [i, from] of members.slice(0, MOST_JOINED).entries()) {
      const fan = members.slice(i + 1).flatMap((to) => [from, to]);
      strokeLine(ctx, fan, colour, members.length > 12 ? 1 : 2);
    }
  }

  pointOut(ctx, [x, y], radius, view, theme) {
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

  // A name that would cover an earlier one is left out.
  writeNames(ctx, vertices, view, theme) {
    const taken = [];
    Object.assign(ctx, { fillStyle: theme.ink, strokeStyle: theme.paper, lineWidth: 3 });
    ctx.lineJoin = "round";
    for (const v of vertices) {
      const name = this.data.names[v] ?? "";
      const text = name.length > LONGEST_NAME ? `${name.slice(0, LONGEST_NAME - 1)}…` : name;
      const [x, y] = this.pixel(v, view);
      const end = x + 12 + ctx.measureText(text).width;
      if (taken.some(([x0, x1, y0]) => x < x1 && x0 < end && Math.abs(y - y0) < 16)) continue;
      taken.push([x, end, y]);
      ctx.strokeText(text, x + 8, y);
      ctx.fillText(text, x + 8, y);
    }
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
