// For a page in a frame: the colours of the page around it, and the legend.

const AROUND = window.frameElement?.parentElement;

function pageColours() {
  if (!AROUND) return { ink: "#1b1f27", paper: "#ffffff" };
  let paper = "#ffffff";
  for (let element = AROUND; element; element = element.parentElement) {
    const colour = getComputedStyle(element).backgroundColor;
    if (colour.startsWith("rgb(")) {
      paper = colour;
      break;
    }
  }
  return { ink: getComputedStyle(AROUND).color, paper };
}

function keepPainted(paint) {
  new ResizeObserver(paint).observe(document.body);
  if (AROUND) watchTheme(AROUND, paint);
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
function showLegend(look) {
  const roles = ["member", "add", "swap"].map((role) =>
    legendEntry(look.roles[role].title, (ctx) => paintRole(ctx, look, role, 10, 10, 7)),
  );
  const flags = Object.entries(look.flags).map(([flag, mark]) =>
    legendEntry(mark.title, (ctx) => paintFlag(ctx, look, flag, 10, 10, 7)),
  );
  const hint = document.getElementById("hint");
  document.getElementById("legend").replaceChildren(...(look.legend ? [...roles, ...flags] : []), hint);
  document.body.style.color = look.ink;
}
