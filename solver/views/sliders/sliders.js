// The controls, and the choices that they hold. Moving one only looks up other numbers.

import { watchTheme } from "../assets/canvas.js";
import { catalogue, fillWords } from "../player/words.js";
import { paintRun, paintSuccess, paintSwaps, paintWeight } from "./charts.js";
import { buildHeatMap, MEASURES, paintHeatMap } from "./heat_map.js";
import { noDifference, runNote, settingText, swapsNote, timeText } from "./sentences.js";

const PAINTERS = { weight: paintWeight, success: paintSuccess, run: paintRun, swaps: paintSwaps };
const NARROW_PX = 680;

function nearest(values, wanted) {
  const distances = values.map((value) => Math.abs(Math.log(value / wanted)));
  return distances.indexOf(Math.min(...distances));
}

// A sandboxed frame has no storage, and then the choices last until a reload.
function withStorage(use) {
  try {
    return use(sessionStorage);
  } catch {
    return null;
  }
}

class Sliders {
  constructor(root, data) {
    Object.assign(this, { root, data, say: catalogue(data), key: `sliders ${data.token}` });
    this.bmsSearch = data.rows.find((row) => row.k !== null)?.search;
    // Indices into the data's lists, but for the last two.
    this.choice = withStorage((storage) => JSON.parse(storage.getItem(this.key))) ?? {
      graph: 0,
      search: data.opening.search ?? this.bmsSearch ?? data.searches.length - 1,
      column: nearest(data.L, data.opening.L),
      k: nearest(data.k, data.opening.k),
      cutoff: nearest(data.cutoffs, data.opening.cutoff),
      measure: null,
      pinned: null,
    };
    fillWords(root, this.say);
    root.style.setProperty("--chosen", data.colours.chosen);
    root.classList.toggle("one-row", data.panels.length <= 3);
    for (const panel of root.querySelectorAll("section"))
      panel.hidden = !data.panels.includes(panel.className);
    this.connectControls();
    new ResizeObserver(() => requestAnimationFrame(() => this.show())).observe(root);
    watchTheme(root, () => this.show());
  }

  find(selector) {
    return this.root.querySelector(selector);
  }

  control(name) {
    return this.find(`[name=${name}]`);
  }

  connectControls() {
    const { data, say } = this;
    const scales = {
      graph: data.titles,
      search: data.searches,
      column: data.L,
      k: this.bmsSearch === undefined ? [] : data.k,
      cutoff: data.cutoffs,
    };
    for (const [name, values] of Object.entries(scales)) {
      const control = this.control(name);
      control.parentElement.hidden = values.length < 2;
      if (control.type === "range") control.max = values.length - 1;
      else control.append(...values.map((title, index) => new Option(title, index)));
      control.oninput = () => {
        // Only BMS has a k, so moving k chooses it.
        const search = name === "k" && this.shown().k === null ? { search: this.bmsSearch } : {};
        this.choose({ [name]: Number(control.value), ...search });
      };
    }
    const measures = this.control("measure");
    const title = (name) => say(name === "cost" ? `cost_${data.axis}` : `measure_${name}`);
    measures.append(...Object.keys(MEASURES).map((name) => new Option(title(name), name)));
    measures.oninput = () => this.choose({ measure: measures.value });
    this.find(".pin").onclick = () => this.choose({ pinned: this.shown().chosen });
    this.find(".unpin").onclick = () => {
      this.choose({ pinned: null });
      this.find(".pin").focus();
    };
    this.places = buildHeatMap(this.find(".cells table"), data, ({ row, column }) => {
      const { search, k } = data.rows[row];
      this.choose({ search, column, k: k === null ? this.choice.k : data.k.indexOf(k) });
    });
  }

  choose(changes) {
    Object.assign(this.choice, changes);
    withStorage((storage) => storage.setItem(this.key, JSON.stringify(this.choice)));
    this.show();
  }

