// Paints a scene of scene_data.py.

import { bendAround } from "./bends.js";
import { paintCallouts } from "./callouts.js";
import { faded, tracePath } from "./canvas.js";
import {
  cornersFor,
  isForbidden,
  isOnRing,
  moveFlag,
  nameWidth,
  paintDot,
  paintExtras,
  paintVertex,
  textSize,
} from "./marks.js";

// The smallest radius at which a label can be read inside a vertex, or a name fits beneath it.
const LEGIBLE_RADIUS = 12;
const LEGIBLE_RING_RADIUS = 10;
const NAMED_RADIUS = 17;
const MOST_NAMES = 32;
// Up to this many vertices, each edge can be followed, and tags keep clear of them.
const FEW_VERTICES = 12;
const CLEAR_ANGLE = 0.55;
const SMALLEST_DOT = 5.5;
export const FINGER_RADIUS = 22;
// Edges fade once their total length, in sides of the unit square, is more than this.
const FULL_INK_LENGTH = 55;

export function hasLongNames(vertices, theme) {
  return vertices.some((vertex) => vertex.name.length > theme.longestInside);
}

// The directions of a vertex's weight and of its "in" or "out": the first that no edge is near.
function clearCorners(spot, neighbors, theme) {
  const angles = neighbors.map(({ x, y }) => Math.atan2(y - spot.y, x - spot.x));
  const clearance = (corner, taken) =>
    Math.min(CLEAR_ANGLE, ...taken.map((angle) => Math.acos(Math.cos(angle - corner))));
  const clearest = (corners) =>
    corners.reduce((a, b) => (clearance(b, angles) > clearance(a, angles) ? b : a));
  const first = clearest(cornersFor(theme));
  return [first, clearest(cornersFor(theme).filter((each) => Math.cos(each - first) < 0.5))];
}

// A ring stays nearly round, and what is written at a vertex stands outside it.
function fitRing({ vertices, places }, theme, { clientWidth, clientHeight }) {
  const side = Math.min(clientWidth, clientHeight);
  const radius = Math.max(Math.min(side / (places * 0.8 + 6), textSize(theme) * 1.4), 2);
  const margin = radius + textSize(theme) * (theme.namesBeneath ? 2.4 : 1.3);
  const beside = theme.namesBeneath
    ? radius + nameWidth(theme) * 0.97
    : margin + textSize(theme) * 1.2;
  const [wide, high] = [clientWidth / 2 - beside, clientHeight / 2 - margin].map((room) =>
    Math.max(room, side / 5),
  );
  const [across, down] = [Math.min(wide, 1.3 * high), Math.min(high, 1.3 * wide)];
  const ring = { x: clientWidth / 2, y: clientHeight / 2, across, down, places };
  const spots = vertices.map((vertex) => {
    if (vertex.folded) return { ...vertex, x: ring.x, y: ring.y + radius + textSize(theme) * 0.6 };
    const angle = Math.atan2(vertex.y - 0.5, vertex.x - 0.5);
    const [x, y] = [ring.x + Math.cos(angle) * across, ring.y + Math.sin(angle) * down];
    // With "in" or "out", the two tags share the room outside the vertex.
    const tags = { corners: [angle], movedCorners: [angle - 0.7, angle + 0.6] };
    if (!theme.namesBeneath) return { ...vertex, x, y, angle, ...tags };
    // The names at the very top and bottom stand farther out, and those beside them give way.
    const aside = Math.max(Math.min(2 * Math.cos(angle), 1), -1);
    const lift = Math.abs(aside) < 0.25 ? 1.8 : 0.7;
    const nameAt = [
      x + aside * (radius + nameWidth(theme) * 0.45),
      y + Math.sin(angle) * (radius + textSize(theme) * lift),
    ];
    return { ...vertex, x, y, angle, nameAt, corners: [angle + 2.5, angle - 2.5] };
  });
  return { radius, spots, ring };
}

