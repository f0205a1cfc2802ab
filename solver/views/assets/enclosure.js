// A scene whose vertices stand on a ring. One shape reaches out around the members of C, and each
// other vertex has one tie to that shape, which says how much of C it is adjacent to.

import { faded, setFont, strokeLine, traceBox } from "./canvas.js";
import { shortName, textSize } from "./marks.js";

// The radius of the shape where it passes inside a vertex that is no member, in radii of the ring.
const CORE = 0.46;
const SMALLEST_WORDS = 9;

const isMember = (spot) => spot.role === "member";
const filled = (text, blanks) => text.replace(/{(\w+)}/g, (_, name) => blanks[name]);
const sizeOf = (spots) => spots.reduce((sum, spot) => sum + (spot.folded ?? 1), 0);

// For each vertex outside C: how many members it is adjacent to, and the words for that.
function tiesOf(scene, theme, spots) {
  const members = spots.filter(isMember);
  const size = sizeOf(members);
  const neighbors = spots.map(() => new Set());
  for (const [u, v] of scene.links) {
    neighbors[u].add(spots[v]);
    neighbors[v].add(spots[u]);
  }
  const shown = members.filter((member) => !member.folded);
  return spots.flatMap((spot, place) => {
    const lacks = shown.filter((member) => !neighbors[place].has(member));
    const count = shown.length - lacks.length + (spot.foldedNeighbors ?? 0);
    if (isMember(spot) || !count) return [];
    const lacked = count === size - 1 ? lacks[0] : undefined;
    const words = count === size ? "tie_all" : lacked ? "tie_all_but" : "tie_some";
    return [{ spot, count, lacked, text: filled(theme.enclosure[words], { count, size }) }];
  });
}

// `reach` is 1 on the ring, and `beyond` adds pixels to that.
function pointAt({ x, y, across, down }, angle, reach, beyond = 0) {
  return [
    x + Math.cos(angle) * (across * reach + beyond),
    y + Math.sin(angle) * (down * reach + beyond),
  ];
}

function paintShape(ctx, theme, ring, spots, radius) {
  const around = spots.filter((spot) => !spot.folded).sort((a, b) => a.angle - b.angle);
  const half = Math.PI / ring.places;
  ctx.beginPath();
  for (const [i, spot] of around.entries()) {
    const next = around[i + 1]?.angle ?? around[0].angle + 2 * Math.PI;
    const goesOn = isMember(spot) && isMember(around[(i + 1) % around.length]);
    const [reach, beyond] = isMember(spot) ? [1, radius * 1.3] : [CORE, 0];
    for (const turn of [-1, -0.6, 0, 0.6, 1])
      ctx.lineTo(...pointAt(ring, spot.angle + turn * half, reach, beyond));
    // Over the places that stand empty.
    for (let angle = spot.angle + half; angle < next - half; angle += half / 2)
      ctx.lineTo(...(goesOn ? pointAt(ring, angle, 1, beyond) : pointAt(ring, angle, CORE)));
  }
  ctx.closePath();
  const { colour } = theme.roles.member;
  Object.assign(ctx, { fillStyle: faded(colour, 0.13) }).fill();
  Object.assign(ctx, { strokeStyle: colour, lineWidth: 2, lineJoin: "round" }).stroke();
}

// The words interrupt the tie, upright. The one member that is lacking looks as on the ring.
function paintTie(ctx, theme, ring, { spot, text, lacked }, radius) {
  const [x, y] = pointAt(ring, spot.angle, CORE);
  const length = Math.hypot(spot.x - x, spot.y - y) - radius;
  const angle = Math.atan2(spot.y - y, spot.x - x);
  const side = Math.cos(angle) < 0 ? -1 : 1;
  const line = [
    [x, y],
    [spot.x, spot.y],
  ];
  strokeLine(ctx, line, theme.roles.other.colour, Math.min(radius / 5, 2.5));
  const name = lacked ? shortName(lacked) : "";
  const wanted = Math.min(textSize(theme) * 0.9, radius * 0.8);
  setFont(ctx, "", wanted, Infinity, "normal");
  const measured = ctx.measureText(text + name).width + (name ? wanted * 0.8 : 0);
  const size = wanted * Math.min(1, (length - 14) / measured);
  if (size < SMALLEST_WORDS) return;
  const width = (measured * size) / wanted;
  ctx.save();
  ctx.translate(x, y);
  ctx.rotate(side < 0 ? angle + Math.PI : angle);
  ctx.translate(side * (length / 2), 0);
  traceBox(ctx, 0, 0, width + 2, size * 0.6, 0);
  Object.assign(ctx, { fillStyle: theme.paper }).fill();
  setFont(ctx, "", size, Infinity, "normal");
  const words = ctx.measureText(text).width;
  Object.assign(ctx, { fillStyle: theme.ink }).fillText(text, (words - width) / 2, 0);
  if (name) {
    const badge = width - words - size * 0.2;
    traceBox(ctx, (width - badge) / 2, -0.5, badge, size * 1.1, size * 0.55);
    Object.assign(ctx, { fillStyle: theme.roles.member.colour }).fill();
    Object.assign(ctx, { fillStyle: "#fff" }).fillText(name, (width - badge) / 2, 0);
  }
  ctx.restore();
}

function paintClaim(ctx, theme, ring, text, isAboveFolded) {
  const size = textSize(theme) * 1.1;
  setFont(ctx, text, size, Math.max(2 * CORE * ring.across - size, 110), "bold");
  const y = ring.y - (isAboveFolded ? size * 0.6 : 0);
  traceBox(ctx, ring.x, y, ctx.measureText(text).width + size * 0.8, size * 1.5, size * 0.75);
  Object.assign(ctx, { fillStyle: theme.paper }).fill();
  Object.assign(ctx, { fillStyle: theme.ink }).fillText(text, ring.x, y + 1);
}

// Over the edges and under the vertices. Returns what it says, for the browser tests.
export function paintEnclosure(ctx, theme, scene, spots, { ring, radius }) {
  const members = spots.filter(isMember);
  if (!ring || !members.length) return null;
  const [ties, size] = [tiesOf(scene, theme, spots), sizeOf(members)];
  paintShape(ctx, theme, ring, spots, radius);
  for (const tie of ties) paintTie(ctx, theme, ring, tie, radius);
  const claim = size > 1 ? filled(theme.enclosure.all_adjacent, { size }) : "";
  if (claim) paintClaim(ctx, theme, ring, claim, size > members.length);
  const said = ties.map(({ spot, count, lacked }) => [spot.index, count, lacked?.index ?? null]);
  return { claim, ties: said };
}
