// Picking a vertex: by keyboard, and only once for a double click.

const DOUBLE_TAP_MS = 350;
const DOUBLE_TAP_PX = 24;
// After so long a pause, a key begins another name.
const TYPING_MS = 1000;

// The first click has answered, so the second would fall on the next question.
// Not every browser counts taps, or says in a click what made it.
export function ignoreSecondClicks(root, selector) {
  let [isTouch, last] = [false, null];
  root.addEventListener("pointerdown", ({ pointerType }) => (isTouch = pointerType === "touch"));
  const filter = (event) => {
    const { detail, timeStamp, x, y } = event;
    const isSecondTap =
      isTouch &&
      timeStamp - last?.timeStamp < DOUBLE_TAP_MS &&
      Math.hypot(x - last.x, y - last.y) < DOUBLE_TAP_PX;
    last = { timeStamp, x, y };
    if ((detail > 1 || (detail && isSecondTap)) && event.target.matches(selector))
      event.stopPropagation();
  };
  root.addEventListener("click", filter, true);
}

// ↑ and ↓ go from vertex to vertex, and typing goes to the vertex whose name begins so.
export class VertexKeys {
  selected = null; // a vertex of the scene
  typed = "";

  constructor(vertices) {
    this.vertices = [...vertices].sort((u, v) => u.index - v.index);
  }

  clear() {
    Object.assign(this, { selected: null, typed: "" });
  }

  // Returns whether the key is one of these.
  press({ key, timeStamp }) {
    const { vertices, selected } = this;
    const direction = { ArrowUp: -1, ArrowDown: 1 }[key];
    if (direction) {
      const from = selected ? vertices.indexOf(selected) : Math.min(-direction, 0);
      this.selected = vertices.at((from + direction) % vertices.length);
      return true;
    }
    if (key.length > 1 || key === " ") return false;
    const goesOn = timeStamp - this.typedAt < TYPING_MS && this.named(this.typed + key);
    Object.assign(this, { typed: goesOn ? this.typed + key : key, typedAt: timeStamp });
    this.selected = this.named(this.typed) ?? null;
    return true;
  }

  named(start) {
    const matching = this.vertices.filter(({ name }) =>
      name.toLowerCase().startsWith(start.toLowerCase()),
    );
    return (
      matching.find(({ name }) => name === start) ??
      matching.sort((u, v) => u.name.length - v.name.length)[0]
    );
  }
}
