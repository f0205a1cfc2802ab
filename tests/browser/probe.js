// Finds elements, and what lies over them, through shadow roots and frames.

const CONTROLS = "a[href], button, input, select, textarea, summary, [role=slider], [role=tab]";
// As shares of the box; all lie within a round button too.
const SAMPLES = [
  [0.5, 0.5],
  [0.25, 0.25],
  [0.75, 0.25],
  [0.25, 0.75],
  [0.75, 0.75],
];

const styleOf = (element) => element.ownerDocument.defaultView.getComputedStyle(element);
const frameOf = (element) => element.ownerDocument.defaultView.frameElement;
const parentOf = (element) =>
  element.parentElement ?? element.getRootNode().host ?? frameOf(element);
const nameOf = (element) => (element.getAttribute("aria-label") ?? element.textContent).trim();
const describe = (element) =>
  `${element.localName}.${element.classList[0] ?? ""} "${nameOf(element).slice(0, 40)}"`;

function ancestry(element) {
  return element ? [element, ...ancestry(parentOf(element))] : [];
}

function everywhere(selector, root = document) {
  const inner = [...root.querySelectorAll("*")]
    .map((each) => each.shadowRoot ?? each.contentDocument)
    .filter(Boolean);
  return [
    ...root.querySelectorAll(selector),
    ...inner.flatMap((each) => everywhere(selector, each)),
  ];
}

function isShown(element) {
  const { width, height } = element.getBoundingClientRect();
  if (width < 2 || height < 2 || styleOf(element).visibility !== "visible") return false;
  const isFolded = (each) =>
    each.parentElement?.matches("details:not([open])") && !each.matches("summary");
  return !ancestry(element).some((each) => isFolded(each) || styleOf(each).opacity === "0");
}

function matching(selector, text) {
  return everywhere(selector).filter(
    (element) => isShown(element) && nameOf(element).includes(text),
  );
}

// In the pixels of the outermost window.
function pointIn(element, [across, down]) {
  const box = element.getBoundingClientRect();
  const frame = frameOf(element);
  const [left, top] = frame ? pointIn(frame, [0, 0]) : [0, 0];
  return [left + box.left + across * box.width, top + box.top + down * box.height];
}

function topmost([x, y], root = document) {
  const hit = root.elementFromPoint(x, y);
  if (hit?.shadowRoot && hit.shadowRoot !== root) return topmost([x, y], hit.shadowRoot) ?? hit;
  if (!hit?.contentDocument) return hit;
  const { left, top } = hit.getBoundingClientRect();
  return topmost([x - left, y - top], hit.contentDocument);
}

function obstacle(element, samples) {
  for (const sample of samples) {
    const hit = topmost(pointIn(element, sample));
    if (!ancestry(hit).includes(element)) return hit ? describe(hit) : "the window's edge";
  }
  return null;
}

// Unlike scrollIntoView, this moves only what a user can scroll. Returns how to scroll back.
function scrollTo(element, sample) {
  const before = [];
  for (const box of ancestry(element).slice(1)) {
    const isPage = box === box.ownerDocument.scrollingElement;
    const { overflowX, overflowY } = styleOf(box);
    const scrolls = (overflow) => ["auto", "scroll", isPage && "visible"].includes(overflow);
    const [x, y] = pointIn(element, sample);
    const view = isPage ? frameOf(box) : box;
    const [middleX, middleY] = view ? pointIn(view, [0.5, 0.5]) : [innerWidth / 2, innerHeight / 2];
    before.push([box, box.scrollLeft, box.scrollTop]);
    if (scrolls(overflowX)) box.scrollLeft += x - middleX;
    if (scrolls(overflowY)) box.scrollTop += y - middleY;
  }
  return () => {
    for (const [box, scrollLeft, scrollTop] of before) {
      Object.assign(box, { scrollLeft, scrollTop });
    }
  };
}

// The controls, and these other areas, that no scrolling lays bare.
function covered(areas, within) {
  const isWithin = (element) => ancestry(element).some((each) => each.matches(within));
  // A styled checkbox or radio button is worked through its label.
  const handle = (element) =>
    (element.matches("[type=checkbox], [type=radio]") && element.closest("label")) || element;
  const isDrawnByOthers = (element) =>
    styleOf(element.parentElement ?? element).clipPath === "inset(50%)";
  const controls = everywhere(`${CONTROLS}, ${areas}`).map(handle);
  return controls
    .filter((each) => isShown(each) && isWithin(each) && !isDrawnByOthers(each))
    .flatMap((element) => {
      if (!obstacle(element, SAMPLES)) return [];
      const scrollBack = scrollTo(element, SAMPLES[0]);
      const over = obstacle(element, SAMPLES);
      scrollBack();
      return over ? [`${describe(element)} is under ${over}`] : [];
    });
}

// Where to click, or else why not.
function aim(selector, text, sample) {
  const [element] = matching(selector, text);
  if (!element || element.disabled) return element ? "disabled" : "absent";
  if (obstacle(element, [sample])) scrollTo(element, sample);
  const over = obstacle(element, [sample]);
  return over ? `under ${over}` : pointIn(element, sample).map(Math.round);
}

const errors = [];
// A browser reports this when it puts off a notification to the next frame.
const isHarmless = (message) => message.startsWith("ResizeObserver loop");
window.addEventListener("error", ({ message }) => isHarmless(message) || errors.push(message));
window.addEventListener("unhandledrejection", ({ reason }) => errors.push(String(reason)));

window.probe = { aim, covered, errors, matching, nameOf };
