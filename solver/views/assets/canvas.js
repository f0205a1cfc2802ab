// Strokes, shapes and text on a canvas.

export const FONT = "Arial, Helvetica, sans-serif";
const OUTLINES = {
  square: [
    [-0.9, -0.9],
    [0.9, -0.9],
    [0.9, 0.9],
    [-0.9, 0.9],
  ],
  diamond: [
    [0, -1.25],
    [1.25, 0],
    [0, 1.25],
    [-1.25, 0],
  ],
  "triangle-up": [
    [0, -1.2],
    [1.2, 0.9],
    [-1.2, 0.9],
  ],
  "triangle-down": [
    [0, 1.2],
    [1.2, -0.9],
    [-1.2, -0.9],
  ],
};

// A cleared context that is measured in CSS pixels.
export function freshContext(canvas) {
  const ratio = window.devicePixelRatio;
  const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
    Math.floor(side * ratio),
  );
  const ctx = canvas.getContext("2d");
  // To set the size takes a new bitmap, and lays the page out again.
  if (ctx.reset && canvas.width === width && canvas.height === height) ctx.reset();
  else Object.assign(canvas, { width, height });
  ctx.scale(ratio, ratio);
  return ctx;
}

// A canvas that is not on the page, which the painters take to be of this size.
export function sizedCanvas(width, height) {
  const size = { clientWidth: { value: width }, clientHeight: { value: height } };
  return Object.defineProperties(document.createElement("canvas"), size);
}

// No event tells of a change of theme, so this polls for one while the element is on the page.
export function watchTheme(element, repaint) {
  let ink = getComputedStyle(element).color;
  const timer = setInterval(() => {
    if (!element.isConnected) return clearInterval(timer);
    const before = ink;
    ink = getComputedStyle(element).color;
    if (ink !== before) repaint();
  }, 300);
}

export function faded(hexColour, opacity) {
  return (
    hexColour +
    Math.round(255 * opacity)
      .toString(16)
      .padStart(2, "0")
  );
}

export function strokeLine(ctx, points, colour, width, dashes = []) {
  ctx.beginPath();
  for (const [x, y] of points) ctx.lineTo(x, y);
  ctx.strokeStyle = colour;
  ctx.lineWidth = width;
  ctx.setLineDash(dashes);
  ctx.stroke();
  ctx.setLineDash([]);
}

export function tracePath(ctx, shape, x, y, radius) {
  ctx.beginPath();
  if (shape in OUTLINES) {
    for (const [dx, dy] of OUTLINES[shape]) ctx.lineTo(x + dx * radius, y + dy * radius);
  } else {
    ctx.arc(x, y, radius, 0, 2 * Math.PI);
  }
  ctx.closePath();
}

// Around its centre. The corners are square before Safari 16.
export function traceBox(ctx, x, y, width, height, rounding) {
  ctx.beginPath();
  (ctx.roundRect ?? ctx.rect).call(ctx, x - width / 2, y - height / 2, width, height, rounding);
}

// For centred text of this size, or smaller if it would be wider than `width`.
export function setFont(ctx, text, size, width, weight) {
  ctx.textAlign = "center";
  ctx.textBaseline = "middle";
  ctx.font = `${weight} ${size}px ${FONT}`;
  const shrink = width < Infinity ? width / ctx.measureText(text).width : 1;
  if (shrink < 1) ctx.font = `${weight} ${size * shrink}px ${FONT}`;
}

export function paintText(ctx, text, x, y, size, width, weight) {
  setFont(ctx, text, size, width, weight);
  ctx.fillText(text, x, y);
}
