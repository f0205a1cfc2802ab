// What the view says about the chosen setting.

import { percent } from "./charts.js";

export function timeText({ axis }, say, time) {
  const count = axis === "steps" ? time : String(Number(time.toPrecision(3)));
  return say(axis === "steps" && time === 1 ? "steps_one" : axis, { count });
}

export function settingText({ rows, searches, L }, { row, column }) {
  const { search, k } = rows[row];
  return `${searches[search]}, L = ${L[column]}${k === null ? "" : `, k = ${k}`}`;
}

// Names the values around the one at `index` whose cells show the very same numbers.
function sameResults(say, name, values, cells, index, cutoff) {
  const numbers = cells.map(
    (cell) =>
      cell && ["low", "median", "high", "hits", "cost"].map((of) => cell[of][cutoff]).join(),
  );
  let [first, last] = [index, index];
  while (first > 0 && numbers[first - 1] === numbers[index]) first--;
  while (last < cells.length - 1 && numbers[last + 1] === numbers[index]) last++;
  if (!cells[index] || first === last) return "";
  return say("no_difference", { name, first: `${values[first]}`, last: `${values[last]}` });
}

export function noDifference(say, { data, graph, chosen: { row, column }, cutoff, k }) {
  const ofL = sameResults(say, "L", data.L, graph.cells[row], column, cutoff);
  if (k === null) return ofL;
  const rows = graph.cells.filter((_, each) => data.rows[each].search === data.rows[row].search);
  const cells = rows.map((each) => each[column]);
  return say.sentences(ofL, sameResults(say, "k", data.k, cells, data.k.indexOf(k), cutoff));
}

export function runNote(say, { cell }) {
  if (!cell?.start) return say("no_replay");
  const { rounds, revisits } = cell.start;
  const restarts = say(rounds.length > 1 ? "restarts" : "no_restart");
  return say.sentences(restarts, say("revisits", { share: percent(revisits) }));
}

export function swapsNote(say, { cell, k }) {
  if (k === null) return say("no_bms");
  if (!cell) return "";
  return say(cell.drawShare ? "draws" : "no_draws", { k: `${k}`, share: percent(cell.drawShare) });
}
