// w(C) by step and, on the same axis, who is in C and who is forbidden.

import { FONT, faded, freshContext, strokeLine, tracePath } from "../assets/canvas.js";
import { paintLock } from "../assets/marks.js";

// With no more vertices than this, the strip has a row for each.
const TINY = 8;
const ROW_HEIGHT = 0.92;

const weightText = (weight) => weight.toLocaleString("en", { maximumSignificantDigits: 6 });

// The same for all lanes: the vertices that just moved, and then the `busiest` of busiest.py, as
// far as there is room. While the future is hidden, a vertex that only moves later gets no row.
function stripRows(pages, step, busiest, most) {
  const movers = ({ entered, left }) => [entered, left].filter((vertex) => vertex !== null);
  const mentioned = new Set();
  const justMoved = new Set();
  for (const page of pages.filter((frames) => frames.length)) {
    for (const vertex of [...page[0].clique, ...page[0].forbidden.keys()]) mentioned.add(vertex);
    for (const frame of page) {
      mentioned.add(frame.entered).add(frame.left);
      if (frame.step === step) for (const vertex of movers(frame)) justMoved.add(vertex);
    }
  }
  const inTurns = busiest
    .flatMap((vertices) => [...vertices.entries()])
    .sort(([a], [b]) => a - b)
    .map(([, vertex]) => vertex);
  const rows = new Set([...justMoved, ...inTurns.filter((vertex) => mentioned.has(vertex))]);
  return [...rows].slice(0, Math.max(most, justMoved.size)).sort((u, v) => u - v);
}

function chartLabel(ctx, chart, text, x, y, align = "right", room = chart.left - 8) {
  Object.assign(ctx, { font: `${chart.size}px ${FONT}`, textAlign: align, textBaseline: "middle" });
  ctx.fillStyle = chart.theme.ink;
  ctx.fillText(text, x, y, room);
}

// Of the frames that share a column of pixels, only the lightest and the heaviest show.
function extremes(frames, cell) {
  const size = Math.floor(1 / cell);
  if (size < 3) return frames;
  return Array.from({ length: Math.ceil(frames.length / size) }, (_, column) => {
    const sorted = frames
      .slice(column * size, (column + 1) * size)
      .sort((a, b) => a.weight - b.weight);
    return [sorted[0], sorted.at(-1)].sort((a, b) => a.step - b.step);
  }).flat();
}

function paintTrajectory(ctx, chart, frames, [low, high], optimum) {
  const { theme, x, size, middle, cell } = chart;
  const y = (weight) =>
    middle - size * 0.6 - ((weight - low) / (high - low || 1)) * (middle - size * 1.2);
  const line = (shown, field) => shown.map((frame) => [x(frame.step), y(frame[field])]);
  const corners = frames.filter((_, i) => frames[i - 1]?.best !== frames[i + 1]?.best);
  if (high === optimum)
    strokeLine(
      ctx,
      [
        [chart.left, y(high)],
        [chart.right, y(high)],
      ],
      theme.roles.add.colour,
      2,
      [9, 5],
    );
  strokeLine(ctx, line(corners, "best"), theme.roles.other.colour, 1.5, [4, 3]);
  strokeLine(
    ctx,
    line(extremes(frames, cell), "weight"),
    theme.roles.member.colour,
    cell < 3 ? 1 : 2,
  );
  for (const weight of new Set([low, high])) {
    chartLabel(
      ctx,
      chart,
      weight === optimum
        ? chart.say("axis_optimum", { weight: weightText(weight) })
        : `w(C) ${weightText(weight)}`,
      chart.left - 6,
      y(weight),
    );
  }
  if (cell < 10) return;
  for (const frame of frames) {
    const { shape, colour } = theme.moves[frame.move];
    tracePath(ctx, shape, x(frame.step), y(frame.weight), 4.5);
    Object.assign(ctx, { fillStyle: frame.firstSeen < frame.step ? theme.paper : colour }).fill();
    Object.assign(ctx, { strokeStyle: colour, lineWidth: 1.5 }).stroke();
    if (cell < size * 6) continue;
    // With so few steps there is room to spell out a change too small to see.
    const away = y(frame.weight) > middle / 2 ? -1 : 1;
    chartLabel(
      ctx,
      chart,
      weightText(frame.weight),
      x(frame.step),
      y(frame.weight) + away * size,
      "center",
    );
  }
}

