// Predict mode: compares a guess with the recorded step. Only the first try at a question scores.

export const QUESTIONS = {
  move: (next) =>
    `Step ${next.step}: click the vertex that enters C, or the member that is dropped.`,
  flags: (next) =>
    `Step ${next.step} is ${next.title}. Click each vertex that it forbids or frees, then Check.`,
};

export class Quiz {
  results = new Map();

  constructor(script) {
    this.script = script;
  }

  judgeMove(next, vertex) {
    const right = vertex === (next.entered ?? next.left);
    const reason =
      this.script.shared[new Map(next.verdicts).get(vertex)] ?? this.script.noCandidate;
    return this.mark(`move ${next.step}`, right, reason);
  }

  judgeFlags(next, picked) {
    const changed = [...next.barred.map(([vertex]) => vertex), ...next.freed];
    const right = changed.length === picked.size && changed.every((vertex) => picked.has(vertex));
    const names = changed.map((vertex) => this.script.names[vertex]).join(", ");
    return this.mark(`flags ${next.step}`, right, `Changed: ${names || "none"}.`);
  }

  mark(question, right, reason) {
    if (!this.results.has(question)) this.results.set(question, right);
    return right ? "✓ Right." : `✗ ${reason}`;
  }

  get score() {
    return `Score ${[...this.results.values()].filter(Boolean).length} of ${this.results.size}`;
  }
}
