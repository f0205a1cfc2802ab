// Draws vertices and edges by adding up how many cover each pixel, which needs no graphics card.

import { tinted } from "./pixels.js";

// Adds `amount` for each pixel of length, along the part of the line that is in the picture.
function addLine(sums, width, height, x, y, dx, dy, amount) {
  const left = -x / (dx || 1e-9);
  const right = (width - 2 - x) / (dx || 1e-9);
  const top = -y / (dy || 1e-9);
  const bottom = (height - 2 - y) / (dy || 1e-9);
  const from = Math.max(0, Math.min(left, right), Math.min(top, bottom));
  const to = Math.min(1, Math.max(left, right), Math.max(top, bottom));
  const isFlat = Math.abs(dx) > Math.abs(dy);
  const step = 1 / Math.max(Math.abs(dx), Math.abs(dy), 1);
  for (let t = from; t < to; t += step) {
    const atX = x + t * dx;
    const atY = y + t * dy;
    const pixel = (atY | 0) * width + (atX | 0);
    const beyond = isFlat ? atY - (atY | 0) : atX - (atX | 0);
    sums[pixel] += amount * (1 - beyond);
    sums[pixel + (isFlat ? width : 1)] += amount * beyond;
  }
}

// Returns the picture, and the vertices in it.
export function densityPicture(places, edges, view, ink) {
  const ratio = Math.min(window.devicePixelRatio, 1.5);
  const [width, height] = [view.width, view.height].map((side) => Math.ceil(side * ratio));
  const [scale, left, top] = [view.scale, view.x, view.y].map((value) => value * ratio);
  const lines = new Float32Array(width * height);
  const dots = new Float32Array(width * height);
  const shown = [];
  const isShown = new Uint8Array(places.length / 2);
  for (let v = 0; v < isShown.length; v++) {
    const x = places[2 * v] * scale + left;
    const y = places[2 * v + 1] * scale + top;
    if (x < 0 || y < 0 || x >= width || y >= height) continue;
    dots[(y | 0) * width + (x | 0)]++;
    isShown[v] = 1;
    shown.push(v);
  }
  const reach = Math.max(15 * ratio, (3 * height) / Math.sqrt(shown.length + 1));
  for (let i = 0; i < edges.length; i += 2) {
    const u = edges[i];
    const v = edges[i + 1];
    // An edge that only passes through tells nothing about this part.
    if (!isShown[u] && !isShown[v]) continue;
    const x = places[2 * u] * scale + left;
    const y = places[2 * u + 1] * scale + top;
    const dx = places[2 * v] * scale + left - x;
    const dy = places[2 * v + 1] * scale + top - y;
    // Long edges are fainter, or they would cover the communities that they join.
    const amount = 0.02 + 1 / (1 + (dx * dx + dy * dy) / reach ** 2);
    addLine(lines, width, height, x, y, dx, dy, amount);
  }
  const [lineLevel, dotLevel] = [lines, dots].map(typicalValue);
  // In a crowd the edges are only a haze behind the vertices.
  const lineWeight = edges.length > 50000 && shown.length > 3000 ? 0.18 : 0.4;
  const opacityAt = (i) => {
    const cover = (lineWeight * lines[i]) / lineLevel + (1.2 * dots[i]) / dotLevel;
    return cover / (1 + cover);
  };
  return { picture: tinted(width, height, ink, opacityAt), shown };
}

// The mean of the pixels that hold anything. It sets the exposure.
function typicalValue(sums) {
  let total = 0;
  let count = 0;
  for (let i = 0; i < sums.length; i++) {
    total += sums[i];
    if (sums[i] > 0) count++;
  }
  return total / count || 1;
}
