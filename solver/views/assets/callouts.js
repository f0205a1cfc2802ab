// Where vertices are dots, those that matter get a label beside them, clear of the other labels.

import { setFont, strokeLine, traceBox } from "./canvas.js";
import { isForbidden, moveFlag, shortName } from "./marks.js";

const CALLOUT_FONT_SIZE = 13;
const CALLOUT_GAPS = [4, 14, 28, 44, 62, 84, 110];
const CALLOUT_DIRECTIONS = 16;
const MOST_CANDIDATE_CALLOUTS = 6;
const HUB_CALLOUTS = 10;

// Most important first. Before any search, the best connected vertices serve as landmarks.
function calloutSpots(spots, links) {
  const withRole = (role) => spots.filter((spot) => spot.role === role);
  const ifFew = (group) => (group.length <= MOST_CANDIDATE_CALLOUTS ? group : []);
  const chosen = new Set([
    ...spots.filter((spot) => spot.ringed || moveFlag(spot)),
    ...withRole("member"),
    ...ifFew(withRole("add")),
    ...ifFew(withRole("swap")),
  ]);
  if (chosen.size) return [...chosen];
  const degrees = spots.map(() => 0);
  for (const place of links.flat()) degrees[place]++;
  const hubs = [...spots.keys()].sort((u, v) => degrees[v] - degrees[u]);
  return hubs.slice(0, HUB_CALLOUTS).map((place) => spots[place]);
}

export function overlap(a, b) {
  return (
    Math.abs(a.x - b.x) < (a.width + b.width) / 2 + 1 &&
    Math.abs(a.y - b.y) < (a.height + b.height) / 2 + 1
  );
}

// The nearest box that is on the canvas and covers nothing taken, by preference away from `centre`.
function freeBox(spot, [width, height], radius, centre, taken, canvas) {
  // Rounded, so that a small change of C leaves most labels where they are.
  const outwards =
    (Math.round(Math.atan2(spot.y - centre.y, spot.x - centre.x) / (Math.PI / 4)) * Math.PI) / 4;
  for (const gap of CALLOUT_GAPS) {
    for (let turn = 0; turn < CALLOUT_DIRECTIONS; turn++) {
      const angle =
        outwards + ((-1) ** turn * Math.ceil(turn / 2) * 2 * Math.PI) / CALLOUT_DIRECTIONS;
      const x = spot.x + Math.cos(angle) * (width / 2 + radius + gap);
      const y = spot.y + Math.sin(angle) * (height / 2 + radius + gap);
      const isInside =
        x >= width / 2 &&
        x <= canvas.clientWidth - width / 2 &&
        y >= height / 2 &&
        y <= canvas.clientHeight - height / 2;
      const box = { x, y, width, height };
      if (isInside && !taken.some((other) => overlap(box, other))) return box;
    }
  }
  return null;
}

// Such as "in 17 (18)": the move, the label and the weight.
function calloutText(theme, spot) {
  return `${theme.flags[moveFlag(spot)]?.glyph ?? ""} ${shortName(spot)} (${spot.weight})`.trim();
}

// `ctx` and the spots are in the pixels of the canvas. Returns the boxes, each with its spot.
export function paintCallouts(ctx, theme, spots, links, radius) {
  const { canvas } = ctx;
  const isInView = ({ x, y }) =>
    x >= 0 && y >= 0 && x <= canvas.clientWidth && y <= canvas.clientHeight;
  const chosen = calloutSpots(spots, links).filter(isInView);
  const mean = (axis) => chosen.reduce((sum, spot) => sum + spot[axis], 0) / chosen.length;
  const centre = { x: mean("x"), y: mean("y") };
  const dots = chosen.map(({ x, y }) => ({ x, y, width: 2 * radius, height: 2 * radius }));
  const size = theme.textSize ?? CALLOUT_FONT_SIZE;
  const boxes = [];
  for (const spot of chosen) {
    const text = calloutText(theme, spot);
    setFont(ctx, text, size, Infinity, spot.role === "member" ? "bold" : "normal");
    const box = freeBox(
      spot,
      [ctx.measureText(text).width + size / 2, size * 1.25],
      radius,
      centre,
      [...dots, ...boxes],
      canvas,
    );
    if (box) boxes.push({ ...box, spot, text, font: ctx.font });
  }
  for (const { x, y, spot } of boxes)
    strokeLine(
      ctx,
      [
        [spot.x, spot.y],
        [x, y],
      ],
      theme.ink,
      0.8,
    );
  for (const { x, y, width, height, spot, text, font } of boxes) {
    const { colour } = isForbidden(spot) ? theme.flags.forbidden : theme.roles[spot.role];
    traceBox(ctx, x, y, width, height, 4);
    Object.assign(ctx, { fillStyle: theme.paper }).fill();
    Object.assign(ctx, { strokeStyle: colour, lineWidth: moveFlag(spot) ? 2.2 : 1.2 }).stroke();
    Object.assign(ctx, { font, fillStyle: theme.ink }).fillText(text, x, y + 1);
  }
  return boxes;
}
