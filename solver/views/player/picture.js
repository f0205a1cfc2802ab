// The graph after a step, or on its way there.

import { overlap } from "../assets/callouts.js";
import { freshContext } from "../assets/canvas.js";
import { paintEnclosure } from "../assets/enclosure.js";
import {
  fitScene,
  hasLongNames,
  needsDots,
  paintDots,
  paintLinks,
  paintVertices,
  pointedSpot,
} from "../assets/scene.js";
import { frameAt, sceneAt } from "./frames.js";
import { paintFreeings, paintMove, phasesAt } from "./motion.js";

// The folded members, whose index is null, are always in C. A forbidden vertex is no candidate.
function roleOf(index, frame, candidates) {
  if (index === null || frame.clique.has(index)) return "member";
  if (!candidates || frame.forbidden.has(index)) return "other";
  if (frame.addable.includes(index)) return "add";
  return frame.swappable.includes(index) ? "swap" : "other";
}

function flagsOf(index, frame) {
  if (index === null) return [];
  const raised = {
    forbidden: frame.forbidden.has(index),
    entered: index === frame.entered,
    left: index === frame.left,
  };
  return Object.keys(raised).filter((flag) => raised[flag]);
}

// The frames to paint at these phases, each with its opacity. One fades into the next.
function blend(before, frame, { move, unlock }) {
  if (!before || unlock === 1) return [[frame, 1]];
  const stillLocked = [...before.forbidden].filter(([vertex]) => vertex !== frame.entered);
  const moved = { ...frame, forbidden: new Map([...stillLocked, ...frame.forbidden]) };
  const [from, to, share] = move < 1 ? [before, moved, move] : [moved, frame, unlock];
  return [
    [from, Math.min(2 - 2 * share, 1)],
    [to, Math.min(2 * share, 1)],
  ].filter(([, opacity]) => opacity > 0);
}

// Paints a lane's step, `time` milliseconds after it began, at the canvas's size on the page.
// Returns whether the vertices are dots, the marks in use, and a function that finds a vertex.
export function paintPicture(canvas, pageTheme, script, lane, view) {
  const { step, time = Infinity, ringed = new Set(), candidates = false, asking = false } = view;
  const [scene, frame] = [sceneAt(script, step), frameAt(script, lane, step)];
  const theme = { ...pageTheme, namesBeneath: hasLongNames(scene.vertices, pageTheme) };
  const fit = fitScene(scene, theme, canvas);
  const { radius, spots: places } = fit;
  const spotsAt = (state) =>
    places.map((place) => ({
      ...place,
      role: roleOf(place.index, state, candidates),
      flags: flagsOf(place.index, state),
      ringed: ringed.has(place.index),
      selected: place.index === view.selected?.index,
    }));
  const spotOf = (index) => (index === null ? null : places.find((each) => each.index === index));
  // A prediction needs every weight, however small.
  const asDots = !asking && needsDots(scene, theme, radius);
  const phases = phasesAt(frame.step === step ? time : Infinity);
  const layers = blend(lane.frames[step - script.first - 1], frame, phases);
  const ctx = freshContext(canvas);
  const inLayers = (paint) => {
    for (const [state, opacity] of layers) {
      ctx.globalAlpha = opacity;
      paint(spotsAt(state));
    }
    ctx.globalAlpha = 1;
  };
  const boldness = Math.max(radius / 24, 1);
  inLayers((spots) => {
    const vertices = scene.vertices.map((vertex, i) => ({ ...vertex, role: spots[i].role }));
    paintLinks(ctx, theme, { ...scene, vertices }, spots, boldness, fit);
    paintEnclosure(ctx, theme, scene, spots, fit);
  });
  const shown = frame.step === step ? frame : { freeing: [], withheld: [] };
  const freeings = paintFreeings(ctx, theme, shown, spotOf, radius, phases.travel);
  let [callouts, tags] = [[], []];
  inLayers((spots) => {
    if (asDots) callouts = paintDots(ctx, theme, spots, scene.links, radius);
    else tags = paintVertices(ctx, theme, spots, radius);
  });
  if (phases.move < 1)
    paintMove(
      ctx,
      theme,
      spotOf(frame.left),
      spotOf(frame.entered),
      Math.max(radius, 8),
      phases.move,
    );
  const spots = spotsAt(frame);
  Object.assign(canvas, { spots, callouts, tags, freeings }); // for the browser tests
  const vertexAt = (x, y, pointerType) =>
    callouts.find((box) => overlap(box, { x, y, width: 0, height: 0 }))?.spot ??
    pointedSpot(spots, { x, y }, radius, pointerType);
  const hasWeights = spots.some((spot) => spot.weight);
  return { asDots, hasWeights, roles: new Set(spots.map(({ role }) => role)), vertexAt };
}