// Stretches the unit square over the box, leaving room for the vertices at its rim and their tags.
export function fitScene(scene, theme, box) {
  if (scene.places) return fitRing(scene, theme, box);
  const { vertices, links, spacing, whole } = scene;
  const { clientWidth, clientHeight } = box;
  const placed = (radius) => {
    const width = clientWidth - Math.max(theme.namesBeneath ? nameWidth(theme) : 0, 4.2 * radius);
    const height = clientHeight - (theme.namesBeneath ? 4.8 : 3.2) * radius;
    return vertices.map((vertex) => ({
      ...vertex,
      x: clientWidth / 2 + (vertex.x - 0.5) * width,
      y: clientHeight / 2 + (vertex.y - 0.5) * height,
    }));
  };
  const isFew = vertices.length <= FEW_VERTICES;
  const share = theme.namesBeneath ? 0.24 : 0.35;
  const fitting =
    (Math.min(clientWidth, clientHeight) * spacing * share) / (1 + 3.2 * spacing * share);
  const roomy = textSize(theme) * (isFew ? 2 : 1.3); // any larger would hide the edges
  let radius = Math.max(Math.min(fitting, roomy), 2);
  // A few vertices may use the room that they really have, which a wide box adds to.
  const hasRoom = (size) =>
    placed(size).every((a, i, all) =>
      all.slice(0, i).every((b) => Math.hypot(a.x - b.x, a.y - b.y) * share * 0.9 >= size),
    );
  const most = Math.min(roomy, clientHeight / 8, clientWidth / 10);
  while (isFew && whole && radius + 1 <= most && hasRoom(radius + 1)) radius++;
  const spots = placed(radius);
  for (const [place, spot] of isFew ? spots.entries() : []) {
    const ends = links.filter((link) => link.includes(place)).flat();
    const neighbors = ends.filter((end) => end !== place).map((end) => spots[end]);
    spot.corners = clearCorners(spot, neighbors, theme);
  }
  return { radius, spots };
}

// The nearest spot, if it is within reach of the mouse or the finger.
export function pointedSpot(spots, { x, y }, radius, pointerType) {
  const reach = Math.max(radius * 1.15 + 1, pointerType === "touch" ? FINGER_RADIUS : SMALLEST_DOT);
  const distance = (spot) => Math.hypot(spot.x - x, spot.y - y);
  return spots
    .filter((spot) => distance(spot) <= reach)
    .sort((a, b) => distance(a) - distance(b))[0];
}

// In a part of a graph every vertex was chosen because it matters, so only a crowded ring has dots.
export function needsDots(scene, theme, radius) {
  if (scene.places) return radius < LEGIBLE_RING_RADIUS;
  const isThickWithNames = theme.namesBeneath && scene.vertices.length > MOST_NAMES;
  return scene.whole && radius < (isThickWithNames ? NAMED_RADIUS : LEGIBLE_RADIUS);
}

// How to read the numbers, for a legend. A graph whose weights are all equal shows none.
export function readingHint(theme, spots, asDots) {
  if (!spots.some((spot) => spot.weight)) return "";
  return asDots ? theme.hints.brackets : theme.hints.tags;
}

// After a move, a crowded ring labels only what moved and what could move. Pointing tells the rest.
function withFewerLabels(spots) {
  if (spots.length <= FEW_VERTICES || !spots.some(isOnRing) || !spots.some(moveFlag)) return spots;
  return spots.map((spot) => {
    const couldMove = ["add", "swap"].includes(spot.role) && !isForbidden(spot);
    if (couldMove || moveFlag(spot) || spot.ringed) return spot;
    return { ...spot, weight: "", name: spot.folded || isForbidden(spot) ? spot.name : "" };
  });
}

// The more line there is to draw, the fainter it is, so that it never becomes a hairball.
function backgroundPen({ vertices, links }, theme) {
  const length = links.reduce(
    (sum, [u, v]) => sum + Math.hypot(vertices[u].x - vertices[v].x, vertices[u].y - vertices[v].y),
    0,
  );
  const opacity = Math.max(
    Math.min(links.length <= 150 ? 0.6 : 0.35, FULL_INK_LENGTH / length),
    0.07,
  );
  // A line of one pixel is painted much faster than a wider one.
  return { colour: faded(theme.roles.other.colour, opacity), width: links.length <= 150 ? 1.3 : 1 };
}

const shownRole = (vertex) => (isForbidden(vertex) ? "other" : vertex.role);

