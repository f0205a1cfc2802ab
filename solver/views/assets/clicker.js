// A presenter's clicker sends PageUp and PageDown, wherever the focus is. They lead through the
// lesson if one is in view, and otherwise step the player that is most in view.

const DIRECTIONS = { PageUp: -1, PageDown: 1 };
// With less of a player or a lesson than this in view, the keys scroll the page.
const LEAST_SHARE = 0.3;
const OWNS_THE_KEYS = "textarea, [role=combobox][aria-expanded=true], [role=option]";
// Less than this is only a margin, and not worth a press.
const LEAST_SCROLL_PX = 32;
const POLL_MS = 30;
// Whoever presses again after seeing no change for so long does not mean to skip what is coming.
const LONG_WAIT_MS = 2000;
const LONGEST_WAIT_MS = 20_000;

// `frameElement` is null where the page around has another origin.
function windowsAround(view) {
  return view.frameElement ? [view, ...windowsAround(view.parent)] : [view];
}

// A key in one frame is not heard in the others, so all frames share who can be stepped.
function followers() {
  const top = windowsAround(window).at(-1);
  return (top.cliqueLabClicker ??= { players: new Set(), lessons: new Set() });
}

// How much of an element shows, as a share of all of it or of the window, whichever is less.
function shareInView(root) {
  if (!root?.isConnected || !root.offsetHeight) return 0;
  if (root.classList.contains("enlarged")) return Infinity;
  let { top, bottom, height } = root.getBoundingClientRect();
  for (const view of windowsAround(root.ownerDocument.defaultView)) {
    if (view.frameElement?.offsetHeight === 0) return 0; // WebKit keeps a hidden frame's layout
    const offset = view.frameElement?.getBoundingClientRect().top ?? 0;
    [top, bottom] = [Math.max(top, 0) + offset, Math.min(bottom, view.innerHeight) + offset];
    height = Math.min(height, view.innerHeight);
  }
  return height ? (bottom - top) / height : 0;
}

function mostInView(kind) {
  return [...followers()[kind]]
    .filter(({ root }) => shareInView(root) >= LEAST_SHARE)
    .sort((a, b) => shareInView(b.root) - shareInView(a.root))[0];
}

function hearKey(event) {
  const [direction, target] = [DIRECTIONS[event.key], event.composedPath()[0]];
  const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
  if (!direction || isModified || event.defaultPrevented) return;
  if (target.isContentEditable || target.matches?.(OWNS_THE_KEYS)) return;
  if (!(mostInView("lessons") ?? mostInView("players"))?.turn(direction, event.repeat)) return;
  event.preventDefault();
  event.stopImmediatePropagation();
}

// Returns how to stop following.
function follow(kind, follower) {
  const views = windowsAround(window);
  const hear = (event) => hearKey(event); // its own listener, since others may still need theirs
  const stop = () => {
    followers()[kind].delete(follower);
    for (const view of views) view.removeEventListener("keydown", hear, true);
  };
  followers()[kind].add(follower);
  for (const view of views) view.addEventListener("keydown", hear, true);
  window.addEventListener("pagehide", ({ persisted }) => persisted || stop());
  return stop;
}

// A player has a `root`, a `step`, and `turn(direction)`, which says whether it could step.
export function followClicker(player) {
  return follow("players", player);
}

// PageDown steps the stage, then unfolds the answer, then scrolls, and then turns the screen.
// Each of these acts takes a direction, and says whether there was anything to do.
class LessonClicker {
  waiting = []; // the presses that are still to be made
  made = []; // what each PageDown did, and from where, so that PageUp can undo just that

  constructor(page) {
    this.page = page;
  }

  get root() {
    return this.page.root();
  }

  get isEnlarged() {
    return shareInView(mostInView("players")?.root) === Infinity;
  }

  // When this differs from what the last press left, something else has changed the lesson.
  get place() {
    const opened = this.page.answers().map(({ open }) => open);
    return `${this.page.screen()} ${opened} ${mostInView("players")?.step}`;
  }

