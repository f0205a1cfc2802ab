// The graph after a step.

// A cleared context that is measured in CSS pixels.
function freshContext(canvas) {
  const ratio = window.devicePixelRatio;
  canvas.width = canvas.clientWidth * ratio;
  canvas.height = canvas.clientHeight * ratio;
  const ctx = canvas.getContext("2d");
  ctx.scale(ratio, ratio);
  return ctx;
}

function strokeLine(ctx, points, colour, width, dashes = []) {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
  ctx.strokeStyle = colour;
  ctx.lineWidth = width;
  ctx.setLineDash(dashes);
  ctx.stroke();
  ctx.setLineDash([]);
}

function roleOf(id, frame) {
  if (id === null || frame.clique.has(id)) return "member";
  if (frame.addable.includes(id)) return "add";
  return frame.swappable.includes(id) ? "swap" : "other";
}

function flagsOf(id, frame) {
  if (id === null) return [];
  const raised = { forbidden: frame.forbidden.has(id), entered: id === frame.entered, left: id === frame.left };
  return Object.keys(raised).filter((flag) => raised[flag]);
}

function paintLinks(ctx, look, stage, spots) {
  const { member, swap, other } = look.roles;
  const faint = other.colour + (stage.links.length <= 150 ? "99" : "59");
  const bold = spots.filter((spot) => spot.role === "member").length <= 7 ? 4 : 1.8;
  for (const link of stage.links) {
    const ends = link.map((place) => spots[place]);
    const members = ends.filter((end) => end.role === "member").length;
    if (stage.crowded && !members) continue;
    let pen = members === 2 ? [member.colour, bold] : [faint, 1.3];
    if (stage.inverted) {
      pen = ends.some((end) => end.role === "swap") ? [swap.colour, 3, [6, 5]] : [faint, 1.3, [6, 5]];
    }
    strokeLine(ctx, ends.map(({ x, y }) => [x, y]), ...pen);
  }
}

// Returns a function that finds the vertex at a point.
function paintPicture(canvas, pageLook, stage, frame, ringed) {
  const ctx = freshContext(canvas);
  const look = { ...pageLook, spacing: stage.spacing, ...naming(stage.vertices, pageLook) };
  const { radius, width, height } = fitted(stage.vertices, look, canvas);
  const spots = stage.vertices.map((vertex) => ({
    ...vertex,
    x: canvas.clientWidth / 2 + (vertex.x - 0.5) * width,
    y: canvas.clientHeight / 2 + (vertex.y - 0.5) * height,
    role: roleOf(vertex.id, frame),
    flags: flagsOf(vertex.id, frame),
  }));
  paintLinks(ctx, look, stage, spots);
  for (const spot of spots) paintVertex(ctx, look, spot, spot.x, spot.y, radius);
  for (const spot of spots.filter(({ id }) => ringed.has(id))) {
    tracePath(ctx, "circle", spot.x, spot.y, radius * 1.28);
    Object.assign(ctx, { strokeStyle: look.ink, lineWidth: 2.5 }).stroke();
  }
  for (const spot of spots) paintExtras(ctx, look, spot, spot.x, spot.y, radius);
  canvas.spots = spots;
  return (x, y) => spots.find((spot) => Math.hypot(spot.x - x, spot.y - y) <= radius * 1.15 + 1);
}
