// Where vertices are dots, those that matter get a label beside them, clear of the other labels.

import { setFont, strokeLine, traceBox } from "./canvas.js";
import { isForbidden, isOnRing, moveFlag, shortName } from "./marks.js";

const CALLOUT_FONT_SIZE = 13;
const CALLOUT_GAPS = [4, 14, 28, 44, 62, 84, 110, 140];
const CALLOUT_DIRECTIONS = 16;
const POINT_SPACING = 10;
const MOST_CANDIDATE_CALLOUTS = 6;
const MOST_WEIGHED_MEMBERS = 6;
const HUB_CALLOUTS = 10;

function centreOf(spots) {
  const mean = (axis) => spots.reduce((sum, spot) => sum + spot[axis], 0) / spots.length;
  return { x: mean("x"), y: mean("y") };
}

// These take the places right beside them, and the inner ones reach out between those.
function outermostFirst(spots) {
  const centre = centreOf(spots);
  const distance = ({ x, y }) => Math.hypot(x - centre.x, y - centre.y);
  return spots.sort((a, b) => distance(b) - distance(a));
}

// Most important first. Before any search, the best connected vertices serve as landmarks.
function calloutSpots(spots, links) {
  const withRole = (role) => spots.filter((spot) => spot.role === role);
  const ifFew = (group) => (group.length <= MOST_CANDIDATE_CALLOUTS ? group : []);
  const moving = spots.filter((spot) => spot.ringed || moveFlag(spot));
  if (spots.some(isOnRing)) return moving; // the shape around C says the rest
  const chosen = new Set([
    ...moving,
    ...outermostFirst(withRole("member")),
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

// A line as boxes without extent, for `overlap`.
function pointsBetween(from, to) {
  const count = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / POINT_SPACING);
  return Array.from({ length: count }, (_, i) => ({
    x: from.x + (i / count) * (to.x - from.x),
    y: from.y + (i / count) * (to.y - from.y),
    width: 0,
    height: 0,
  }));
}

// The nearest box that is on the canvas and is free, by preference away from `centre`.
function freeBox(spot, [width, height], radius, centre, gaps, isFree, canvas) {
  // Rounded, so that a small change of C leaves most labels where they are.
  const outwards =
    (Math.round(Math.atan2(spot.y - centre.y, spot.x - centre.x) / (Math.PI / 4)) * Math.PI) / 4;
  for (const gap of gaps) {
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
      if (isInside && isFree(box)) return box;
    }
  }
  return null;
}

// Such as "in 17 (18)": the move, the label and the weight. Many members have room only for names.
function calloutText(theme, spot, memberCount) {
  if (spot.role === "member" && !moveFlag(spot) && memberCount > MOST_WEIGHED_MEMBERS)
    return shortName(spot);
  const parts = [
    theme.flags[moveFlag(spot)]?.glyph,
    // The left-to-right mark keeps the weight out of a name that is written from right to left.
    shortName(spot) + (/[\u0590-\u08ff]/.test(spot.name) ? "\u200e" : ""),
    spot.weight && `(${spot.weight})`,
  ];
  return parts.filter(Boolean).join(" ");
}

// `ctx` and the spots are in the pixels of the canvas. Returns the boxes, each with its spot.
export function paintCallouts(ctx, theme, spots, links, radius) {
  const { canvas } = ctx;
  const isInView = ({ x, y }) =>
    x >= 0 && y >= 0 && x <= canvas.clientWidth && y <= canvas.clientHeight;
  const chosen = calloutSpots(spots, links).filter(isInView);
  const centre = centreOf(spots.some(isOnRing) ? spots : chosen);
  const dots = chosen.map((spot) => ({
    x: spot.x,
    y: spot.y,
    width: 2 * radius,
    height: 2 * radius,
    spot,
  }));
  const members = chosen.filter((spot) => spot.role === "member");
  const edges = members.flatMap((u, i) => members.slice(0, i).flatMap((v) => pointsBetween(u, v)));
  const leaders = [];
  const meets = (box, others) => others.some((other) => overlap(box, other));
  const size = theme.textSize ?? CALLOUT_FONT_SIZE;
  const boxes = [];
  for (const spot of chosen) {
    const text = calloutText(theme, spot, members.length);
    setFont(ctx, text, size, Infinity, spot.role === "member" ? "bold" : "normal");
    const extent = [ctx.measureText(text).width + size / 2, size * 1.25];
    // A leader that passed under another label or dot would seem to belong to that one.
    const others = [...boxes, ...dots.filter((dot) => dot.spot !== spot)];
    const isBare = (box) => !meets(box, [...boxes, ...dots]);
    const isClear = (box) =>
      isBare(box) &&
      !meets(box, leaders) &&
      !pointsBetween(spot, box).some((point) => meets(point, others));
    const find = (gaps, isFree) => freeBox(spot, extent, radius, centre, gaps, isFree, canvas);
    // Where there is no perfect place, a flawed one is better than no name.
    const box =
      find(CALLOUT_GAPS, (each) => isClear(each) && !meets(each, edges)) ??
      find(CALLOUT_GAPS.slice(0, 2), isClear) ??
      find(CALLOUT_GAPS, (each) => isBare(each) && !meets(each, edges)) ??
      find(CALLOUT_GAPS, isBare);
    if (!box) continue;
    boxes.push({ ...box, spot, text, font: ctx.font });
    leaders.push(...pointsBetween(spot, box));
  }
  for (const { x, y, spot } of boxes)
    strokeLine(
      ctx,
      [
        [spot.x, spot.y],
        [x, y],
      ],
      theme.ink,
      1.2,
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
