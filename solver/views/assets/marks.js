// Paints one vertex. `theme` holds the marks of theme.py, the page's ink and paper and, where the
// drawing scales with its page, a `textSize`. A spot is a vertex of scene_data.py, placed in pixels.

import { faded, paintText, setFont, traceBox, tracePath } from "./canvas.js";

const LONGEST_NAME = 14;
const TEXT_SIZE = 15;
const BADGE_DIRECTIONS = 16;
// Directions from a vertex, clockwise from the right. The top is kept for the padlock's shackle.
const CORNERS = [0.25, -0.78, 0.75, -0.22, 0.5].map((turn) => turn * Math.PI);

export const textSize = (theme) => theme.textSize ?? TEXT_SIZE;
export const nameWidth = (theme) => 6 * textSize(theme);
export const isForbidden = (spot) => spot.flags.includes("forbidden");
export const isOnRing = (spot) => spot.angle !== undefined;
export const moveFlag = (spot) => spot.flags.find((flag) => flag !== "forbidden");
export const cornersFor = (theme) => (theme.namesBeneath ? [CORNERS[3], CORNERS[1]] : CORNERS);

export function shortName({ name }, longest = LONGEST_NAME) {
  const letters = [...name];
  return letters.length > longest ? `${letters.slice(0, longest - 1).join("")}…` : name;
}

function paintRole(ctx, theme, role, x, y, radius, zoom = 1) {
  const { shape, colour } = theme.roles[role];
  tracePath(ctx, "circle", x, y, radius);
  Object.assign(ctx, { fillStyle: theme.paper }).fill();
  Object.assign(ctx, { fillStyle: faded(colour, { member: 1, other: 0.11 }[role] ?? 0.2) }).fill();
  const width = Math.max(
    radius * (role === "other" ? 0.05 : 0.13),
    (role === "other" ? 1.2 : 2) / zoom,
  );
  const dash = (2 * Math.PI * radius) / (radius > 12 ? 10 : 6);
  ctx.setLineDash(shape === "dashed-ring" ? [dash * 0.62, dash * 0.38] : []);
  Object.assign(ctx, { strokeStyle: colour, lineWidth: width }).stroke();
  ctx.setLineDash([]);
}

// A padlock whose body takes the place of a vertex of this radius.
export function paintLock(ctx, theme, x, y, radius) {
  const { colour } = theme.flags.forbidden;
  ctx.beginPath();
  ctx.moveTo(x - radius * 0.5, y);
  ctx.arc(x, y - radius * 0.84, radius * 0.5, Math.PI, 0);
  ctx.lineTo(x + radius * 0.5, y);
  Object.assign(ctx, { fillStyle: theme.paper }).fill();
  Object.assign(ctx, { strokeStyle: colour, lineWidth: radius * 0.24 }).stroke();
  traceBox(ctx, x, y + radius * 0.06, radius * 1.84, radius * 1.5, radius * 0.24);
  Object.assign(ctx, { fillStyle: colour }).fill();
}

// A weight is in an outlined tag, and "in" or "out" is on a solid one.
function paintTag(ctx, theme, { text, size, isSolid, x, y, width, height }) {
  setFont(ctx, text, size, Infinity, isSolid ? "bold" : "normal");
  traceBox(ctx, x, y, width, height, size * (isSolid ? 0.6 : 0.22));
  Object.assign(ctx, { fillStyle: isSolid ? theme.ink : theme.paper }).fill();
  const rim = isSolid ? theme.paper : theme.roles.other.colour;
  Object.assign(ctx, { strokeStyle: rim, lineWidth: size / 16 }).stroke();
  ctx.fillStyle = isSolid ? theme.paper : theme.ink;
  ctx.fillText(text, x, y + size * 0.06);
}

// A forbidden vertex is a padlock, whatever its role. Long names go beneath, in paintExtras.
export function paintVertex(ctx, theme, spot, radius, zoom) {
  const { x, y, role, name } = spot;
  if (isForbidden(spot)) paintLock(ctx, theme, x, y, radius);
  else paintRole(ctx, theme, role, x, y, radius, zoom);
  ctx.fillStyle = role === "member" || isForbidden(spot) ? "#fff" : theme.ink;
  const inside = theme.namesBeneath && !spot.folded ? [...name].slice(0, 2).join("") : name;
  const size = radius * (theme.namesBeneath ? 0.85 : 1.05);
  paintText(
    ctx,
    inside,
    x,
    y + radius * 0.08,
    size,
    radius * (isForbidden(spot) ? 1.7 : 1.8),
    "bold",
  );
}

function tagSize(theme, spot, radius, zoom) {
  // Among a few vertices, which have corners of their own, there is room for larger tags.
  const wanted = radius * zoom * (spot.corners || theme.namesBeneath ? 1 : 0.8);
  return Math.max(Math.min(wanted, textSize(theme)), radius * zoom * 0.6, 11) / zoom;
}

