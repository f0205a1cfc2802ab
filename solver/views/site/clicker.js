// A presenter's PageUp and PageDown lead through the whole lesson. A stage in view takes them
// itself while it has a step to go to, so only the others arrive here.

import { shownElements } from "./figures.js";

const DIRECTIONS = { PageUp: -1, PageDown: 1 };
// Less than this is only a margin, and not worth a press.
const LEAST_SCROLL_PX = 24;

function scrollPage(direction) {
  const below = document.querySelector("main").getBoundingClientRect().bottom - innerHeight;
  if ((direction > 0 ? below : scrollY) < LEAST_SCROLL_PX) return false;
  scrollBy(0, direction * 0.8 * (innerHeight - document.querySelector("header").offsetHeight));
  return true;
}

function openAnswer() {
  const [answer] = shownElements(".answer:not([open])");
  if (!answer || answer.getBoundingClientRect().top > innerHeight) return false;
  answer.open = true;
  return true;
}

export function followPresenter(turn) {
  function press(event) {
    const direction = DIRECTIONS[event.key];
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (!direction || isModified || event.defaultPrevented) return;
    // The rest of the page cannot be seen behind a stage that has the whole screen.
    if (document.fullscreenElement ?? document.webkitFullscreenElement) return;
    event.preventDefault();
    // A quick second press must not skip a stage that is not yet listening.
    if (shownElements("iframe:not(.loaded)").length) return;
    if (!(direction > 0 && openAnswer()) && !scrollPage(direction)) turn(direction);
  }
  addEventListener("keydown", press);
  // After a click in a frame, the keys go there.
  for (const frame of document.querySelectorAll("iframe"))
    frame.addEventListener("load", () => frame.contentWindow.addEventListener("keydown", press));
}
