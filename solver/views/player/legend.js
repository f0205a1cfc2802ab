// The legends: the stage's, which names only what its pictures show, and the chart's.

import { freshContext } from "../assets/canvas.js";
import { paintKey } from "../assets/marks.js";
import { element } from "./words.js";

export function showLegend(legend, theme, pictures, say) {
  const roles = ["member", "add", "swap"].filter((role) =>
    pictures.some((picture) => picture.roles.has(role)),
  );
  const keys = roles.map(() => element("canvas", "key"));
  const weights = pictures[0].asDots
    ? element("span", "", say("weights_in_brackets"))
    : element("span", "tag", say("weight"));
  const entries = roles.map((role, i) => element("span", "", keys[i], theme.roles[role].title));
  legend.replaceChildren(pictures[0].hasWeights ? weights : "", ...entries);
  for (const [i, key] of keys.entries())
    paintKey(freshContext(key), theme, roles[i], key.clientWidth);
}

export function showChartLegend(legend, { roles, moves }, say) {
  const entry = ({ glyph, colour }, word) => {
    const icon = element("i", "", glyph);
    icon.style.color = colour;
    return element("span", "", icon, ` ${say(word)}`);
  };
  legend.replaceChildren(
    ...["add", "swap", "drop"].map((move) => entry(moves[move], `kind_${move}`)),
    entry({ glyph: "" }, "seen_before"),
    entry({ glyph: "╌", colour: roles.other.colour }, "best_so_far"),
  );
}
