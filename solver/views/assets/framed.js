// For a page in a frame: the colours of the page around it, and the legend.

import { watchTheme } from "./canvas.js";
import { paintKey } from "./marks.js";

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

function legendEntry(theme, mark, { title }) {
  const entry = document.createElement("span");
  const icon = Object.assign(document.createElement("canvas"), { width: 40, height: 40 });
  const ctx = icon.getContext("2d");
  ctx.scale(2, 2);
  paintKey(ctx, theme, mark, 20);
  entry.append(icon, title);
  return entry;
}

// Leaves `#hint` last, for the caller to fill. The tags "in" and "out" explain themselves.
export function showLegend(theme) {
  const marks = { ...theme.roles, ...theme.flags };
  const entries = ["member", "add", "swap", "forbidden"]
    .filter((mark) => theme.legend && mark in marks)
    .map((mark) => legendEntry(theme, mark, marks[mark]));
  const hint = document.getElementById("hint");
  document.getElementById("legend").replaceChildren(...entries, hint);
  document.body.style.color = theme.ink;
}
