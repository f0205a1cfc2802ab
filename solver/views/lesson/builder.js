// Draws one of the cliques that builder.py has listed. A real button lies over each vertex.

function paintEdges(ctx, edges, nodes) {
  for (const { from, to, color, width } of edges) {
    ctx.beginPath();
    ctx.moveTo(nodes[from].x, nodes[from].y);
    ctx.lineTo(nodes[to].x, nodes[to].y);
    Object.assign(ctx, { strokeStyle: color, lineWidth: 1.4 * width }).stroke();
  }
}

function paintState(state, look, box, buttons) {
  const [width, height, scale] = [box.clientWidth, box.clientHeight, window.devicePixelRatio];
  const size = { width: width * scale, height: height * scale };
  const ctx = Object.assign(box.querySelector("canvas"), size).getContext("2d");
  ctx.setTransform(scale, 0, 0, scale, size.width / 2, size.height / 2);
  const nodes = placed(state.vertices, look, box);
  paintEdges(ctx, state.edges, nodes);
  nodes.forEach(({ x, y, ctxRenderer }, place) => {
    const { drawNode, nodeDimensions } = ctxRenderer({ ctx, x, y });
    drawNode();
    Object.assign(buttons[place].style, {
      left: `${x + width / 2}px`,
      top: `${y + height / 2}px`,
      width: `${nodeDimensions.width}px`,
      height: `${nodeDimensions.height}px`,
    });
    buttons[place].ariaPressed = state.vertices[place].role === "member";
  });
}

function showBuilder(states, look) {
  const byId = (id) => document.getElementById(id);
  let state = states[0];
  let record = state;

  const buttons = state.vertices.map((vertex, place) => {
    const button = document.createElement("button");
    button.ariaLabel = `Vertex ${vertex.name}`;
    button.onclick = () => {
      const { to, says } = state.clicks[place];
      go(states[to], says, states[to] === state);
    };
    return button;
  });

  function paint() {
    Object.assign(look, pageColours());
    showLegend(look);
    paintState(state, look, byId("graph"), buttons);
  }

  function go(next, says, refused = false) {
    state = next;
    if (state.units > record.units) record = state;
    const texts = { ...state.texts, says, record: record.texts.weight };
    for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
    byId("says").classList.toggle("refused", refused);
    paint();
  }

  const clear = () => go(states[0], "Click a vertex to add it, and again to drop it.");
  byId("graph").append(...buttons);
  byId("clear").onclick = clear;
  clear();
  new ResizeObserver(paint).observe(document.body);
  // The page around announces no change of theme.
  setInterval(() => pageColours().ink !== look.ink && paint(), 300);
}
