// A presenter's clicker sends PageUp and PageDown. They step the player that is most in view,
// wherever the focus is, in this window or in those around it.

const DIRECTIONS = { PageUp: -1, PageDown: 1 };
// With less of a player than this in view, the keys scroll the page.
const LEAST_SHARE = 0.3;
const OWNS_THE_KEYS = "textarea, [role=combobox][aria-expanded=true], [role=option]";

// `frameElement` is null where the page around has another origin.
function windowsAround(view) {
  return view.frameElement ? [view, ...windowsAround(view.parent)] : [view];
}

// How much of the player shows, as a share of all of it or of the window, whichever is less.
function shareInView(root) {
  if (!root.isConnected || !root.offsetHeight) return 0;
  if (root.classList.contains("enlarged")) return Infinity;
  let { top, bottom, height } = root.getBoundingClientRect();
  for (const view of windowsAround(window)) {
    if (view.frameElement?.offsetHeight === 0) return 0; // WebKit keeps a hidden frame's layout
    const offset = view.frameElement?.getBoundingClientRect().top ?? 0;
    [top, bottom] = [Math.max(top, 0) + offset, Math.min(bottom, view.innerHeight) + offset];
    height = Math.min(height, view.innerHeight);
  }
  return height ? (bottom - top) / height : 0;
}

// `turn(direction)` says whether there was a step to go to. Returns how to stop listening.
export function followClicker(root, turn) {
  const views = windowsAround(window);
  const players = (views.at(-1).cliqueLabPlayers ??= new Set());
  const own = { share: () => shareInView(root), turn };
  const press = (event) => {
    const [direction, target] = [DIRECTIONS[event.key], event.composedPath()[0]];
    const isModified = event.altKey || event.ctrlKey || event.metaKey || event.shiftKey;
    if (!direction || isModified || event.defaultPrevented) return;
    if (target.isContentEditable || target.matches?.(OWNS_THE_KEYS)) return;
    // A key in one frame is not heard in the others, so any player may step another.
    const best = [...players].reduce((a, b) => (b.share() > a.share() ? b : a));
    if (best.share() < LEAST_SHARE || !best.turn(direction)) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  };
  const stop = () => {
    players.delete(own);
    for (const view of views) view.removeEventListener("keydown", press, true);
  };
  players.add(own);
  for (const view of views) view.addEventListener("keydown", press, true);
  window.addEventListener("pagehide", ({ persisted }) => persisted || stop());
  return stop;
}
