// A presenter's clicker sends PageUp and PageDown, to whichever frame was clicked last.

import { shownElements } from "./figures.js";

const DIRECTIONS = { PageUp: -1, PageDown: 1 };

function isInView(element) {
  const { top, bottom, height } = element.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0) > Math.min(height, innerHeight) / 3;
}

function stepStage(key) {
  const player = shownElements(".stage").find(isInView)?.contentDocument.querySelector(".player");
  player?.dispatchEvent(new KeyboardEvent("keydown", { key, bubbles: true, cancelable: true }));
  return Boolean(player);
}

function scrollPage(direction) {
  const before = scrollY;
  scrollBy(0, direction * 0.8 * (innerHeight - document.querySelector("header").offsetHeight));
  return scrollY !== before;
}

export function followClicker(turn) {
  function onKey(event) {
    const direction = DIRECTIONS[event.key];
    if (!direction || !event.isTrusted || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    if (!stepStage(event.key) && !scrollPage(direction)) turn(direction);
  }
  addEventListener("keydown", onKey, true);
  for (const frame of document.querySelectorAll("iframe"))
    frame.onload = () => frame.contentWindow.addEventListener("keydown", onKey, true);
}
