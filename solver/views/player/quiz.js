// Predict mode: compares a guess with the recorded step. Only the first try at a question scores.

export class Quiz {
  results = new Map();

  constructor(script, say) {
    Object.assign(this, { script, say });
  }

  judgeMove(next, vertex) {
    const right = vertex === (next.entered ?? next.left);
    const reason =
      this.script.shared[new Map(next.verdicts).get(vertex)] ?? this.say("no_candidate");
    return this.mark(`move ${next.step}`, right, reason);
  }

  judgeFlags(next, picked) {
    const changed = [...next.barred.map(([vertex]) => vertex), ...next.freed];
    const right = changed.length === picked.size && changed.every((vertex) => picked.has(vertex));
    const vertices = changed
      .map((vertex) => this.script.names[vertex])
      .join(this.script.betweenItems);
    const reason = this.say(changed.length ? "changed" : "none_changed", { vertices });
    return this.mark(`flags ${next.step}`, right, reason);
  }

  mark(question, right, reason) {
    if (!this.results.has(question)) this.results.set(question, right);
    return this.say(right ? "right" : "wrong", { reason });
  }

  get score() {
    const right = [...this.results.values()].filter(Boolean).length;
    return this.say("score", { right, asked: this.results.size });
  }
}
