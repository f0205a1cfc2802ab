// Words over a drawing that can be zoomed. They keep their size at any zoom, and never overlap.

const LINE = 16;

// Returns `write(text, spots, style)`, which takes the first free spot, or else writes nothing.
// A spot is the middle of the text's left edge, moved left by the share `back` of its width.
// The text keeps clear of the points in `style.avoided`.
export function textWriter(ctx, { ink, paper }, { clientWidth, clientHeight }) {
  const taken = [];
  return (text, spots, { bold = false, colour = ink, avoided = [] } = {}) => {
    ctx.font = `${bold ? "bold " : ""}14px Arial, Helvetica, sans-serif`;
    const { width } = ctx.measureText(text);
    const isFree = ({ left, y }) =>
      left >= 0 &&
      left + width <= clientWidth &&
      Math.abs(y - clientHeight / 2) <= (clientHeight - LINE) / 2 &&
      !avoided.some(
        (p) => Math.abs(p.y - y) < 0.8 * LINE && p.x > left - 4 && p.x < left + width + 4,
      ) &&
      taken.every(
        (other) =>
          Math.abs(other.y - y) >= LINE || left > other.right + 3 || left + width + 3 < other.left,
      );
    const spot = spots.map(({ x, y, back }) => ({ left: x - back * width, y })).find(isFree);
    if (!spot) return;
    taken.push({ ...spot, right: spot.left + width });
    Object.assign(ctx, { textAlign: "left", textBaseline: "middle", lineJoin: "round" });
    Object.assign(ctx, { lineWidth: 4, strokeStyle: paper, fillStyle: colour });
    ctx.strokeText(text, spot.left, spot.y);
    ctx.fillText(text, spot.left, spot.y);
  };
}

// Next to a point, in the direction of an angle.
export function beside({ x, y }, angle, distance) {
  const [across, down] = [Math.cos(angle), Math.sin(angle)];
  const back = 0.5 - Math.max(-0.5, Math.min(0.5, 1.5 * across));
  return { x: x + across * distance, y: y + down * (distance + LINE / 2), back };
}
