// Draws one of the cliques that builder.py has listed. A real button lies over each vertex.

import { freshContext } from "../assets/canvas.js";
import { keepPainted, pageColours } from "../assets/framed.js";
import { fitScene, paintLinks, paintVertices } from "../assets/scene.js";

function paintState(scene, theme, canvas, buttons) {
  const ctx = freshContext(canvas);
  const { radius, spots } = fitScene(scene, theme, canvas);
  paintLinks(ctx, theme, scene, spots, 2);
  paintVertices(ctx, theme, spots, radius);
  spots.forEach(({ x, y, role }, place) => {
    buttons[place].style.cssText =
      `left: ${x}px; top: ${y}px; width: ${2 * radius}px; height: ${2 * radius}px`;
    buttons[place].setAttribute("aria-pressed", role === "member");
  });
}

export function showBuilder(states, theme, names, invitation) {
  const byId = (id) => document.getElementById(id);
  let state = states[0];
  let record = state;

  const buttons = names.map((name, place) => {
    const button = document.createElement("button");
    button.setAttribute("aria-label", name);
    button.onclick = () => {
      const { to, says } = state.clicks[place];
      go(states[to], says, states[to] === state);
    };
    return button;
  });

  function paint() {
    Object.assign(theme, pageColours());
    theme.textSize = Number.parseFloat(getComputedStyle(document.body).fontSize);
    document.body.style.color = theme.ink;
    paintState(state.scene, theme, byId("graph").querySelector("canvas"), buttons);
  }

  function go(next, says, refused = false) {
    state = next;
    if (state.units > record.units) record = state;
    const texts = { ...state.texts, says, record: record.texts.weight };
    for (const [id, text] of Object.entries(texts)) byId(id).textContent = text;
    byId("says").classList.toggle("refused", refused);
    paint();
  }

  const clear = () => go(states[0], invitation);
  byId("graph").append(...buttons);
  byId("clear").onclick = clear;
  clear();
  keepPainted(paint);
}
