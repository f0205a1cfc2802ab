// Shows the map of a whole graph, with its legend, buttons and tooltip.

import { freshContext } from "../assets/canvas.js";
import { keepPainted, pageColours } from "../assets/framed.js";
import { Camera } from "./camera.js";
import { Matrix } from "./matrix.js";
import { Network } from "./network.js";
import { unpacked } from "./pixels.js";

const REST_MILLISECONDS = 120;

const element = (id) => document.getElementById(id);
const box = (id) => element(id).querySelector("input");

function describer(data) {
  const degrees = unpacked(data.degrees, Uint32Array);
  const visits = new Map(data.visited?.map((v, i) => [v, data.counts[i]]));
  return (v) => {
    const facts = [`degree ${degrees[v].toLocaleString("en")}`];
    if (data.clique.includes(v)) facts.push("in the clique");
    if (data.starts?.includes(v)) facts.push("a round started here");
    if (visits.has(v)) facts.push(`visits: ${visits.get(v).toLocaleString("en")}`);
    return `${data.names[v] ?? "A vertex"}: ${facts.join(", ")}`;
  };
}

function showKeys(data, drawing) {
  const opacities = { ...drawing.keys };
  if (data.clique.length) opacities.clique = 1;
  if (data.starts) Object.assign(opacities, { starts: 1, visits: 1 });
  for (const [id, opacity] of Object.entries(opacities)) {
    element(id).hidden = false;
    element(id).querySelector("i").style.cssText =
      `background: ${data.colours[id] ?? "currentColor"}; opacity: ${opacity}`;
  }
  element("to-clique").hidden = !data.clique.length;
}

function showTooltip(text, x, y) {
  const tooltip = Object.assign(element("tooltip"), { textContent: text, hidden: !text });
  const left = Math.min(x + 12, document.body.clientWidth - tooltip.offsetWidth);
  const top = y > tooltip.offsetHeight + 8 ? y - tooltip.offsetHeight - 8 : y + 20;
  Object.assign(tooltip.style, { left: `${left}px`, top: `${top}px` });
}

export function showMap(data) {
  const canvas = element("map");
  const drawing = new (data.cells ? Matrix : Network)(data, describer(data));
  const camera = new Camera(canvas, drawing.whole, moved);
  let theme;
  let timer;
  let frame;

  function paint() {
    if (!theme) return;
    const overlays = { starts: box("starts").checked, visits: box("visits").checked };
    drawing.paint(freshContext(canvas), camera.view(), theme, overlays);
  }

  function paintSharply() {
    if (!canvas.clientWidth || !canvas.clientHeight) return;
    theme = { ...data.colours, ...pageColours() };
    document.body.style.color = theme.ink;
    drawing.sharpen(camera.view(), theme);
    paint();
    canvas.dataset.magnification = camera.magnification.toFixed(1);
  }

  function moved() {
    element("tooltip").hidden = true;
    cancelAnimationFrame(frame);
    frame = requestAnimationFrame(paint);
    clearTimeout(timer);
    timer = setTimeout(paintSharply, REST_MILLISECONDS);
  }

  function point({ offsetX: x, offsetY: y, buttons }) {
    if (theme && !buttons) showTooltip(drawing.textAt(x, y, camera.view()), x, y);
  }

  showKeys(data, drawing);
  element("to-clique").onclick = () => camera.show(drawing.cliqueBox);
  element("to-whole").onclick = () => camera.show(drawing.whole);
  element("in").onclick = () => camera.zoom(2);
  element("out").onclick = () => camera.zoom(0.5);
  for (const id of ["starts", "visits"]) box(id).onchange = paint;
  for (const name of ["pointermove", "click"]) canvas.addEventListener(name, point);
  canvas.addEventListener("mouseleave", () => showTooltip("", 0, 0));
  keepPainted(paintSharply);
}