  // What the choices stand for. `chosen` and `beside` are places, with the cells `cell` and `other`.
  shown() {
    const { data, choice } = this;
    const graph = data.graphs[choice.graph];
    const row = data.rows.findIndex(
      ({ search, k }) => search === choice.search && (k === null || k === data.k[choice.k]),
    );
    const [chosen, beside] = [{ row, column: choice.column }, choice.pinned ?? data.paper];
    const [cell, other] = [chosen, beside].map((at) => at && graph.cells[at.row][at.column]);
    const [{ k }, measure] = [data.rows[row], choice.measure ?? graph.measure];
    return { data, graph, chosen, beside, cell, other, k, measure, cutoff: choice.cutoff };
  }

  show() {
    if (!this.root.offsetWidth) return;
    this.root.classList.toggle("narrow", this.root.offsetWidth < NARROW_PX);
    const shown = this.shown();
    this.showControls(shown);
    this.showNumbers(shown);
    this.showSentences(shown);
    paintHeatMap(this.places, shown);
    for (const name of this.data.panels) PAINTERS[name]?.(this.find(`.${name} canvas`), shown);
  }

  showControls({ data, k, measure }) {
    const { choice, say } = this;
    for (const name of ["graph", "search", "column", "k", "cutoff"])
      this.control(name).value = choice[name];
    this.control("measure").value = measure;
    this.control("k").parentElement.classList.toggle("unused", k === null);
    const texts = {
      column: `${say("L")} = ${data.L[choice.column]}`,
      k: `${say("k")} = ${data.k[choice.k]}`,
      cutoff: `${say("cutoff")} = ${timeText(data, say, data.cutoffs[choice.cutoff])}`,
    };
    for (const [name, text] of Object.entries(texts)) {
      this.control(name).setAttribute("aria-valuetext", text);
      this.control(name).previousElementSibling.textContent = text;
    }
  }

  showNumbers({ data, chosen, beside, cell, other, cutoff }) {
    const { say, choice } = this;
    const fill = (line, title, shown) => {
      const cost = shown?.cost[cutoff] ?? null;
      const texts = shown && [
        say("hits", { hits: shown.hits[cutoff], runs: shown.runs }),
        cost === null ? say("never") : timeText(data, say, cost),
        String(shown.median[cutoff]),
      ];
      [title, ...(texts ?? ["–", "–", "–"])].forEach((text, index) => {
        line.cells[index].textContent = text;
      });
    };
    fill(this.find("tr.chosen"), settingText(data, chosen), cell);
    const setting = beside && settingText(data, beside);
    const title = beside ? say(choice.pinned ? "pinned" : "paper", { setting }) : say("no_pin");
    fill(this.find("tr.other"), title, other);
    this.find(".unpin").style.visibility = choice.pinned ? "" : "hidden";
  }

  showSentences(shown) {
    const { say } = this;
    const { data, graph, cell, measure } = shown;
    const { target } = graph;
    const texts = {
      ".origin": graph.origin,
      "th.hits": say("success_title", { target }),
      "th.cost": say(`cost_${data.axis}`),
      ".success h2": say("success_title", { target }),
      ".weight p": say(`across_${data.axis}`),
      ".success p": say(`across_${data.axis}`),
      ".run h2": cell?.start ? say("run_title", { seed: cell.start.seed }) : say("run_picture"),
      ".run p": runNote(say, shown),
      ".swaps p": swapsNote(say, shown),
      ".heat p": noDifference(say, shown) || say(measure === "cost" ? "cost_help" : "heat_note"),
    };
    for (const [selector, text] of Object.entries(texts)) this.find(selector).textContent = text;
  }
}

// A running grid calls this again with more seeds. The controls stay until the token changes.
export function showSliders(parent, data) {
  let root = parent.querySelector(".sliders");
  parent.blank ??= root.cloneNode(true);
  if (root.view?.data.token !== data.token) {
    const fresh = parent.blank.cloneNode(true);
    root.replaceWith(fresh);
    root = Object.assign(fresh, { view: new Sliders(fresh, data) });
  }
  root.view.data = data;
  root.view.show();
}

// The view as a Streamlit component. It sends nothing back.
export function render({ parentElement, data }) {
  showSliders(parentElement, JSON.parse(data.json));
}
