// The landscape of cliques: a dot for each clique, higher when heavier, and each lane's path so far.

import { FONT, faded, freshContext, strokeLine, tracePath } from "../assets/canvas.js";

const GREY = "#8a919e";
// Older steps are drawn faintly, or a long path would cover the landscape.
const RECENT_STEPS = 12;
const MOST_STEPS = 300;
const MOST_LABELS = 7;

function placesOn(canvas, landscape, size) {
  const [left, top, bottom] = [2 * size, 1.7 * size, 0.7 * size];
  const [width, height] = [canvas.clientWidth - 2 * left, canvas.clientHeight - top - bottom];
  return landscape.points.map(([x, y]) => [left + x * width, top + (1 - y) * height]);
}

// A step bends to its left, so a step and its undoing form a ring, and not one line.
function stepCurve([x1, y1], [x2, y2], share) {
  const bend = Math.min(0.14, 22 / (Math.hypot(x2 - x1, y2 - y1) || 1));
  const control = [(x1 + x2) / 2 + (y2 - y1) * bend, (y1 + y2) / 2 - (x2 - x1) * bend];
  const at = (t, a, b, c) => (1 - t) ** 2 * a + 2 * t * (1 - t) * b + t ** 2 * c;
  return Array.from({ length: 17 }, (_, i) => {
    const t = (share * i) / 16;
    return [at(t, x1, control[0], x2), at(t, y1, control[1], y2)];
  });
}

function paintArrowhead(ctx, curve, colour, size) {
  const [[x1, y1], [x, y]] = curve.slice(8, 10);
  const angle = Math.atan2(y - y1, x - x1);
  ctx.beginPath();
  for (const turn of [0, 2.4, -2.4]) {
    ctx.lineTo(x + Math.cos(angle + turn) * size, y + Math.sin(angle + turn) * size);
  }
  ctx.fillStyle = colour;
  ctx.fill();
}

// Returns the lines that it drew, and where the path ends.
function paintPath(ctx, places, walked, share, { colour, width, size }) {
  const lastUse = new Map();
  for (let step = Math.max(walked.length - MOST_STEPS, 1); step < walked.length; step++) {
    const isGrowing = step === walked.length - 1 && share < 1;
    lastUse.set(isGrowing ? "growing" : `${walked[step - 1]} ${walked[step]}`, step);
  }
  let end = places[walked.at(-1)];
  const lines = [];
  for (const step of [...lastUse.values()].sort((a, b) => a - b)) {
    const age = walked.length - 1 - step;
    const curve = stepCurve(places[walked[step - 1]], places[walked[step]], age ? 1 : share);
    const isRecent = age < RECENT_STEPS;
    strokeLine(ctx, curve, isRecent ? colour : faded(colour, 0.4), isRecent ? width : 1);
    if (isRecent && (age || share === 1)) paintArrowhead(ctx, curve, colour, size * 0.22 + width);
    if (isRecent) lines.push(...curve);
    end = curve.at(-1);
  }
  return { lines, end };
}

