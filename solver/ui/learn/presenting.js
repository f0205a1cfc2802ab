// A presenter's PageUp and PageDown lead through the whole lesson, as in the exported one.
// A stage takes them itself while it has a step to go to, so only the others arrive here.

const DIRECTIONS = { PageUp: -1, PageDown: 1 };
// Less than this is only a margin, and not worth a press.
const LEAST_SCROLL_PX = 48;

const find = (selector) => document.querySelector(selector);

function scrollPage(direction) {
  const page = find("[data-testid=stMain]");
  const below = find(".st-key-lesson").getBoundingClientRect().bottom - innerHeight;
  if ((direction > 0 ? below : page.scrollTop) < LEAST_SCROLL_PX) return false;
  page.scrollBy(0, direction * 0.8 * innerHeight);
  return true;
}

// A quick second press must not skip a screen that is still coming, nor leave an enlarged stage.
function isHeld() {
  const stage = find(".st-key-lesson .stBidiComponent");
  const player = stage
    ?.querySelector(".stBidiComponentIsolated")
    ?.shadowRoot?.querySelector(".player, .sliders");
  if (stage && (!player || player.classList.contains("enlarged"))) return true;
  return !find("[data-test-script-state=notRunning]");
}

function press(event) {
  const direction = DIRECTIONS[event.key];
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (!direction || isModified || event.defaultPrevented || !find(".st-key-lesson")) return;
  event.preventDefault();
  if (isHeld()) return;
  const folded = direction > 0 && find(".st-key-lesson details:not([open]) summary");
  if (folded && folded.getBoundingClientRect().top < innerHeight) folded.click();
  else if (!scrollPage(direction))
    find(`.st-key-${direction > 0 ? "next" : "back"} button`).click();
}

// style.css takes this height from the picture above the answer.
function measureAnswer() {
  const height = find(".st-key-lesson details[open]")?.offsetHeight ?? 0;
  document.body.style.setProperty("--open-answer", `${height}px`);
}

// After a click in a frame, the keys go there.
const hearFrame = ({ target }) => target.contentWindow?.addEventListener("keydown", press);

export default function () {
  addEventListener("keydown", press);
  document.addEventListener("load", hearFrame, true);
  for (const target of document.querySelectorAll(".st-key-lesson iframe")) hearFrame({ target });
  const sizes = new ResizeObserver(() => requestAnimationFrame(measureAnswer));
  sizes.observe(find("[data-testid=stMainBlockContainer]"));
  return () => {
    removeEventListener("keydown", press);
    document.removeEventListener("load", hearFrame, true);
    sizes.disconnect();
  };
}
