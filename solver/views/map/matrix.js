// The map of a dense graph: its adjacency matrix, with starts and visits beside the rows.

import { FONT, paintText } from "../assets/canvas.js";
import { tinted, unpacked } from "./pixels.js";

// With fewer pairs missing than this share, they are coloured and enlarged, or none would be seen.
const RARE = 0.03;
const BARS = 0.22; // of the matrix's width
const NAMED_ROW = 14;

export class Matrix {
  constructor(data, describe) {
    Object.assign(this, { data, describe });
    this.cells = unpacked(data.cells, Uint8Array);
    this.side = Math.ceil(data.n / data.block);
    this.rows = new Map(data.order.map((v, row) => [v, row]));
    this.whole = [0, 0, data.n * (data.starts ? 1.04 + BARS : 1), data.n];
    const reach = Math.min(data.n, 1.25 * data.clique.length + 1);
    this.cliqueBox = [0, 0, reach, reach];
    // The opacities, by which the rarer kind of pair stands out.
    this.keys = data.density > 0.5 ? { edge: 0.25, missing: 0.85 } : { edge: 1, missing: 0.03 };
    this.missing = [];
    if (data.density > 1 - RARE) {
      for (let i = 0; i < this.cells.length; i++) {
        if (this.cells[i] < 255 && i % (this.side + 1)) this.missing.push(i);
      }
    }
  }

  sharpen(_view, theme) {
    const { cells, side } = this;
    const lacking = (i) => (i % (side + 1) ? 1 - cells[i] / 255 : 0);
    if (this.ink === theme.ink) return;
    this.ink = theme.ink;
    this.pictures = [
      tinted(side, side, theme.edge, (i) => (this.keys.edge * cells[i]) / 255),
      tinted(side, side, theme.ink, (i) => this.keys.missing * lacking(i)),
    ];
  }

  paint(ctx, view, theme, overlays) {
    const { n, block, clique, visited, counts, starts } = this.data;
    const { scale, x, y } = view;
    const cell = block * scale;
    ctx.imageSmoothingEnabled = cell < 1.5;
    ctx.imageSmoothingQuality = "high";
    for (const picture of this.pictures) {
      ctx.drawImage(picture, 0, 0, n / block, n / block, x, y, n * scale, n * scale);
    }
    ctx.fillStyle = theme.ink;
    for (const i of cell < 1.5 ? this.missing : []) {
      ctx.fillRect(x + (i % this.side) * cell, y + Math.floor(i / this.side) * cell, 1.5, 1.5);
    }
    const square = clique.length * scale;
    ctx.fillStyle = theme.clique;
    ctx.fillRect(x, y, square, square);
    if (square > 75) {
      ctx.fillStyle = "#fff";
      const [across, down] = [x + square / 2, y + square / 2];
      paintText(ctx, `all ${clique.length} are`, across, down - 10, 16, square - 6, "bold");
      paintText(ctx, "adjacent", across, down + 10, 16, square - 6, "bold");
    }
    // They stay in sight when the matrix's right edge does not.
    const longest = Math.min(BARS * n * scale, 120);
    const left = Math.min(x + n * scale + 4, view.width - longest - 14);
    const top = (v) => y + this.rows.get(v) * scale;
    if (overlays.starts || overlays.visits) ctx.clearRect(left - 4, 0, view.width, view.height);
    if (overlays.starts) {
      ctx.fillStyle = theme.starts;
      for (const v of starts) ctx.fillRect(left, top(v) + scale / 2 - 3, 6, 6);
    }
    if (overlays.visits) {
      const most = counts.reduce((a, b) => Math.max(a, b), 1);
      ctx.fillStyle = theme.visits;
      for (const [i, v] of visited.entries()) {
        ctx.fillRect(left + 10, top(v), 1 + (longest * counts[i]) / most, Math.max(0.9 * scale, 1));
      }
    }
    if (scale >= NAMED_ROW) this.nameRows(ctx, view, theme);
  }

  nameRows(ctx, { scale, x, y, height }, theme) {
    Object.assign(ctx, { font: `14px ${FONT}`, textAlign: "left", textBaseline: "middle" });
    for (const [row, v] of this.data.order.entries()) {
      const middle = y + (row + 0.5) * scale;
      if (middle < 0 || middle > height) continue;
      const name = this.data.names[v].slice(0, 24);
      const width = ctx.measureText(name).width + 8;
      const left = Math.max(x - width, 0);
      ctx.fillStyle = theme.paper;
      ctx.fillRect(left, middle - 7, width, 14);
      ctx.fillStyle = theme.ink;
      ctx.fillText(name, left + 4, middle);
    }
  }

  textAt(x, y, view) {
    const { order, names, block } = this.data;
    const [column, row] = [x - view.x, y - view.y].map((pixels) => Math.floor(pixels / view.scale));
    if (!(row in order) || column < 0) return "";
    if (!(column in order) || column === row || block > 1) return this.describe(order[row]);
    const verdict = this.cells[row * this.side + column] ? "adjacent" : "not adjacent";
    return `${names[order[row]]} and ${names[order[column]]} are ${verdict}`;
  }
}
