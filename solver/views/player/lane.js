// One algorithm's part of the stage: its graph, and three lines on the step.

import { freshContext } from "../assets/canvas.js";
import { paintKey } from "../assets/marks.js";
import { frameAt, sceneAt } from "./frames.js";
import { paintFreeing } from "./motion.js";
import { paintPicture } from "./picture.js";
import { element } from "./words.js";

// What the stage says about a lane's step. All lanes have the same rows.
export function stepTexts(script, lane, step, say) {
  const frame = frameAt(script, lane, step);
  const hasEnded = frame.step < step;
  const rows = [
    { name: "move", label: say("move"), text: hasEnded ? say("no_more_moves") : frame.title },
    { name: "forbidden", label: lane.ban, text: frame.forbidden_line },
    { name: "freed", label: say("freed"), text: hasEnded ? script.nobody : frame.freed_line },
  ];
  return {
    title: frame.step ? say("step", { step: frame.step }) : say("start"),
    change: frame.change,
    rows: script.lanes.some(({ forbids }) => forbids) ? rows : rows.slice(0, 1),
  };
}

export class LaneView {
  constructor(section, script, lane, say, pick) {
    Object.assign(this, { script, lane, say, find: (name) => section.querySelector(name) });
    this.find(".who").textContent = lane.title;
    section.style.setProperty("--path", script.landscape.colours[script.lanes.indexOf(lane)]);
    for (const { name, label } of stepTexts(script, lane, script.first, say).rows) {
      const term = element("dt", "", label);
      const row = element("div", `${name}-row`, term, element("dd", `${name}-line`));
      if (name !== "move") term.prepend(element("canvas", `key ${name}-key`));
      this.find(".rows").append(row);
    }
    const picture = this.find(".picture");
    // Not every browser says in a click what made it.
    let pointerType = "mouse";
    picture.onpointerdown = picture.onpointermove = (event) => (pointerType = event.pointerType);
    const pointed = (event) => this.painted.vertexAt(event.offsetX, event.offsetY, pointerType);
    picture.onclick = (event) => pick(pointed(event)?.index ?? null, lane);
    picture.onmousemove = (event) => (picture.title = pointed(event)?.title ?? "");
  }

  show(theme, step) {
    const { title, change, rows } = stepTexts(this.script, this.lane, step, this.say);
    this.find(".title").textContent = title;
    this.find(".change").textContent = change;
    for (const { name, text } of rows) this.find(`.${name}-line`).textContent = text;
    if (rows.length > 1) this.showKeys(theme, frameAt(this.script, this.lane, step), step);
  }

  // The rows are their own legend: each has its symbol, while that is in the picture.
  showKeys(theme, frame, step) {
    const [lock, arrow] = [".forbidden-key", ".freed-key"].map((key) =>
      freshContext(this.find(key)),
    );
    const side = lock.canvas.clientWidth;
    this.find(".forbidden-row").classList.toggle("active", frame.forbidden.size > 0);
    if (frame.forbidden.size) paintKey(lock, theme, "forbidden", side);
    const kind = frame.freeing.length ? "freed" : frame.withheld.length && "withheld";
    if (kind && frame.step === step)
      paintFreeing(arrow, theme, kind, [0, side / 2], [side * 0.88, side / 2], side / 6);
  }

  paint(theme, view) {
    this.painted = paintPicture(this.find(".picture"), theme, this.script, this.lane, view);
  }

  aboutVertex(index, step) {
    const frame = frameAt(this.script, this.lane, step);
    if (frame.forbidden.has(index)) return frame.forbidden.get(index);
    const vertex = sceneAt(this.script, step).vertices.find((shown) => shown.index === index);
    const outside = this.lane.forbids ? "is_free" : "is_outside";
    const sentence = frame.clique.has(index) ? "is_member" : outside;
    return vertex ? this.say(sentence, { facts: vertex.title }) : "";
  }
}
