// The graph after a step.

// The folded members, whose index is null, are always in C.
function roleOf(index, frame) {
  if (index === null || frame.clique.has(index)) return "member";
  if (frame.addable.includes(index)) return "add";
  return frame.swappable.includes(index) ? "swap" : "other";
}

function flagsOf(index, frame) {
  if (index === null) return [];
  const raised = { forbidden: frame.forbidden.has(index), entered: index === frame.entered, left: index === frame.left };
  return Object.keys(raised).filter((flag) => raised[flag]);
}

// Returns how to read its numbers, and a function that finds the vertex at a point.
function paintPicture(canvas, pageLook, stage, frame, { ringed, predicting }) {
  const vertices = stage.vertices.map((vertex) => ({
    ...vertex,
    role: roleOf(vertex.index, frame),
    flags: flagsOf(vertex.index, frame),
    ringed: ringed.has(vertex.index),
  }));
  const scene = { ...stage, vertices };
  const look = { ...pageLook, namesBeneath: hasLongNames(vertices, pageLook) };
  const { radius, spots } = fitted(scene, look, canvas);
  // A prediction needs every weight, however small.
  const asDots = !predicting && needsDots(scene, look, radius);
  const ctx = freshContext(canvas);
  paintLinks(ctx, look, scene, spots);
  const callouts = asDots ? paintDots(ctx, look, spots, scene.links, radius) : [];
  if (!asDots) paintVertices(ctx, look, spots, radius);
  Object.assign(canvas, { spots, callouts }); // for the browser tests
  const vertexAt = (x, y, pointerType) =>
    callouts.find((box) => overlap(box, { x, y, width: 0, height: 0 }))?.spot ??
    pointedSpot(spots, { x, y }, radius, pointerType);
  return { hint: readingHint(look, asDots), vertexAt };
}