// The edges to draw, thinnest first and bold inside C. One that curves has a control point `bend`.
// On a ring, an enclosure's ties stand for the edges between C and the other vertices.
export function styledLinks(scene, theme, spots, { ring, radius = 0 } = {}) {
  const { member, other } = theme.roles;
  const isMember = (place) => scene.vertices[place].role === "member";
  const members = spots.filter((_, place) => isMember(place));
  const size = members.length;
  const background = backgroundPen(scene, theme);
  const plain = { colour: faded(other.colour, 0.6), width: 1.3 };
  // The more edges C has, the finer they are, so that they never merge into a blob.
  const bold = {
    colour: faded(member.colour, Math.min((ring ? 4.5 : 12) / Math.max(size, 1), 1)),
    width: (size <= 7 && !ring ? 4 : 1.4) * (scene.vertices.length > 100 ? 0.6 : 1),
  };
  const touching = new Set(scene.links.filter((ends) => ends.some(isMember)).flat());
  const isTied = (place) => touching.has(place) || spots[place].foldedNeighbors;
  // In a larger clique the curves would only get clear by swinging out over other vertices.
  const obstacles = size <= FEW_VERTICES ? members : [];
  const penFor = (ends) => {
    const [from, to] = ends.map((place) => spots[place]);
    if (ring && (from.folded || to.folded)) return null;
    if (ends.every(isMember))
      return { ...bold, bend: ring ?? bendAround(from, to, obstacles, Math.max(radius * 1.1, 7)) };
    if (ring) {
      // Just enough of a curve to clear the vertices in between.
      const bend = { x: (from.x + to.x + ring.x) / 3, y: (from.y + to.y + ring.y) / 3 };
      return ends.every(isTied) ? null : { ...background, bend };
    }
    const isOther = (place) => shownRole(scene.vertices[place]) === "other";
    return ends.some(isMember) && !ends.some(isOther) ? plain : background;
  };
  return scene.links
    .map((ends) => ({ ends, ...penFor(ends) }))
    .filter((link) => link.colour)
    .sort((a, b) => a.width - b.width);
}

export function strokeLinks(ctx, links, spots, boldness = 1) {
  for (const { ends, colour, width, bend } of links) {
    const [from, to] = ends.map((place) => spots[place]);
    ctx.beginPath();
    ctx.moveTo(from.x, from.y);
    if (bend) ctx.quadraticCurveTo(bend.x, bend.y, to.x, to.y);
    else ctx.lineTo(to.x, to.y);
    Object.assign(ctx, { strokeStyle: colour, lineWidth: boldness * width }).stroke();
  }
}

// `fit` is what fitScene returned.
export function paintLinks(ctx, theme, scene, spots, boldness, fit) {
  strokeLinks(ctx, styledLinks(scene, theme, spots, fit), spots, boldness);
}

// Returns the tags.
export function paintVertices(ctx, theme, allSpots, radius, zoom = 1) {
  const spots = zoom > 1.2 ? allSpots : withFewerLabels(allSpots);
  for (const spot of spots) paintVertex(ctx, theme, spot, radius, zoom);
  paintRings(ctx, theme, spots, radius * 1.28);
  return paintExtras(ctx, theme, spots, radius, zoom);
}

// Returns the callouts.
export function paintDots(ctx, theme, spots, links, room) {
  const smallest = spots.some(isOnRing) ? 3 : SMALLEST_DOT;
  const radius = Math.min(Math.max(room, smallest), 0.6 * textSize(theme));
  const lastOnTop = ["other", "swap", "add", "member"];
  for (const role of lastOnTop) {
    for (const spot of spots.filter((each) => each.role === role))
      paintDot(ctx, theme, spot, radius);
  }
  paintRings(ctx, theme, spots, radius * 1.6);
  return paintCallouts(ctx, theme, spots, links, radius);
}

// A solid ring is around a picked vertex, and a dotted one where the keyboard points.
function paintRings(ctx, theme, spots, radius) {
  const paintRing = ({ x, y }, size, dashes) => {
    tracePath(ctx, "circle", x, y, size);
    ctx.setLineDash(dashes);
    Object.assign(ctx, { strokeStyle: theme.ink, lineWidth: 2.5 }).stroke();
    ctx.setLineDash([]);
  };
  for (const spot of spots) {
    if (spot.ringed) paintRing(spot, radius, []);
    if (spot.selected) paintRing(spot, radius + 5, [3, 3]);
  }
}
