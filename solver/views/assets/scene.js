// Paints a scene of scene_data.py.

import { paintCallouts } from "./callouts.js";
import { faded, strokeLine, tracePath } from "./canvas.js";
import {
  cornersFor,
  isForbidden,
  nameWidth,
  paintDot,
  paintExtras,
  paintVertex,
  textSize,
} from "./marks.js";

// The smallest radius at which a label can be read inside a vertex, or a name fits beneath it.
const LEGIBLE_RADIUS = 12;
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

// Stretches the unit square over the box, leaving room for the vertices at its rim and their tags.
export function fitScene({ vertices, links, spacing, whole }, theme, box) {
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

// Only in a whole graph: in a part of one, every vertex was chosen because it matters.
export function needsDots(scene, theme, radius) {
  const isThickWithNames = theme.namesBeneath && scene.vertices.length > MOST_NAMES;
  return scene.whole && radius < (isThickWithNames ? NAMED_RADIUS : LEGIBLE_RADIUS);
}

// How to read the numbers, for a legend.
export function readingHint(theme, asDots) {
  return asDots ? theme.hints.brackets : theme.hints.tags;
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
  return { colour: faded(theme.roles.other.colour, opacity), width: links.length <= 600 ? 1.3 : 1 };
}

const shownRole = (vertex) => (isForbidden(vertex) ? "other" : vertex.role);

// The links to draw, thinnest first: bold inside C, and dashed where they stand for missing edges.
export function styledLinks(scene, theme) {
  const { member, swap, other } = theme.roles;
  const size = scene.vertices.filter((vertex) => vertex.role === "member").length;
  const background = backgroundPen(scene, theme);
  const plain = { colour: faded(other.colour, 0.6), width: 1.3 };
  const bold = {
    colour: member.colour,
    width: (size <= 7 ? 4 : 1.8) * (scene.vertices.length > 100 ? 0.6 : 1),
  };
  const dashes = [6, 5];
  const penFor = (roles) => {
    const members = roles.filter((role) => role === "member").length;
    if (members === 2) return bold;
    if (scene.crowded && size && !members) return null;
    if (scene.inverted && theme.missingEdgeColour)
      return { colour: theme.missingEdgeColour, width: 2, dashes };
    if (scene.inverted)
      return {
        ...(roles.includes("swap") ? { colour: swap.colour, width: 3 } : background),
        dashes,
      };
    return members && !roles.includes("other") ? plain : background;
  };
  return scene.links
    .map((ends) => ({ ends, ...penFor(ends.map((place) => shownRole(scene.vertices[place]))) }))
    .filter((link) => link.colour)
    .sort((a, b) => a.width - b.width);
}

export function paintLinks(ctx, theme, scene, spots, boldness = 1) {
  for (const { ends, colour, width, dashes } of styledLinks(scene, theme)) {
    strokeLine(
      ctx,
      ends.map((place) => [spots[place].x, spots[place].y]),
      colour,
      boldness * width,
      dashes,
    );
  }
}

export function paintVertices(ctx, theme, spots, radius, zoom = 1) {
  for (const spot of spots) paintVertex(ctx, theme, spot, radius, zoom);
  paintRings(ctx, theme, spots, radius * 1.28);
  // Those of the vertices that just moved lie on top.
  for (const spot of [...spots].sort((a, b) => a.flags.length - b.flags.length))
    paintExtras(ctx, theme, spot, radius, zoom);
}

// Returns the callouts.
export function paintDots(ctx, theme, spots, links, room) {
  const radius = Math.min(Math.max(room, SMALLEST_DOT), 0.6 * textSize(theme));
  const lastOnTop = ["other", "swap", "add", "member"];
  for (const role of lastOnTop) {
    for (const spot of spots.filter((each) => each.role === role))
      paintDot(ctx, theme, spot, radius);
  }
  paintRings(ctx, theme, spots, radius * 1.6);
  return paintCallouts(ctx, theme, spots, links, radius);
}

function paintRings(ctx, theme, spots, radius) {
  for (const { x, y } of spots.filter((spot) => spot.ringed)) {
    tracePath(ctx, "circle", x, y, radius);
    Object.assign(ctx, { strokeStyle: theme.ink, lineWidth: 2.5 }).stroke();
  }
}
