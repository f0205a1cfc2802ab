// Shows a scene with vis-network, which draws the straight edges and brings zooming and panning.

import { paintEnclosure } from "./enclosure.js";
import { keepPainted, pageColours, showLegend } from "./framed.js";
import {
  FINGER_RADIUS,
  fitScene,
  hasLongNames,
  needsDots,
  paintDots,
  paintVertices,
  pointedSpot,
  readingHint,
  strokeLinks,
  styledLinks,
} from "./scene.js";

// An unseen node for each vertex. Ours are painted over them, in the detail that the zoom allows.
function networkData({ spots, radius, links }) {
  const unseen = () => ({
    drawNode() {},
    nodeDimensions: { width: 2 * radius, height: 2 * radius },
  });
  return {
    nodes: spots.map(({ x, y }, id) => ({ id, x, y, shape: "custom", ctxRenderer: unseen })),
    edges: links
      .filter(({ bend }) => !bend)
      .map(({ ends: [from, to], colour, width }) => ({ from, to, color: colour, width })),
  };
}

// Returns whether the vertices are dots.
function paintOverNetwork(ctx, network, scene, theme, { spots, radius }) {
  const zoom = network.getScale();
  const asDots = needsDots(scene, theme, radius * zoom);
  ctx.save();
  if (asDots) {
    // Dots and callouts keep their size on the screen.
    ctx.setTransform(window.devicePixelRatio, 0, 0, window.devicePixelRatio, 0, 0);
    const onScreen = spots.map((spot) => ({ ...spot, ...network.canvasToDOM(spot) }));
    paintDots(ctx, theme, onScreen, scene.links, radius * zoom);
  } else {
    paintVertices(ctx, theme, spots, radius, zoom);
  }
  ctx.restore();
  return asDots;
}

// vis-network's own tooltips answer only a mouse. `currentFit` gives the spots and their radius.
function offerTooltips(box, network, currentFit) {
  const tooltip = document.getElementById("tooltip");
  const hide = () => (tooltip.hidden = true);
  const show = (point, pointerType) => {
    const { spots, radius } = currentFit() ?? { spots: [] };
    const onScreen = spots.map((spot) => ({ ...spot, ...network.canvasToDOM(spot) }));
    const spot = pointedSpot(onScreen, point, radius * network.getScale(), pointerType);
    if (!spot) return hide();
    Object.assign(tooltip, { hidden: false, textContent: spot.title });
    const { offsetWidth: width, offsetHeight: height } = tooltip;
    const above = point.y - height - FINGER_RADIUS;
    tooltip.style.left = `${Math.max(Math.min(point.x - width / 2, box.clientWidth - width), 0)}px`;
    tooltip.style.top = `${above >= 0 ? above : point.y + FINGER_RADIUS}px`;
  };
  box.onpointermove = ({ pointerType, buttons, clientX: x, clientY: y }) =>
    buttons || show({ x, y }, pointerType);
  box.onpointerleave = ({ pointerType }) => pointerType === "touch" || hide();
  network.on("click", ({ pointer, event }) => show(pointer.DOM, event.pointerType));
  for (const change of ["zoom", "dragStart", "doubleClick", "resize"]) network.on(change, hide);
}

export function showGraph(vertices, links, { settings, theme, physics }) {
  const scene = { ...settings, vertices, links };
  const box = document.getElementById("graph");
  const hint = document.getElementById("hint");
  const network = new window.vis.Network(
    box,
    {},
    {
      physics,
      autoResize: false,
      layout: { improvedLayout: false },
      edges: { smooth: false, chosen: false },
      interaction: { dragNodes: false, selectable: false },
    },
  );
  theme.namesBeneath = hasLongNames(vertices, theme);
  let fit = null;
  const paint = () => {
    Object.assign(theme, pageColours());
    showLegend(theme);
    fit = fitScene(scene, theme, box);
    fit.links = styledLinks(scene, theme, fit.spots, fit);
    network.setSize(`${box.clientWidth}px`, `${box.clientHeight}px`);
    network.setData(networkData(fit));
    network.moveTo({ position: { x: box.clientWidth / 2, y: box.clientHeight / 2 }, scale: 1 });
  };
  network.on("afterDrawing", (ctx) => {
    if (!fit) return;
    const curves = fit.links.filter(({ bend }) => bend);
    ctx.save();
    strokeLinks(ctx, curves, fit.spots);
    const enclosure = paintEnclosure(ctx, theme, scene, fit.spots, fit);
    ctx.restore();
    const asDots = paintOverNetwork(ctx, network, scene, theme, fit);
    const hints = [readingHint(theme, fit.spots, asDots), asDots && "Zoom in for all names."];
    if (asDots && !theme.legend) hints.unshift("The vertices with most edges are named.");
    hint.textContent = hints.filter(Boolean).join(" ");
    box.classList.toggle("zoomed", network.getScale() > 1);
    Object.assign(box, { spots: fit.spots, curves, enclosure }); // for the browser tests
    box.dataset.drawn = vertices.length;
  });
  network.on("doubleClick", paint);
  offerTooltips(box, network, () => fit);
  keepPainted(paint);
}