  stepStage(direction) {
    const stage = mostInView("players");
    const hasMadeItsPoint = stage?.step >= (stage?.script.pointStep ?? Infinity);
    if (direction > 0 && hasMadeItsPoint && !this.isEnlarged) return false;
    return stage?.turn(direction);
  }

  async unfold(direction) {
    const opens = direction > 0;
    const answer = this.page
      .answers()
      .filter((each) => each.open !== opens && each.getBoundingClientRect().top < innerHeight)
      .at(opens ? 0 : -1);
    if (!answer) return false;
    answer.querySelector("summary").click();
    await this.settled(() => answer.open === opens || !answer.isConnected);
    return true;
  }

  scroll(direction) {
    const scroller = this.page.scroller();
    const below = this.root.getBoundingClientRect().bottom - innerHeight;
    if ((direction > 0 ? below : scroller.scrollTop) < LEAST_SCROLL_PX) return false;
    const before = scroller.scrollTop;
    scroller.scrollBy(0, direction * 0.7 * innerHeight);
    return scroller.scrollTop !== before;
  }

  async turnScreen(direction) {
    const [button, before] = [this.page.button(direction), this.page.screen()];
    if (button.disabled) return false;
    button.click();
    await this.settled(() => this.page.screen() !== before);
    this.page.scroller().scrollTop = 0;
    return true;
  }

  // Ready twice in a row, since what has just arrived may still move what stands around it.
  async settled(hasChanged) {
    const since = performance.now();
    this.seemsStuck = () => performance.now() - since > LONG_WAIT_MS && !hasChanged();
    for (let times = 0; times < 2 && this.root; ) {
      if (performance.now() - since > LONGEST_WAIT_MS) this.waiting.length = 0;
      if (!this.waiting.length) break;
      await new Promise((resolve) => setTimeout(resolve, POLL_MS));
      times = this.root && hasChanged() && this.page.isReady() ? times + 1 : 0;
    }
    this.seemsStuck = null;
  }

  async make(direction) {
    const { scrollTop } = this.page.scroller();
    if (this.place !== this.placeLeft) this.made.length = 0;
    const last = direction < 0 && this.made.pop();
    const { stepStage, unfold, scroll, turnScreen } = this;
    let acts = direction > 0 ? [stepStage, unfold] : [unfold, stepStage];
    acts = last ? [last.act] : [...acts, scroll, turnScreen];
    // The rest of the page cannot be seen behind a stage that has the whole screen.
    for (const act of this.isEnlarged ? [stepStage] : acts) {
      if (!(await act.call(this, direction))) continue;
      if (direction > 0) this.made.push({ act, scrollTop });
      break;
    }
    if (last && this.root) this.page.scroller().scrollTop = last.scrollTop;
    this.placeLeft = this.root && this.place;
  }

  // Quick presses do what slow ones would: each waits until the one before has shown its result.
  async makeWaiting() {
    this.isBusy = true;
    try {
      if (!this.page.isReady()) await this.settled(() => true);
      for (; this.waiting.length && this.root; this.waiting.shift())
        await this.make(this.waiting[0]);
    } finally {
      [this.isBusy, this.waiting.length] = [false, 0];
    }
  }

  turn(direction, isHeldDown) {
    if (this.isBusy && (isHeldDown || this.seemsStuck?.())) return true;
    this.waiting.push(direction);
    if (!this.isBusy) this.makeWaiting();
    return true;
  }
}

// `page` has functions that give the lesson's `root` while it is shown, its `scroller`, the name of
// its `screen`, that screen's `answers`, the `button(direction)` that turns it, and `isReady`.
export function leadLesson(page) {
  follow("lessons", new LessonClicker(page));
  // After a click in a frame, the keys go there.
  const hearFrame = ({ target }) => {
    if (page.root()?.contains(target))
      target.contentWindow?.addEventListener("keydown", hearKey, true);
  };
  document.addEventListener("load", hearFrame, true);
  for (const target of document.querySelectorAll("iframe")) hearFrame({ target });
}
