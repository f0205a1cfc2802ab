// Every setting at once, as a table whose cells can be clicked.

import { faded } from "../assets/canvas.js";
import { element } from "../player/words.js";
import { percent, short } from "./charts.js";

// A cell's value at a cutoff, how good that is, and its text.
export const MEASURES = {
  success: { of: (cell, at) => cell.hits[at] / cell.runs, rank: (share) => share, text: percent },
  cost: { of: (cell, at) => cell.cost[at], rank: (cost) => -Math.log(cost + 1e-6), text: short },
  weight: { of: (cell, at) => cell.median[at], rank: (weight) => weight, text: short },
};

function rowTitle({ rows, searches }, { search, k }) {
  if (k === null) return searches[search];
  const withBms = new Set(rows.filter((row) => row.k !== null).map((row) => row.search));
  return withBms.size > 1 ? `${searches[search]}, k = ${k}` : `k = ${k}`;
}

// Returns the places, each with its `box`, `row` and `column`. One algorithm's L runs downwards.
export function buildHeatMap(table, data, choose) {
  const places = data.rows.map((_, row) =>
    data.L.map((_, column) => {
      const box = element("td", "");
      box.onclick = () => choose({ row, column });
      return { box, row, column };
    }),
  );
  const titles = data.rows.map((row) => rowTitle(data, row));
  const depths = data.L.map((L) => `L = ${L}`);
  const [corner, across, down, lines] =
    titles.length === 1
      ? ["", titles, depths, places[0].map((place) => [place])]
      : data.L.length === 1
        ? ["", depths, titles, places]
        : ["L =", data.L, titles, places];
  const heading = (text) => element("th", "", text);
  table.style.setProperty("--cell-width", `${100 / across.length}%`);
  table.replaceChildren(
    element("tr", "", ...[corner, ...across].map(heading)),
    ...lines.map((line, at) => element("tr", "", heading(down[at]), ...line.map(({ box }) => box))),
  );
  return places.flat();
}

export function paintHeatMap(places, { data, graph, cutoff, measure, chosen, beside }) {
  const { of, rank, text } = MEASURES[measure];
  const values = places.map(({ row, column }) => {
    const cell = graph.cells[row][column];
    return cell && of(cell, cutoff);
  });
  const ranks = measure === "success" ? [0, 1] : values.filter((each) => each !== null).map(rank);
  const [worst, best] = [Math.min(...ranks), Math.max(...ranks)];
  places.forEach(({ box, row, column }, index) => {
    const value = values[index];
    const strength = value === null ? 0 : best > worst ? (rank(value) - worst) / (best - worst) : 1;
    const isAt = (place) => place?.row === row && place.column === column;
    box.textContent = value === null ? "–" : text(value);
    box.style.background = faded(data.colours.chosen, 0.06 + 0.6 * strength);
    box.className = isAt(chosen) ? "chosen" : isAt(beside) ? "other" : "";
  });
}