// A tag's box, at this distance from the middle of its vertex.
function tagAt(ctx, spot, tag, angle, distance) {
  setFont(ctx, tag.text, tag.size, Infinity, tag.isSolid ? "bold" : "normal");
  const [width, height] = [ctx.measureText(tag.text).width + tag.size * 0.55, tag.size * 1.2];
  // On a ring a tag may stand level with the name, and must then keep clear of it.
  const clear = !isOnRing(spot) || spot.nameAt ? 0.38 : 0.52;
  const x = spot.x + Math.cos(angle) * (distance + width * clear);
  const y = spot.y + Math.sin(angle) * (distance + height * 0.38);
  return { ...tag, x, y, width, height };
}

function sharedArea(a, b) {
  const shared = (middle, side) =>
    Math.min(a[middle] + a[side] / 2, b[middle] + b[side] / 2) -
    Math.max(a[middle] - a[side] / 2, b[middle] - b[side] / 2);
  return Math.max(shared("x", "width"), 0) * Math.max(shared("y", "height"), 0);
}

// The place nearest to its corner at which "in" or "out" covers no tag, and least of all else.
function placeBadge(ctx, spot, badge, corner, radius, tags, others) {
  const { clientWidth: width, clientHeight: height } = ctx.canvas;
  const canvas = { x: width / 2, y: height / 2, width, height };
  const costed = [0, 0.4, 0.9].flatMap((gap) =>
    Array.from({ length: BADGE_DIRECTIONS }, (_, turn) => {
      const aside = ((-1) ** turn * Math.ceil(turn / 2) * 2 * Math.PI) / BADGE_DIRECTIONS;
      const box = tagAt(ctx, spot, badge, corner + aside, radius * 0.95 + gap * badge.size);
      const covered = (boxes) => boxes.reduce((sum, other) => sum + sharedArea(box, other), 0);
      const area = box.width * box.height;
      const hidden = 100 * covered(tags) + covered(others) + area - covered([canvas]);
      return { box, cost: hidden / area + gap / 3 + turn / 200 };
    }),
  );
  return costed.sort((a, b) => a.cost - b.cost)[0].box;
}

// Returns the box of a name that is too long for its vertex.
function paintName(ctx, theme, spot, radius, zoom) {
  const [name, size] = [shortName(spot), tagSize(theme, spot, radius, zoom)];
  setFont(ctx, name, size, nameWidth(theme) / zoom, spot.role === "member" ? "bold" : "normal");
  Object.assign(ctx, { strokeStyle: theme.paper, fillStyle: theme.ink });
  Object.assign(ctx, { lineWidth: size / 4, lineJoin: "round" });
  const [x, y] = spot.nameAt ?? [spot.x, spot.y + radius + size * 0.7];
  ctx.strokeText(name, x, y);
  ctx.fillText(name, x, y);
  return { x, y, width: ctx.measureText(name).width, height: size };
}

// What sticks out of the vertices, and so is painted after all of them. Returns the tags.
export function paintExtras(ctx, theme, spots, radius, zoom) {
  const cornersOf = (spot) =>
    (moveFlag(spot) && spot.movedCorners) || spot.corners || cornersFor(theme);
  const names = spots
    .filter((spot) => theme.namesBeneath && !spot.folded)
    .map((spot) => paintName(ctx, theme, spot, radius, zoom));
  // Those of the vertices that just moved lie on top.
  const weights = spots
    .filter((spot) => spot.weight)
    .sort((a, b) => a.flags.length - b.flags.length)
    .map((spot) => {
      const tag = { text: spot.weight, size: tagSize(theme, spot, radius, zoom) };
      return tagAt(ctx, spot, tag, cornersOf(spot)[0], radius * 0.95);
    });
  const tags = [...weights];
  for (const spot of spots.filter(moveFlag)) {
    const text = theme.flags[moveFlag(spot)]?.glyph;
    if (!text) continue;
    const size = Math.max(tagSize(theme, spot, radius, zoom), textSize(theme) / zoom);
    const vertices = spots
      .filter((other) => other !== spot)
      .map(({ x, y }) => ({ x, y, width: 2 * radius, height: 2 * radius }));
    const [badge, corner] = [{ text, size, isSolid: true }, cornersOf(spot)[1]];
    // Badges come first, so that no weight is covered even where there is no free place.
    tags.unshift(placeBadge(ctx, spot, badge, corner, radius, tags, [...vertices, ...names]));
  }
  for (const tag of tags) paintTag(ctx, theme, tag);
  return tags;
}

// A vertex with no room for words.
export function paintDot(ctx, theme, spot, radius) {
  const { x, y, role } = spot;
  if (isForbidden(spot)) return paintLock(ctx, theme, x, y, radius * 0.75);
  const size = radius * { member: 0.95, add: 0.85, swap: 0.85, other: 0.5 }[role];
  if (role === "member") {
    // A rim keeps close members apart.
    tracePath(ctx, "circle", x, y, size + 2.5);
    Object.assign(ctx, { fillStyle: theme.paper }).fill();
  }
  paintRole(ctx, theme, role, x, y, size);
}

// A role or a flag as a legend shows it, in a square of this side.
export function paintKey(ctx, theme, mark, side) {
  const middle = side / 2;
  if (mark in theme.roles) paintRole(ctx, theme, mark, middle, middle, side * 0.38);
  else paintLock(ctx, theme, middle, side * 0.6, side * 0.38);
}
