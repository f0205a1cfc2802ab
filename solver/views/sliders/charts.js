// The four charts: two of many runs over time, and two of the start of one run.

import { FONT, faded, freshContext, strokeLine, tracePath } from "../assets/canvas.js";

const DASHES = [7, 5];
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

export const percent = (share) =>
  share > 0 && share < 0.01 ? "<1%" : `${Math.min(Math.round(100 * share), share < 1 ? 99 : 100)}%`;
export const short = (value) =>
  value >= 1e5 ? COMPACT.format(value) : String(Number(value.toPrecision(5)));

function powersOfTen(low, high) {
  const powers = [];
  for (let power = Math.ceil(Math.log10(low)); power <= Math.log10(high); power++)
    powers.push(Number(`1e${power}`));
  return powers;
}

// An axis has a range and its ticks, and may have a `text` for them and a `log` scale.
function plot(canvas, across, up) {
  const ctx = freshContext(canvas);
  const { color: ink, fontSize } = getComputedStyle(canvas);
  const size = Number.parseFloat(fontSize);
  Object.assign(ctx, { font: `${fontSize} ${FONT}`, textBaseline: "middle", fillStyle: ink });
  const label = (axis, tick) => (axis.text ?? short)(tick);
  const width = (axis, tick) => ctx.measureText(label(axis, tick)).width;
  const left = Math.max(...up.ticks.map((tick) => width(up, tick))) + 8;
  const right = canvas.clientWidth - 6;
  const [top, bottom] = [0.6 * size, canvas.clientHeight - 1.4 * size];
  const scale = ({ range, log }, from, to) => {
    const shaped = log ? (value) => Math.log(Math.max(value, range[0])) : (value) => value;
    const [low, high] = range.map(shaped);
    return (value) => from + ((to - from) * (shaped(value) - low)) / (high - low || 1);
  };
  const [x, y] = [scale(across, left, right), scale(up, bottom - 4, top)];
  const line = (points, ...pen) =>
    strokeLine(
      ctx,
      points.map(([at, value]) => [x(at), y(value)]),
      ...pen,
    );
  const level = (value, ...pen) =>
    line(
      across.range.map((at) => [at, value]),
      ...pen,
    );
  const upright = (at, ...pen) =>
    strokeLine(
      ctx,
      [top, bottom].map((height) => [x(at), height]),
      ...pen,
    );
  // A label that would touch the one before is left out.
  let [lastY, lastX] = [-size, canvas.clientWidth + size];
  ctx.textAlign = "right";
  for (const tick of [...up.ticks].reverse()) {
    if (y(tick) - lastY < size) continue;
    level(tick, "#8a919e44", 1);
    lastY = y(tick);
    ctx.fillText(label(up, tick), left - 5, lastY);
  }
  for (const tick of [...across.ticks].reverse()) {
    const end = Math.min(x(tick) + width(across, tick) / 2, canvas.clientWidth);
    if (end + size / 2 > lastX) continue;
    ctx.fillText(label(across, tick), end, bottom + 0.8 * size);
    lastX = end - width(across, tick);
  }
  ctx.beginPath();
  ctx.rect(left - 5, 0, canvas.clientWidth, bottom + 2);
  ctx.clip();
  return { ctx, ink, x, y, line, level, upright, size, left, right };
}

// `curve` gives a cell's heights. What lies beyond the cutoff is faint.
function overTime(canvas, { data, cell, other, cutoff }, up, curve, hasBand) {
  const { cutoffs, colours } = data;
  const range = [cutoffs[0], cutoffs.at(-1)];
  const chart = plot(canvas, { range, ticks: powersOfTen(...range), log: true }, up);
  const { ctx, x, y } = chart;
  const points = (heights) => heights.map((height, stop) => [cutoffs[stop], height]);
  const draw = (shown, shade, colour, ...pen) => {
    if (!shown) return;
    if (hasBand) {
      ctx.beginPath();
      for (const [at, weight] of [...points(shown.low), ...points(shown.high).reverse()])
        ctx.lineTo(x(at), y(weight));
      ctx.fillStyle = faded(shade, 0.22);
      ctx.fill();
    }
    ctx.globalAlpha = 0.3;
    chart.line(points(curve(shown)).slice(cutoff), colour, ...pen);
    ctx.globalAlpha = 1;
    chart.line(points(curve(shown)).slice(0, cutoff + 1), colour, ...pen);
  };
  draw(cell, colours.chosen, colours.chosen, 4);
  draw(other, colours.other, chart.ink, 2, DASHES);
  chart.upright(cutoffs[cutoff], chart.ink, 1);
}

export function paintWeight(canvas, shown) {
  const { weightRange: range, targetWeight } = shown.graph;
  const ticks = [range[0], targetWeight].filter((tick) => tick >= range[0]);
  overTime(canvas, shown, { range, ticks }, (cell) => cell.median, true);
}

export function paintSuccess(canvas, shown) {
  const up = { range: [0, 1], ticks: [0, 0.5, 1], text: percent };
  overTime(canvas, shown, up, (cell) => cell.hits.map((hits) => hits / cell.runs), false);
}

const stepsAxis = ({ steps }) => ({ range: [0, steps], ticks: [0, Math.round(steps / 2), steps] });

export function paintRun(canvas, { data, graph, cell }) {
  if (!cell?.start) return freshContext(canvas);
  const weights = cell.start.rounds.flatMap((round) => round.weights);
  const range = [Math.min(...weights), graph.weightRange[1]];
  const ticks = [range[0], graph.targetWeight].filter((tick) => tick >= range[0]);
  const chart = plot(canvas, stepsAxis(cell.start), { range, ticks });
  let first = 0;
  for (const { steps, weights } of cell.start.rounds) {
    if (first) chart.upright(first, data.colours.other, 1.5);
    const at = (index) => first + (steps * index) / Math.max(weights.length - 1, 1);
    const points = weights.map((weight, index) => [at(index), weight]);
    chart.ctx.lineJoin = "round";
    chart.line(points, data.colours.chosen, 1.5);
    first += steps;
  }
}

// On a log scale, whose lowest place stands for no Swap at all.
export function paintSwaps(canvas, { data, cell, k }) {
  if (!cell?.start) return freshContext(canvas);
  const { swaps } = cell.start;
  const range = [0.2, 1.5 * Math.max(data.k.at(-1), ...swaps.map(([, count]) => count))];
  const up = { range, ticks: [0, ...powersOfTen(1, range[1])], log: true };
  const { ctx, ink, x, y, level, size, right } = plot(canvas, stepsAxis(cell.start), up);
  for (const [step, count] of swaps) {
    const draws = k !== null && count > k;
    tracePath(ctx, draws ? "diamond" : "circle", x(step), y(count), size / 5);
    ctx.fillStyle = draws ? data.colours.drawn : data.colours.other;
    ctx.fill();
  }
  if (k === null) return;
  level(k, ink, 2);
  ctx.fillStyle = ink;
  ctx.fillText(`k = ${k}`, right, y(k) + (y(k) > 1.5 * size ? -0.7 : 0.8) * size);
}
