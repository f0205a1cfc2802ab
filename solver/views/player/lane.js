// One algorithm's part of the player. Words reach the page only as text nodes.

function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// Looks up the shared values, and adds up the changes into the state after each step.
function unpackFrames(script, lane) {
  let before = { clique: new Set(lane.clique), forbidden: new Map(), best: -Infinity };
  return lane.frames.map((positions, index) => {
    const frame = Object.fromEntries(script.fields.map((field, i) => [field, script.shared[positions[i]]]));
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

class LaneView {
  constructor(section, script, lane, { pick, go }) {
    Object.assign(this, { script, lane, find: (name) => section.querySelector(name) });
    this.lines = lane.code.map(([number, indent, text]) =>
      element("div", "", element("i", "", number), " ".repeat(1 + 2 * indent) + text),
    );
    this.find(".code").replaceChildren(...this.lines);
    const { member, add, swap } = script.look.roles;
    const keys = [member, add, swap, ...Object.values(script.look.flags)].map((mark) => {
      const glyph = element("i", "", mark.glyph);
      glyph.style.color = mark.colour;
      return element("span", "", glyph, ` ${mark.title}`);
    });
    this.find(".legend").replaceChildren(...keys);
    const picture = this.find(".picture");
    const pointed = (event) => this.vertexAt(event.offsetX, event.offsetY);
    picture.onclick = (event) => pick(pointed(event)?.id ?? null);
    picture.onmousemove = (event) => (picture.title = pointed(event)?.title ?? "");
    this.find(".chart").onclick = (event) => go(this.stepAt(event.offsetX));
  }

  frameAt(step) {
    return this.lane.frames[step - this.script.first] ?? this.lane.frames.at(-1);
  }

  show(look, view) {
    const frame = this.frameAt(view.step);
    this.stage = this.script.stages.findLast(({ first }) => first <= view.step);
    this.tell(frame, view);
    this.light(frame);
    this.tabulate(frame);
    this.vertexAt = paintPicture(this.find(".picture"), look, this.stage, frame, view.ringed);
    this.stepAt = paintChart(this.find(".chart"), look, this.script, this.lane, view);
  }

  tell(frame, { step, verdict }) {
    const who = this.script.lanes.length > 1 ? `${this.lane.title} · ` : "";
    const texts = {
      title: `${who}Step ${frame.step}: ${frame.title}`,
      change: frame.change,
      verdict,
      why: frame.step < step ? "This trace has ended." : frame.why,
      flags: frame.flags,
      sampling: frame.sampling,
      caption: this.stage.caption,
      cycling: this.cycling(frame),
    };
    for (const [name, text] of Object.entries(texts)) this.find(`.${name}`).textContent = text;
  }

  cycling({ step, firstSeen, distinct }) {
    const { loop, title } = this.lane;
    const facts = [`${distinct} distinct clique${distinct > 1 ? "s" : ""}`];
    facts.push(firstSeen < step ? `this one as at step ${firstSeen}` : "this one is new");
    if (loop && step >= loop.proven_at) facts.push(`loop of period ${loop.period}`);
    if (this.script.lanes.length > 1) return facts.join(" · ");
    return `${title}: ${facts.join(" · ")}. Below: hollow = revisit, dashes = best so far, rows = busiest vertices.`;
  }

  light(frame) {
    this.lines.forEach((line, index) => line.classList.toggle("lit", this.lane.code[index][0] === frame.line));
    // Where the whole algorithm does not fit, the inner loop (to line 14) stays in view.
    const code = this.find(".code");
    const end = this.lines[13].offsetTop + this.lines[13].offsetHeight;
    code.scrollTop = frame.move === "build" ? 0 : end - code.clientHeight;
  }

  tabulate({ step, options }) {
    this.find("caption").textContent = options.length ? `The choice before step ${step}` : "No choice yet";
    const rows = options.map((cells) => element("tr", cells.at(-1), ...cells.map((cell) => element("td", "", cell))));
    this.find("tbody").replaceChildren(...rows);
  }

  aboutVertex(id, step) {
    const frame = this.frameAt(step);
    const vertex = this.stage.vertices.find((shown) => shown.id === id);
    if (frame.forbidden.has(id)) return frame.forbidden.get(id);
    return vertex ? `${vertex.title}; ${frame.clique.has(id) ? "in C" : "not forbidden"}.` : "";
  }
}
