// Draws the map once for each search, with the vertices that it has visited up to the chosen round.

import { freshContext, tracePath } from "../assets/canvas.js";
import { keepPainted, pageColours } from "../assets/framed.js";
import { densityPicture } from "../map/density.js";
import { unpacked } from "../map/pixels.js";

const MARGIN = 4;
const GRAPH_OPACITY = 0.4;

export function showTours({ side, optimum, searches, rounds, colours, ...packed }) {
  const [places, edges] = [packed.places, packed.edges].map((text) => unpacked(text, Uint16Array));
  const visited = searches.map((search) => unpacked(search.visited, Uint16Array));
  const figures = [...document.querySelectorAll("figure")];
  const slider = document.querySelector("input");
  let background;

  function paintMap(canvas, vertices) {
    const ctx = freshContext(canvas);
    const { picture, view, paper } = background;
    const trace = (v, radius) => {
      const [x, y] = [places[2 * v] * view.scale, places[2 * v + 1] * view.scale];
      tracePath(ctx, "circle", x + view.x, y + view.y, radius);
    };
    ctx.globalAlpha = GRAPH_OPACITY;
    ctx.drawImage(picture, 0, 0, view.width, view.height);
    Object.assign(ctx, { globalAlpha: 1, fillStyle: colours.visits });
    for (const v of vertices) {
      trace(v, Math.max(view.width / 170, 1));
      ctx.fill();
    }
    trace(optimum, Math.max(view.width / 28, 8));
    Object.assign(ctx, { strokeStyle: paper, lineWidth: 8 }).stroke();
    Object.assign(ctx, { strokeStyle: colours.clique, lineWidth: 4 }).stroke();
  }

  function showRound() {
    document.querySelector("output").textContent = rounds[slider.value - 1];
    for (const [i, figure] of figures.entries()) {
      const { count, visits, best } = searches[i].rounds[slider.value - 1];
      figure.querySelector(".visits").textContent = visits;
      figure.querySelector(".best").textContent = best;
      if (background) paintMap(figure.querySelector("canvas"), visited[i].subarray(0, count));
    }
  }

  function paintAll() {
    const { ink, paper } = pageColours();
    document.body.style.color = ink;
    const canvases = [...document.querySelectorAll("canvas")];
    const width = Math.min(...canvases.flatMap((each) => [each.clientWidth, each.clientHeight]));
    if (width <= 2 * MARGIN) return;
    const view = { scale: (width - 2 * MARGIN) / side, x: MARGIN, y: MARGIN, width, height: width };
    background = { view, paper, ...densityPicture(places, edges, view, ink) };
    showRound();
  }

  slider.oninput = showRound;
  showRound();
  keepPainted(paintAll);
}
