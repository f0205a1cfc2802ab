// Paints vertices on a canvas. `look` holds the marks of theme.py and the page's ink and paper.

const OUTLINES = {
  square: [[-0.9, -0.9], [0.9, -0.9], [0.9, 0.9], [-0.9, 0.9]],
  diamond: [[0, -1.25], [1.25, 0], [0, 1.25], [-1.25, 0]],
  "triangle-up": [[0, -1.2], [1.2, 0.9], [-1.2, 0.9]],
  "triangle-down": [[0, 1.2], [1.2, -0.9], [-1.2, -0.9]],
};
const LONGEST_NAME = 14;
const NAME_WIDTH = 84;
const MOST_NAMES = 32;

function naming(vertices, look) {
  const namesBeneath = vertices.some((vertex) => vertex.name.length > look.longestInside);
  return { namesBeneath, fewNames: namesBeneath && vertices.length > MOST_NAMES };
}

// Stretches the unit square over the box, leaving room for the vertices at its rim.
function fitted(vertices, look, box) {
  const side = Math.min(box.clientWidth, box.clientHeight);
  const share = look.spacing * (look.namesBeneath ? 0.3 : 0.43);
  const fitting = (side * share) / (1 + 2.7 * share);
  const roomy = vertices.length <= 12 ? 30 : 22; // any larger would hide the edges
  const radius = Math.max(Math.min(fitting, roomy), 2);
  const width = box.clientWidth - (look.namesBeneath ? NAME_WIDTH : 2.7 * radius);
  const height = box.clientHeight - (look.namesBeneath ? 4.4 : 2.7) * radius;
  return { radius, width, height };
}

function tracePath(ctx, shape, x, y, radius) {
  ctx.beginPath();
  if (shape in OUTLINES) {
    for (const [dx, dy] of OUTLINES[shape]) ctx.lineTo(x + dx * radius, y + dy * radius);
  } else {
    ctx.arc(x, y, radius, 0, 2 * Math.PI);
  }
  ctx.closePath();
}

function paintRole(ctx, look, role, x, y, radius) {
  const { shape, colour } = look.roles[role];
  tracePath(ctx, shape, x, y, radius);
  ctx.fillStyle = look.paper;
  ctx.fill();
  ctx.fillStyle = colour + ({ member: "ff", other: "1c" }[role] ?? "50");
  ctx.fill();
  ctx.strokeStyle = colour;
  ctx.lineWidth = role === "other" ? 1.3 : 2.2;
  ctx.stroke();
}

function paintFlag(ctx, look, flag, x, y, radius) {
  const { shape, colour } = look.flags[flag];
  tracePath(ctx, shape, x, y, radius);
  ctx.strokeStyle = look.paper;
  ctx.lineWidth = 3;
  ctx.stroke();
  ctx.fillStyle = colour;
  ctx.fill();
  if (shape !== "x") return;
  const arm = radius * 0.45;
  ctx.beginPath();
  for (const slope of [1, -1]) {
    ctx.moveTo(x - arm, y - slope * arm);
    ctx.lineTo(x + arm, y + slope * arm);
  }
  ctx.strokeStyle = "#fff";
  ctx.lineWidth = radius * 0.28;
  ctx.stroke();
}

function setFont(ctx, text, size, width, weight) {
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  ctx.font = `${weight} ${size}px Arial, Helvetica, sans-serif`;
  const shrink = Math.min(1, width / ctx.measureText(text).width);
  ctx.font = `${weight} ${size * shrink}px Arial, Helvetica, sans-serif`;
}

function paintText(ctx, text, x, y, size, width, weight) {
  setFont(ctx, text, size, width, weight);
  ctx.fillText(text, x, y);
}

// Short labels stand inside the vertex, above the weight. Names go beneath it, in paintExtras.
function paintVertex(ctx, look, vertex, x, y, radius) {
  paintRole(ctx, look, vertex.role, x, y, radius);
  ctx.fillStyle = vertex.role === "member" ? "#fff" : look.ink;
  if (look.namesBeneath) {
    paintText(ctx, vertex.weight, x, y + 1, radius * 0.95, radius * 1.7, "normal");
  } else {
    paintText(ctx, vertex.name, x, y - radius * 0.24, radius * 0.8, radius * 1.7, "bold");
    paintText(ctx, vertex.weight, x, y + radius * 0.47, radius * 0.62, radius * 1.45, "normal");
  }
}

// What sticks out of a vertex, and so is painted after all of them.
function paintExtras(ctx, look, vertex, x, y, radius) {
  const size = Math.max(radius * 0.38, 6);
  for (const flag of vertex.flags) {
    const side = flag === "forbidden" ? 1 : -1;
    paintFlag(ctx, look, flag, x + side * radius * 0.92, y - radius * 0.92, size);
  }
  if (!look.namesBeneath) return;
  const zoom = ctx.getTransform().a / window.devicePixelRatio;
  const matters = vertex.role === "member" || vertex.flags.includes("left");
  if (look.fewNames && !matters && zoom < 1.5) return;
  const letters = [...vertex.name];
  const name =
    letters.length > LONGEST_NAME ? letters.slice(0, LONGEST_NAME - 1).join("") + "…" : vertex.name;
  const height = Math.min(Math.max(radius * 0.8, 12), 15) / Math.max(Math.sqrt(zoom), 1);
  setFont(ctx, name, height, NAME_WIDTH, vertex.role === "member" ? "bold" : "normal");
  ctx.strokeStyle = look.paper;
  ctx.lineWidth = 3;
  ctx.lineJoin = "round";
  ctx.strokeText(name, x, y + radius + height * 0.7);
  ctx.fillStyle = look.ink;
  ctx.fillText(name, x, y + radius + height * 0.7);
}