// Each label takes the place around its dot that covers least of the path, and no other label.
function paintLabels(ctx, theme, labels, obstacles, size) {
  const { clientWidth, clientHeight } = ctx.canvas;
  const boxes = [];
  Object.assign(ctx, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  for (const { text, place, isCurrent } of labels) {
    ctx.font = `${isCurrent ? "bold " : ""}${size}px ${FONT}`;
    const [halfWidth, halfHeight] = [ctx.measureText(text).width / 2 + 2, size * 0.55];
    const gap = size * (isCurrent ? 0.55 : 0.35);
    const costed = [-2, 2, -1, -3, 1, 3, 0, 4].map((eighth, preference) => {
      const [dx, dy] = [Math.cos, Math.sin].map((f) => Math.round(f((eighth * Math.PI) / 4)));
      const wanted = place[0] + dx * (halfWidth + gap);
      const x = Math.min(Math.max(wanted, halfWidth), clientWidth - halfWidth);
      const y = place[1] + dy * (halfHeight + gap);
      const covers = (u, v, w = 0, h = 0) =>
        Math.abs(u - x) < halfWidth + w && Math.abs(v - y) < halfHeight + h;
      const isOutside = y < halfHeight || y > clientHeight - halfHeight;
      const isBlocked = isOutside || covers(...place, 2, 2) || boxes.some((box) => covers(...box));
      const covered = obstacles.filter(([u, v]) => covers(u, v, 3, 3)).length;
      return { x, y, cost: isBlocked ? Infinity : covered + preference / 10 };
    });
    const { x, y, cost } = costed.sort((a, b) => a.cost - b.cost)[0];
    if (cost > (isCurrent ? 1000 : 3)) continue;
    boxes.push([x, y, halfWidth, halfHeight]);
    Object.assign(ctx, { strokeStyle: theme.paper, lineWidth: size / 4, fillStyle: theme.ink });
    ctx.strokeText(text, x, y);
    ctx.fillText(text, x, y);
  }
}

function describe(landscape, point) {
  const fill = (text, values) => text.replace(/\{(\w+)\}/g, (_, key) => values[key]);
  const values = {
    name: landscape.names[point],
    weight: landscape.weights[point],
    size: landscape.sizes[point],
  };
  const clique = fill(values.name ? landscape.texts.named : landscape.texts.unnamed, values);
  return landscape.peaks.includes(point) ? fill(landscape.texts.peak, { clique }) : clique;
}

// Draws the paths up to the step `index`, whose own line has grown by the share `progress`.
// Returns a function that describes the clique at a point of the canvas.
export function paintLandscape(canvas, theme, landscape, { index, progress = 1, fontSize: size }) {
  const ctx = freshContext(canvas);
  const places = placesOn(canvas, landscape, size);
  const walks = landscape.paths.map((path) => path.slice(0, index + 1));
  const visited = new Set(walks.flat());
  const shown = landscape.isComplete ? [...places.keys()] : [...visited];
  const faint = faded(GREY, Math.max(Math.min(0.3, 18 / landscape.moves.length), 0.08));
  for (const [a, b] of landscape.moves) strokeLine(ctx, [places[a], places[b]], faint, 1);
  const paintDots = (points, radius, colour) => {
    ctx.fillStyle = colour;
    for (const point of points) {
      tracePath(ctx, "circle", ...places[point], radius);
      ctx.fill();
    }
  };
  // Those still to come are faint, so that the landscape has its shape from the first step on.
  const toCome = landscape.isComplete
    ? []
    : [...places.keys()].filter((point) => !visited.has(point));
  paintDots(toCome, size * 0.1, faded(GREY, 0.3));
  paintDots(shown, size * (shown.length > 60 ? 0.13 : 0.2), GREY);

  // Side by side the first path is the wider, so that a shared step shows both.
  const isWide = (lane) => walks.length > 1 && lane === 0;
  const drawn = walks.map((walked, lane) => {
    const pen = {
      colour: landscape.colours[lane],
      width: size * (isWide(lane) ? 0.4 : 0.15),
      size,
    };
    return paintPath(ctx, places, walked, walked.length > index ? progress : 1, pen);
  });
  const recent = walks.flatMap((walked) => walked.slice(-RECENT_STEPS - 1).reverse());
  paintDots(recent, size * 0.2, theme.ink);
  drawn.forEach(({ end }, lane) => {
    tracePath(ctx, "circle", ...end, size * (isWide(lane) ? 0.6 : 0.4));
    Object.assign(ctx, {
      fillStyle: landscape.colours[lane],
      strokeStyle: theme.paper,
      lineWidth: 2,
    });
    ctx.fill();
    ctx.stroke();
  });

  const current = walks.map((walked) => walked.at(-1));
  const labelled = [...new Set([...current, ...(landscape.isComplete ? recent : [])])];
  const labels = labelled.slice(0, MOST_LABELS).map((point) => {
    const [name, weight] = [landscape.names[point], landscape.weights[point]];
    const isCurrent = current.includes(point);
    const text = name && isCurrent ? `${name}: ${weight}` : name || weight;
    return { text, place: places[point], isCurrent };
  });
  const obstacles = drawn.flatMap(({ lines }) => lines);
  paintLabels(ctx, theme, labels, obstacles, size);
  canvas.paths = walks.map((walked) => walked.map((point) => landscape.names[point])); // for the tests

  return (x, y) => {
    const distance = (point) => Math.hypot(places[point][0] - x, places[point][1] - y);
    const nearest = shown.reduce((a, b) => (distance(b) < distance(a) ? b : a));
    return distance(nearest) <= size ? describe(landscape, nearest) : "";
  };
}
