// The cause of a step, in order: the vertex moves, and then the freeing travels along its edges.

import { faded, strokeLine, tracePath } from "../assets/canvas.js";

// In milliseconds from the start of a step.
const MOVE = [0, 650];
const TRAVEL = [750, 1350];
const UNLOCK = [1350, 1650];
// With more edges than this, a forbidden vertex gets only one of them.
const MOST_EDGES = 4;

export function durationOf(frame) {
  if (frame.freed.length) return UNLOCK[1];
  return frame.withheld.length ? TRAVEL[1] : MOVE[1];
}

// How far each phase has come at a time, from 0 to 1.
export function phasesAt(time) {
  const eased = ([start, end]) => {
    const share = Math.min(Math.max((time - start) / (end - start), 0), 1);
    return share * share * (3 - 2 * share);
  };
  return { move: eased(MOVE), travel: eased(TRAVEL), unlock: eased(UNLOCK) };
}

const between = (from, to, share) => [
  from.x + (to.x - from.x) * share,
  from.y + (to.y - from.y) * share,
];

// In a Swap the blue of C passes from one vertex to the other. Else it closes in, or spreads out.
export function paintMove(ctx, theme, leaving, entering, radius, share) {
  const { colour } = theme.roles.member;
  const strength = Math.sin(Math.PI * share);
  if (leaving && entering) {
    const [x, y] = between(leaving, entering, share);
    tracePath(ctx, "circle", x, y, radius * (1 - 0.35 * strength));
    Object.assign(ctx, { fillStyle: faded(colour, Math.min(2 * strength, 0.9)) }).fill();
  } else if (leaving ?? entering) {
    const { x, y } = leaving ?? entering;
    tracePath(ctx, "circle", x, y, radius * (leaving ? 1 + share : 2 - share));
    Object.assign(ctx, { strokeStyle: faded(colour, strength), lineWidth: radius / 4 }).stroke();
  }
}

// A freeing is an arrow that arrives. One that the rule withheld is dotted, and ends at a bar.
export function paintFreeing(ctx, theme, kind, from, to, width) {
  const { colour } = theme.freeing[kind];
  const length = Math.hypot(to[0] - from[0], to[1] - from[1]);
  ctx.save();
  ctx.translate(...to);
  ctx.rotate(Math.atan2(to[1] - from[1], to[0] - from[0]));
  const head = Math.min(width * 3, length);
  const shaft = (end) => [
    [-length, 0],
    [end, 0],
  ];
  strokeLine(ctx, shaft(0), theme.paper, width * 1.3);
  if (kind === "freed") {
    strokeLine(ctx, shaft(-head * 0.9), colour, width);
    ctx.beginPath();
    for (const [x, y] of [
      [0, 0],
      [-head, head * 0.6],
      [-head, -head * 0.6],
    ])
      ctx.lineTo(x, y);
    Object.assign(ctx, { fillStyle: colour }).fill();
  } else {
    ctx.lineCap = "round";
    strokeLine(ctx, shaft(0).reverse(), colour, width * 0.85, [0.1, width * 1.6]);
    strokeLine(
      ctx,
      [
        [0, -width * 1.9],
        [0, width * 1.9],
      ],
      colour,
      width,
    );
  }
  ctx.restore();
}

// `spotOf` finds a vertex by its index. Returns what was painted, as [kind, from, to].
export function paintFreeings(ctx, theme, frame, spotOf, radius, share) {
  const all = [
    ...frame.freeing.map((edge) => ["freed", ...edge]),
    ...frame.withheld.map((edge) => ["withheld", ...edge]),
  ];
  const edges = all.length > MOST_EDGES ? [...new Map(all.map((e) => [e[2], e])).values()] : all;
  const width = Math.max(radius * (edges.length > MOST_EDGES ? 0.12 : 0.19), 2);
  for (const [kind, ...ends] of edges) {
    const [from, to] = ends.map(spotOf);
    const rim = radius / Math.hypot(to.x - from.x, to.y - from.y);
    const end = Math.max(1 - rim * (kind === "freed" ? 1.08 : 1.75), 0.52);
    const tip = between(from, to, rim + (end - rim) * share);
    if (share > 0) paintFreeing(ctx, theme, kind, between(from, to, rim * 0.9), tip, width);
  }
  return edges;
}
