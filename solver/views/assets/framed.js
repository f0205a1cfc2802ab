// For a page in a frame: the colours of the page around it, and the legend.

import { watchTheme } from "./canvas.js";
import { paintFlag, paintRole } from "./marks.js";

const HOST = window.frameElement?.parentElement;

export function pageColours() {
  if (!HOST) return { ink: "#1b1f27", paper: "#ffffff" };
  let paper = "#ffffff";
  for (let element = HOST; element; element = element.parentElement) {
    const colour = getComputedStyle(element).backgroundColor;
    if (colour.startsWith("rgb(")) {
      paper = colour;
      break;
    }
  }
  return { ink: getComputedStyle(HOST).color, paper };
}

export function keepPainted(paint) {
  new ResizeObserver(paint).observe(document.body);
  if (HOST) watchTheme(HOST, paint);
}

function legendEntry(title, paint) {
  const entry = document.createElement("span");
  const icon = Object.assign(document.createElement("canvas"), { width: 40, height: 40 });
  const ctx = icon.getContext("2d");
  ctx.scale(2, 2);
  paint(ctx);
  entry.append(icon, title);
  return entry;
}

// Leaves `#hint` last, for the caller to fill.
export function showLegend(theme) {
  const roles = ["member", "add", "swap"].map((role) =>
    legendEntry(theme.roles[role].title, (ctx) => paintRole(ctx, theme, role, 10, 10, 7)),
  );
  const flags = Object.entries(theme.flags).map(([flag, mark]) =>
    legendEntry(mark.title, (ctx) => paintFlag(ctx, theme, flag, 10, 10, 7)),
  );
  const hint = document.getElementById("hint");
  document
    .getElementById("legend")
    .replaceChildren(...(theme.legend ? [...roles, ...flags] : []), hint);
  document.body.style.color = theme.ink;
}
