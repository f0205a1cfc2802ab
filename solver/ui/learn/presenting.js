// Tells the clicker how Streamlit shows the lesson, and makes room for an open answer.

import { leadLesson } from "../../views/assets/clicker.js";

const find = (selector) => document.querySelector(selector);
const inLesson = (selector) => [...document.querySelectorAll(`.st-key-lesson ${selector}`)];

const hasPlayer = (stage) =>
  stage.querySelector(".stBidiComponentIsolated")?.shadowRoot?.querySelector(".player[data-step]");
// The browser unfolds an answer at once, but its content comes from the server.
const isComplete = (answer) =>
  answer.open === Boolean(answer.querySelector(".stElementContainer")) &&
  !answer.getAnimations().length;

const LESSON = {
  root: () => find(".st-key-lesson"),
  scroller: () => find("[data-testid=stMain]"),
  screen: () => find("[class*=st-key-screen-]")?.className.match(/screen-\S+/)[0],
  answers: () => inLesson("details"),
  button: (direction) => find(`.st-key-${direction > 0 ? "next" : "back"} button`),
  isReady: () =>
    find("[data-test-script-state=notRunning]") &&
    !inLesson(":is([data-stale=true], [data-testid=stSkeleton])").length &&
    inLesson("[class*=st-key-stage-]").every(hasPlayer) &&
    inLesson("details").every(isComplete),
};

// style.css takes this height from the picture above the answer.
function measureAnswer() {
  const height = find(".st-key-lesson details[open]")?.offsetHeight ?? 0;
  document.body.style.setProperty("--open-answer", `${height}px`);
}

// Streamlit calls this on every rerun, and presses that are waiting must outlive those.
export function render() {
  if (!window.cliqueLabLeadsLesson) leadLesson(LESSON);
  window.cliqueLabLeadsLesson = true;
  const sizes = new ResizeObserver(() => requestAnimationFrame(measureAnswer));
  sizes.observe(find("[data-testid=stMainBlockContainer]"));
  return () => sizes.disconnect();
}
