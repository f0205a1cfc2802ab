// The player as a Streamlit component.

import { startPlayer } from "./player.js";

// A browser may refuse its storage, as in a sandboxed frame. The player then opens at its start.
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

// Streamlit calls this on every rerun. A player lives on until its token changes.
export function render({ parentElement, data, setTriggerValue }) {
  let root = parentElement.querySelector(".player");
  parentElement.blank ??= root.cloneNode(true);
  if (root.token !== data.token) {
    root.player?.close();
    const fresh = parentElement.blank.cloneNode(true);
    root.replaceWith(fresh);
    root = Object.assign(fresh, { token: data.token });
    root.style.setProperty("--least-height", `${data.height}px`);
    for (const button of root.querySelectorAll(".saving button")) button.hidden = false;
    const name = data.storedAs;
    const place = name && withStorage((storage) => JSON.parse(storage.getItem(name)));
    const player = startPlayer(root, { ...JSON.parse(data.script), step: data.step, ...place });
    if (name)
      player.onShow = () =>
        withStorage((storage) => storage.setItem(name, JSON.stringify(player.place)));
    const mayMove = !matchMedia("(prefers-reduced-motion: reduce)").matches;
    if (data.autoplay && mayMove) root.querySelector(".play").click();
  }
  // A proof may end while the player is in use.
  root.player.optimum = data.optimum;
  root.player.show();
  root.player.onSave = (asked) => setTriggerValue("save", asked);
  root.player.onRest = data.reports ? (step) => setTriggerValue("rest", step) : null;
}
