// An edge that ran through a third vertex would be taken for two, so it bends around that vertex.

const TRIES = 16;
const WIDEST_BEND = 0.7; // of the edge's length

// The control point of the gentlest curve that keeps clear, or null if the straight line does.
// Where none keeps clear, it takes the one that stays farthest away.
export function bendAround(from, to, vertices, clearance) {
  const length = Math.hypot(to.x - from.x, to.y - from.y) || 1;
  const [dx, dy] = [(to.x - from.x) / length, (to.y - from.y) / length];
  const passed = vertices
    .filter((vertex) => vertex !== from && vertex !== to)
    .map(({ x, y }) => ({
      along: ((x - from.x) * dx + (y - from.y) * dy) / length,
      aside: (y - from.y) * dx - (x - from.x) * dy,
    }))
    .filter(({ along }) => along > 0 && along < 1);
  const gapAt = (shift) =>
    passed.reduce((least, { along, aside }) => {
      const slope = (2 * (1 - 2 * along) * shift) / length;
      const gap = Math.abs(aside - 2 * along * (1 - along) * shift) / Math.hypot(1, slope);
      return Math.min(least, gap);
    }, Infinity);
  let [best, gap] = [0, gapAt(0)];
  if (gap >= clearance) return null;
  for (let i = 2; i < 2 * TRIES + 2 && gap < 1.5 * clearance; i++) {
    const shift = ((i % 2 ? -1 : 1) * (i >> 1) * WIDEST_BEND * length) / TRIES;
    if (gapAt(shift) > gap) [best, gap] = [shift, gapAt(shift)];
  }
  return { x: (from.x + to.x) / 2 - dy * best, y: (from.y + to.y) / 2 + dx * best };
}
