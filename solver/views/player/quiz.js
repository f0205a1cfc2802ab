// Predict mode: compares a guess with the recorded step. Only the first try at a question scores.

import { sceneAt } from "./frames.js";

export class Quiz {
  constructor(script, say, results = []) {
    Object.assign(this, { script, say, results: new Map(results) });
  }

  // `now` is the frame on show, and `next` the one that is asked for.
  judgeMove(now, next, vertex) {
    const isRight = vertex === (next.entered ?? next.left);
    return this.mark(`move ${next.step}`, isRight ? "" : this.whyNotMoved(now, next, vertex));
  }

  whyNotMoved(now, next, vertex) {
    const { script, say } = this;
    const verdicts = next.verdicts.map((position) => script.shared[position]);
    const [, reason, move] = verdicts.find(([guessed]) => guessed === vertex) ?? [];
    if (reason === "unexplained") return next.why;
    if (reason) {
      const v = this.names([reason === "add_forbidden" ? now.addable[0] : vertex]);
      return say(`wrong_${reason}`, { move, v, chosen: next.chosen });
    }
    const neighbors = this.neighbors(vertex);
    const members = this.names([...now.clique].filter((member) => !neighbors.has(member)));
    return say("wrong_not_joined", { v: this.names([vertex]), members });
  }

  // Names the first wrong pick and what was missed, and then says what the step did, and why.
  judgeFlags(now, next, picked) {
    const { say } = this;
    const changed = [...next.barred.map(([vertex]) => vertex), ...next.freed];
    const missed = changed.filter((vertex) => !picked.has(vertex));
    const extra = [...picked].find((vertex) => !changed.includes(vertex));
    const mistakes = say.sentences(
      extra !== undefined && say(this.whyUnchanged(now, next, extra), { v: this.names([extra]) }),
      missed.length && say("missed", { vertices: this.names(missed) }),
    );
    return this.mark(`flags ${next.step}`, mistakes && say.sentences(mistakes, next.flags));
  }

  whyUnchanged(now, next, vertex) {
    if (!now.forbidden.has(vertex)) return vertex === next.left ? "stays_free" : "did_not_leave";
    const neighbors = this.neighbors(vertex);
    const isBesideMove = neighbors.has(next.entered) || neighbors.has(next.left);
    const isChecked = this.script.lanes.at(-1).checksConfiguration;
    return isChecked && !isBesideMove ? "no_neighbor_moved" : "stays_forbidden";
  }

  // A graph that is small enough for predictions is drawn whole.
  neighbors(vertex) {
    const { vertices, links } = sceneAt(this.script, this.script.first);
    const edges = links.map((ends) => ends.map((place) => vertices[place].index));
    return new Set(
      edges.filter((ends) => ends.includes(vertex)).map(([u, v]) => (u === vertex ? v : u)),
    );
  }

  names(vertices) {
    const { names, betweenItems } = this.script;
    const inOrder = [...vertices].sort((u, v) => u - v);
    return inOrder.map((vertex) => names[vertex]).join(betweenItems);
  }

  mark(question, mistake) {
    if (!this.results.has(question)) this.results.set(question, !mistake);
    return this.say(mistake ? "wrong" : "right", { reason: mistake });
  }

  get score() {
    const right = [...this.results.values()].filter(Boolean).length;
    return this.say("score", { right, asked: this.results.size });
  }
}
