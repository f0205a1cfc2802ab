// What waits behind Details for one algorithm: reasons, the chart, pseudocode and candidates.

import { paintChart } from "./chart.js";
import { frameAt } from "./frames.js";
import { element } from "./words.js";

const LAST_LINE_OF_STEP = 14;

export class LaneDetails {
  constructor(section, script, lane, say, go) {
    Object.assign(this, { script, lane, say, find: (name) => section.querySelector(name) });
    this.lines = lane.code.map(([number, indent, text]) =>
      element("div", "", element("i", "", number), " ".repeat(1 + 2 * indent) + text),
    );
    this.find(".code").replaceChildren(...this.lines);
    this.find(".chart").onclick = (event) => go(this.stepAt(event.offsetX));
  }

  show(theme, view) {
    const { script, lane, say } = this;
    const frame = frameAt(script, lane, view.step);
    this.find(".why").textContent =
      frame.step < view.step
        ? say("last_step")
        : say.sentences(frame.why, frame.flags, frame.sampling);
    this.find(".cycling").textContent = this.cycling(frame, view.known === script.last);
    this.highlightLine(frame);
    this.showOptions(frame);
    this.stepAt = paintChart(this.find(".chart"), theme, script, lane, { ...view, say });
  }

  cycling({ step, firstSeen, distinct }, tellsLoop) {
    const { script, lane, say } = this;
    return say.sentences(
      say(script.first ? "cliques_since" : "cliques_so_far", {
        step: script.first,
        count: distinct,
      }),
      say(firstSeen < step ? "clique_is_old" : "clique_is_new", { step: firstSeen }),
      tellsLoop && step >= lane.loop?.proven_at && lane.loop.text,
    );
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
    const { say } = this;
    this.find("caption").textContent = say(options.length ? "choice" : "no_choice_yet", { step });
    const rows = options.map(([move, gain, age, outcome]) => {
      const cells = [move, gain, age, say(`outcome_${outcome}`)];
      return element("tr", outcome, ...cells.map((cell) => element("td", "", cell)));
    });
    this.find("tbody").replaceChildren(...rows);
    this.find(".side").classList.toggle("empty", !options.length);
  }
}
