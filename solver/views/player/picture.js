// The graph after a step.

import { overlap } from "../assets/callouts.js";
import { freshContext } from "../assets/canvas.js";
import {
  fitScene,
  hasLongNames,
  needsDots,
  paintDots,
  paintLinks,
  paintVertices,
  pointedSpot,
  readingHint,
} from "../assets/scene.js";

// The folded members, whose index is null, are always in C.
function roleOf(index, frame) {
  if (index === null || frame.clique.has(index)) return "member";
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

// Returns how to read its numbers, and a function that finds the vertex at a point.
export function paintPicture(canvas, pageTheme, unmarked, frame, { ringed, predicting }) {
  const vertices = unmarked.vertices.map((vertex) => ({
    ...vertex,
    role: roleOf(vertex.index, frame),
    flags: flagsOf(vertex.index, frame),
    ringed: ringed.has(vertex.index),
  }));
  const scene = { ...unmarked, vertices };
  const theme = { ...pageTheme, namesBeneath: hasLongNames(vertices, pageTheme) };
  const { radius, spots } = fitScene(scene, theme, canvas);
  // A prediction needs every weight, however small.
  const asDots = !predicting && needsDots(scene, theme, radius);
  const ctx = freshContext(canvas);
  paintLinks(ctx, theme, scene, spots);
  const callouts = asDots ? paintDots(ctx, theme, spots, scene.links, radius) : [];
  if (!asDots) paintVertices(ctx, theme, spots, radius);
  Object.assign(canvas, { spots, callouts }); // for the browser tests
  const vertexAt = (x, y, pointerType) =>
    callouts.find((box) => overlap(box, { x, y, width: 0, height: 0 }))?.spot ??
    pointedSpot(spots, { x, y }, radius, pointerType);
  return { hint: readingHint(theme, asDots), vertexAt };
}
