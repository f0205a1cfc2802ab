// Shows the vertices at their fixed places with vis-network, in the colours of the page around.

function pageColours() {
  const around = window.frameElement?.parentElement;
  if (!around) return { ink: "#1b1f27", paper: "#ffffff" };
  let paper = "#ffffff";
  for (let element = around; element; element = element.parentElement) {
    const colour = getComputedStyle(element).backgroundColor;
    if (colour.startsWith("rgb(")) {
      paper = colour;
      break;
    }
  }
  return { ink: getComputedStyle(around).color, paper };
}

function legendEntry(title, paint) {
  const entry = document.createElement("span");
  const icon = Object.assign(document.createElement("canvas"), { width: 40, height: 40 });
  const ctx = icon.getContext("2d");
  ctx.scale(2, 2);
  paint(ctx);
  entry.append(icon, title);
  return entry;
}

function showLegend(look) {
  const roles = Object.entries(look.roles)
    .filter(([role]) => role !== "other")
    .map(([role, mark]) => legendEntry(mark.title, (ctx) => paintRole(ctx, look, role, 10, 10, 7)));
  const flags = Object.entries(look.flags).map(([flag, mark]) =>
    legendEntry(mark.title, (ctx) => paintFlag(ctx, look, flag, 10, 10, 7)),
  );
  const reading = document.createElement("span");
  reading.textContent = "(label above, weight below)";
  if (look.namesBeneath) reading.textContent = "(numbers are weights)";
  if (look.fewNames) reading.textContent = "(weights; zoom for all names)";
  const entries = look.legend ? [...roles, ...flags, reading] : [reading];
  document.getElementById("legend").replaceChildren(...entries);
  document.body.style.color = look.ink;
}

function placed(vertices, look, box) {
  const { radius, width, height } = fitted(vertices, look, box);
  return vertices.map((vertex) => ({
    id: vertex.id,
    title: vertex.title,
    x: (vertex.x - 0.5) * width,
    y: (vertex.y - 0.5) * height,
    shape: "custom",
    ctxRenderer: ({ ctx, x, y }) => ({
      drawNode: () => paintVertex(ctx, look, vertex, x, y, radius),
      drawExternalLabel: () => paintExtras(ctx, look, vertex, x, y, radius),
      nodeDimensions: { width: 2 * radius, height: 2 * radius },
    }),
  }));
}

function showGraph(vertices, edges, { look, physics }) {
  const box = document.getElementById("graph");
  Object.assign(look, naming(vertices, look));
  const network = new vis.Network(box, {}, {
    physics,
    autoResize: false,
    layout: { improvedLayout: false },
    edges: { smooth: false, chosen: false },
    interaction: { dragNodes: false, selectable: false, tooltipDelay: 100 },
  });
  const paint = () => {
    Object.assign(look, pageColours());
    showLegend(look);
    network.setSize(`${box.clientWidth}px`, `${box.clientHeight}px`);
    network.setData({ nodes: placed(vertices, look, box), edges });
    network.moveTo({ position: { x: 0, y: 0 }, scale: 1 });
  };
  network.on("afterDrawing", () => (box.dataset.drawn = vertices.length));
  network.on("doubleClick", paint);
  new ResizeObserver(paint).observe(document.body);
  // The page around announces no change of theme.
  setInterval(() => pageColours().ink !== look.ink && paint(), 300);
}