function paintStrip(ctx, chart, frames, rows, names) {
  const { theme, x, size, middle, bottom, cell } = chart;
  const height = Math.min((bottom - middle) / rows.length, size * 1.6);
  const gap = cell >= 10 ? 1 : 0;
  const outside = faded(theme.roles.other.colour, 0.13);
  const stride = Math.max(Math.floor(1 / cell), 1); // one step stands for a column of pixels
  rows.forEach((vertex, row) => {
    const top = middle + row * height;
    const name =
      row === 0 && names[vertex].length <= theme.longestInside
        ? chart.say("axis_vertex", { v: names[vertex] })
        : names[vertex];
    chartLabel(ctx, chart, name, chart.left - 6, top + height / 2);
    const colourAt = (frame) => {
      if (frame.forbidden.has(vertex)) return theme.flags.forbidden.colour;
      return frame.clique.has(vertex) ? theme.roles.member.colour : outside;
    };
    // Narrow cells of one colour are painted as one bar.
    for (let from = 0, to = stride; from < frames.length; from = to, to += stride) {
      const frame = frames[from];
      const colour = colourAt(frame);
      while (!gap && to < frames.length && colourAt(frames[to]) === colour) to += stride;
      ctx.fillStyle = colour;
      ctx.fillRect(
        x(frame.step) - cell / 2,
        top,
        (Math.min(to, frames.length) - from) * cell - gap,
        height - 1,
      );
      if (!gap || !frame.forbidden.has(vertex)) continue;
      const white = { paper: "#0000", flags: { forbidden: { colour: "#fff" } } };
      paintLock(ctx, white, x(frame.step), top + height * 0.56, Math.min(height, cell) * 0.32);
    }
  });
}

// Shows the page of `span` steps that holds the cursor, and nothing beyond step `known`.
// Returns a function that finds the step at an x.
export function paintChart(canvas, theme, script, lane, { step, span, known, optimum, say }) {
  const ctx = freshContext(canvas);
  const size = parseFloat(getComputedStyle(canvas).fontSize) * 0.85;
  const count = Math.max(Math.min(span, script.last - script.first), 1);
  const from = script.first + Math.floor(Math.max(step - script.first - 1, 0) / count) * count;
  const page = ({ frames }) =>
    frames.slice(from - script.first, Math.min(from + count, known) - script.first + 1);
  const left = size * Math.max(6, optimum ? 5 + 0.6 * String(optimum).length : 0);
  const cell = (canvas.clientWidth - left - size) / (count + 1);
  const bottom = canvas.clientHeight - size * 1.2;
  const x = (at) => left + (at - from + 0.5) * cell;
  const vertices = script.touchedCount;
  const strip = Math.max(
    Math.min(bottom * 0.62, bottom - size * 3.4),
    vertices <= TINY ? vertices * size * ROW_HEIGHT + 1 : 0,
  );
  const chart = {
    theme,
    say,
    size,
    left,
    right: canvas.clientWidth - size,
    cell,
    x,
    bottom,
    middle: bottom - strip,
  };
  if (page(lane).length) {
    let [low, high] = [Infinity, -Infinity];
    for (const frames of script.lanes.map(page))
      for (const { weight, best } of frames) {
        low = Math.min(low, weight);
        high = Math.max(high, best);
      }
    // An optimum far above would flatten the line.
    const isNear = optimum > high && optimum - high <= 2 * (high - low);
    paintTrajectory(ctx, chart, page(lane), [low, isNear ? optimum : high], optimum);
    const busiest = script.lanes.map(
      (each) => each.busiest[span][(from - script.first) / count] ?? [],
    );
    const room = Math.floor(strip / (size * ROW_HEIGHT));
    paintStrip(
      ctx,
      chart,
      page(lane),
      stripRows(script.lanes.map(page), step, busiest, room),
      script.names,
    );
  }
  const tick = count <= 10 ? 1 : Math.ceil(count / 50) * 5;
  const axis = bottom + size * 0.7;
  chartLabel(ctx, chart, say("axis_step"), 0, axis, "left");
  for (let at = from; at <= from + count; at += tick)
    chartLabel(ctx, chart, at, x(at), axis, "center");
  const divergence = script.divergence?.step;
  if (divergence >= from && divergence <= Math.min(from + count, known)) {
    strokeLine(
      ctx,
      [
        [x(divergence), 0],
        [x(divergence), bottom],
      ],
      theme.roles.swap.colour,
      3,
      [5, 3],
    );
  }
  Object.assign(ctx, { strokeStyle: theme.ink, lineWidth: 1.5 }).strokeRect(
    x(step) - cell / 2,
    1,
    cell,
    bottom - 1,
  );
  return (across) => from + Math.min(Math.max(Math.floor((across - left) / cell), 0), count);
}
