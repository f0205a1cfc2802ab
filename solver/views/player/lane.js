// One algorithm's part of the player. Words reach the page only as text nodes.

import { paintChart } from "./chart.js";
import { paintPicture } from "./picture.js";

const LAST_LINE_OF_STEP = 14;

export function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// Looks up the shared values, and adds up the changes into the state after each step.
export function unpackFrames(script, lane) {
  let before = { clique: new Set(lane.clique), forbidden: new Map(), best: -Infinity };
  return lane.frames.map((positions, index) => {
    const frame = Object.fromEntries(
      script.fields.map((field, i) => [field, script.shared[positions[i]]]),
    );
    const clique = new Set(before.clique);
    if (frame.entered !== null) clique.add(frame.entered);
    clique.delete(frame.left);
    const kept = [...before.forbidden].filter(([vertex]) => !frame.freed.includes(vertex));
    const weight = lane.weights[index];
    return (before = Object.assign(frame, {
      clique,
      weight,
      forbidden: new Map([...kept, ...frame.barred]),
      best: Math.max(before.best, weight),
      step: script.first + index,
      firstSeen: lane.firstSeen[index],
      distinct: lane.distinct[index],
    }));
  });
}

export class LaneView {
  constructor(section, script, lane, { pick, go }) {
    Object.assign(this, { script, lane, find: (name) => section.querySelector(name) });
    this.lines = lane.code.map(([number, indent, text]) =>
      element("div", "", element("i", "", number), " ".repeat(1 + 2 * indent) + text),
    );
    this.find(".code").replaceChildren(...this.lines);
    const picture = this.find(".picture");
    // Not every browser says in a click what made it.
    let pointerType = "mouse";
    picture.onpointerdown = picture.onpointermove = (event) => (pointerType = event.pointerType);
    const pointed = (event) => this.painted.vertexAt(event.offsetX, event.offsetY, pointerType);
    picture.onclick = (event) => pick(pointed(event)?.index ?? null);
    picture.onmousemove = (event) => (picture.title = pointed(event)?.title ?? "");
    this.find(".chart").onclick = (event) => go(this.stepAt(event.offsetX));
  }

  frameAt(step) {
    return this.lane.frames[step - this.script.first] ?? this.lane.frames.at(-1);
  }

  show(theme, view) {
    const frame = this.frameAt(view.step);
    this.scene = this.script.scenes.findLast(({ first }) => first <= view.step);
    this.showTexts(frame, view);
    this.highlightLine(frame);
    this.showOptions(frame);
    this.painted = paintPicture(this.find(".picture"), theme, this.scene, frame, view);
    this.stepAt = paintChart(this.find(".chart"), theme, this.script, this.lane, view);
  }

  showTexts(frame, { step, verdict }) {
    const who = this.script.lanes.length > 1 ? `${this.lane.title} · ` : "";
    const hasEnded = frame.step < step;
    const texts = {
      title: `${who}Step ${frame.step}: ${frame.title}`,
      change: frame.change,
      verdict,
      why: hasEnded ? "That was this search's last step." : frame.why,
      flags: hasEnded ? "" : frame.flags,
      sampling: hasEnded ? "" : frame.sampling,
      caption: this.scene.caption,
      cycling: this.cycling(frame),
    };
    for (const [name, text] of Object.entries(texts)) this.find(`.${name}`).textContent = text;
  }

  cycling({ step, firstSeen, distinct }) {
    const { loop, title } = this.lane;
    const since = this.script.first ? `since step ${this.script.first}` : "so far";
    const facts = [`${distinct} different clique${distinct > 1 ? "s" : ""} ${since}`];
    facts.push(firstSeen < step ? `same as at step ${firstSeen}` : "this one is new");
    if (loop && step >= loop.proven_at) facts.push(`loop of period ${loop.period}`);
    return (this.script.lanes.length > 1 ? "" : `${title}: `) + facts.join(" · ");
  }

  highlightLine(frame) {
    for (const [index, line] of this.lines.entries()) {
      line.classList.toggle("lit", this.lane.code[index][0] === frame.line);
    }
    // Where the whole algorithm does not fit, the end of the inner loop stays in view.
    const code = this.find(".code");
    const { offsetTop, offsetHeight } = this.lines[LAST_LINE_OF_STEP - 1];
    code.scrollTop = frame.move === "build" ? 0 : offsetTop + offsetHeight - code.clientHeight;
  }

  showOptions({ step, options }) {
    this.find("caption").textContent = options.length
      ? `The choice before step ${step}`
      : "Step forward to see the moves compete";
    const rows = options.map((cells) =>
      element("tr", cells.at(-1), ...cells.map((cell) => element("td", "", cell))),
    );
    this.find("tbody").replaceChildren(...rows);
    // The glossary gives way to a long table.
    const [side, glossary] = [this.find(".side"), this.find(".glossary")];
    side.classList.toggle("empty", !options.length);
    glossary.hidden = false;
    glossary.hidden = side.scrollHeight > side.clientHeight;
  }

  aboutVertex(index, step) {
    const frame = this.frameAt(step);
    const vertex = this.scene.vertices.find((shown) => shown.index === index);
    if (frame.forbidden.has(index)) return frame.forbidden.get(index);
    return vertex ? `${vertex.title}; ${frame.clique.has(index) ? "in C" : "not forbidden"}.` : "";
  }
}
