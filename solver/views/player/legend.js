// One legend for the pictures and the charts of all lanes.

import { element } from "./lane.js";

function legendKey({ glyph, colour, title }) {
  const icon = element("i", "", glyph);
  icon.style.color = colour;
  return element("span", "", icon, ` ${title}`);
}

export function showLegend(legend, { roles, flags, moves }) {
  const { colour } = roles.other;
  const inPicture = [roles.member, roles.add, roles.swap, ...Object.values(flags)];
  const inChart = [
    ...[moves.add, moves.swap, moves.drop],
    { glyph: "◇", colour, title: "seen before" },
    { glyph: "╌", colour, title: "best so far" },
  ];
  legend.replaceChildren(
    element("div", "", element("b", "", "Graph"), ...inPicture.map(legendKey)),
    element("div", "", element("b", "", "Chart"), ...inChart.map(legendKey)),
  );
}
