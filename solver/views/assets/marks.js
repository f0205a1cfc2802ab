// Paints one vertex. `theme` holds the marks of theme.py and the page's ink and paper.
// A spot is a vertex of scene_data.py whose x and y are in pixels.

import { faded, paintText, setFont, tracePath } from "./canvas.js";

const LONGEST_NAME = 14;
export const NAME_WIDTH = 84;

export function shortName({ name }) {
  const letters = [...name];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : name;
}

export function paintRole(ctx, theme, role, x, y, radius, zoom = 1) {
  const { shape, colour } = theme.roles[role];
  tracePath(ctx, shape, x, y, radius);
  ctx.fillStyle = theme.paper;
  ctx.fill();
  ctx.fillStyle = faded(colour, { member: 1, other: 0.11 }[role] ?? 0.31);
  ctx.fill();
  ctx.strokeStyle = colour;
  ctx.lineWidth = Math.min(role === "other" ? 1.3 : 2.2, radius * 0.4) / zoom;
  ctx.stroke();
}

export function paintFlag(ctx, theme, flag, x, y, radius) {
  const { shape, colour } = theme.flags[flag];
  tracePath(ctx, shape, x, y, radius);
  ctx.strokeStyle = theme.paper;
  ctx.lineWidth = Math.min(radius / 2, 3);
  ctx.stroke();
  ctx.fillStyle = colour;
  ctx.fill();
  if (shape !== "x") return;
  const arm = radius * 0.45;
  ctx.beginPath();
  for (const slope of [1, -1]) {
    ctx.moveTo(x - arm, y - slope * arm);
    ctx.lineTo(x + arm, y + slope * arm);
  }
  ctx.strokeStyle = "#fff";
  ctx.lineWidth = radius * 0.28;
  ctx.stroke();
}

// Short labels stand inside the vertex, above the weight. Names go beneath it, in paintExtras.
export function paintVertex(ctx, theme, { x, y, role, name, weight }, radius, zoom) {
  paintRole(ctx, theme, role, x, y, radius, zoom);
  ctx.fillStyle = role === "member" ? "#fff" : theme.ink;
  if (theme.namesBeneath) {
    paintText(ctx, weight, x, y + 1, radius * 0.95, radius * 1.7, "normal");
  } else {
    paintText(ctx, name, x, y - radius * 0.27, radius * 0.9, radius * 1.7, "bold");
    paintText(ctx, weight, x, y + radius * 0.5, radius * 0.72, radius * 1.35, "normal");
  }
}

// What sticks out of a vertex, and so is painted after all of them.
export function paintExtras(ctx, theme, spot, radius, zoom) {
  const { x, y } = spot;
  for (const flag of spot.flags) {
    const side = flag === "forbidden" ? 1 : -1;
    paintFlag(
      ctx,
      theme,
      flag,
      x + side * radius * 0.95,
      y - radius * 0.97,
      Math.max(radius * 0.38, 6 / zoom),
    );
  }
  if (!theme.namesBeneath) return;
  const name = shortName(spot);
  const size = Math.min(Math.max(radius * zoom * 0.8, 12), 15) / zoom;
  setFont(ctx, name, size, NAME_WIDTH / zoom, spot.role === "member" ? "bold" : "normal");
  Object.assign(ctx, {
    strokeStyle: theme.paper,
    lineWidth: 3 / zoom,
    lineJoin: "round",
    fillStyle: theme.ink,
  });
  ctx.strokeText(name, x, y + radius + size * 0.7);
  ctx.fillText(name, x, y + radius + size * 0.7);
}

// A vertex with no room for words. A ban takes the place of a plain dot, and sits on any other.
export function paintDot(ctx, theme, { x, y, role, flags }, radius) {
  const size = radius * { member: 0.95, add: 0.9, swap: 0.75, other: 0.5 }[role];
  const isForbidden = flags.includes("forbidden");
  if (role === "member") {
    // A rim keeps close members apart.
    tracePath(ctx, "circle", x, y, size + 2.5);
    Object.assign(ctx, { fillStyle: theme.paper }).fill();
  }
  paintRole(ctx, theme, role, x, y, isForbidden && role === "swap" ? radius : size);
  if (isForbidden) paintFlag(ctx, theme, "forbidden", x, y, radius * 0.65);
}
