// The controls, and the state that the lanes show.

import { watchTheme } from "../assets/canvas.js";
import { TINY } from "./chart.js";
import { offerFullScreen } from "./fullscreen.js";
import { LaneView, unpackFrames } from "./lane.js";
import { showLegend } from "./legend.js";
import { QUESTIONS, Quiz } from "./quiz.js";

const REST_MS = 600;
// The least widths for two columns, and for the graph beside the pseudocode and the table.
const TWO_COLUMNS_PX = 660;
const THREE_COLUMNS_PX = 860;
const HINT = matchMedia("(pointer: coarse)").matches
  ? "Tap a vertex to ask about it."
  : "Click a vertex to ask about it. Keys: ← → and space.";

class StepPlayer {
  constructor(root, script, optimum) {
    Object.assign(this, {
      root,
      script,
      optimum,
      step: Math.min(script.step, script.last),
      verdict: "",
      ringed: new Set(),
    });
    this.quiz = new Quiz(script);
    this.buildLanes();
    this.bindControls();
    this.show();
  }

  find(name) {
    return this.root.querySelector(`.${name}`);
  }

  get mode() {
    return this.find("mode").value;
  }

  get next() {
    return this.script.lanes[0].frames[this.step - this.script.first + 1];
  }

  buildLanes() {
    const { script, root } = this;
    const pair = script.lanes.length > 1;
    root.classList.toggle("pair", pair);
    root.classList.toggle("compact", pair || script.compact);
    root.classList.toggle(
      "tiny",
      Object.keys(script.names).length <= TINY && !script.scenes[0].caption,
    );
    root.classList.toggle(
      "partial",
      script.scenes.some((scene) => scene.caption),
    );
    const blank = this.find("lane");
    if (!pair && !script.compact) this.find("side").append(this.find("sampling"));
    const sections = script.lanes.map(() => blank.cloneNode(true));
    this.find("lanes").replaceChildren(...sections);
    const actions = {
      pick: (vertex) => this.pick(vertex),
      go: (step) => this.mode || this.jump(step),
    };
    for (const lane of script.lanes) lane.frames = unpackFrames(script, lane);
    this.views = script.lanes.map((lane, i) => new LaneView(sections[i], script, lane, actions));
    showLegend(this.find("legend"), script.theme);
    Object.assign(this.find("scrub"), { min: script.first, max: script.last });
    this.find("diverge").hidden = !pair;
    this.find("mode").hidden = !script.canPredict;
    this.find("mode").value = script.predict && script.canPredict ? "move" : "";
  }

  // Where each button leads, or undefined while it leads nowhere.
  targets() {
    const { script, step } = this;
    const earliest = (steps) => steps.filter((at) => at !== null).sort((a, b) => a - b)[0];
    const near = {
      start: script.first,
      back: Math.max(step - 1, script.first),
      forward: Math.min(step + 1, script.last),
    };
    const far = {
      end: script.last,
      improve: earliest(
        script.lanes.flatMap((lane) => lane.improvements).filter((at) => at > step),
      ),
      repeat: earliest(script.lanes.map((lane) => lane.firstRepeat)),
      diverge: script.divergence?.step,
    };
    if (this.mode) for (const name in far) far[name] = undefined;
    return { ...near, ...far };
  }

  bindControls() {
    const { root } = this;
    for (const name in this.targets())
      this.find(name).onclick = () => this.jump(this.targets()[name]);
    this.find("scrub").oninput = (event) => this.jump(Number(event.target.value));
    this.find("play").onclick = () => this.toggle();
    this.find("check").onclick = () => this.answer(this.quiz.judgeFlags(this.next, this.ringed));
    offerFullScreen(root, this.find("full"));
    // A finger cannot hover, so a tap on a term puts its tooltip into the note.
    root.onpointerup = ({ pointerType, target }) => {
      const term = pointerType === "touch" && target.closest(".term");
      this.explanation = term ? `${term.textContent}: ${term.title}` : "";
      if (term) this.show();
    };
    root.onchange = ({ target }) => {
      if (target.matches(".mode")) {
        this.ringed.clear();
        this.pause();
      }
      this.show();
      root.focus({ preventScroll: true });
    };
    // Focus stays on the player, so keys reach this one alone and outlive a disabled button.
    root.onclick = ({ target, detail }) =>
      detail && !target.closest("select") && root.focus({ preventScroll: true });
    root.onkeydown = (event) => this.press(event);
    this.sizes = new ResizeObserver(() => requestAnimationFrame(() => this.show())); // which may resize it
    this.sizes.observe(root);
    watchTheme(root, () => this.show());
  }

  close() {
    for (const timer of [this.playing, this.resting]) clearTimeout(timer);
    this.sizes.disconnect();
  }

  press(event) {
    const name = {
      ArrowLeft: "back",
      ArrowRight: "forward",
      Home: "start",
      End: "end",
      " ": "play",
    }[event.key];
    const isTheirs = event.target.matches(name === "play" ? "select, button" : "select");
    if (!name || isTheirs || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    this.find(name).click();
  }

  go(step, verdict = "") {
    this.step = Math.min(Math.max(step, this.script.first), this.script.last);
    this.verdict = verdict;
    if (this.mode) this.ringed.clear();
    if (this.step === this.script.last) this.pause();
    this.show();
    clearTimeout(this.resting);
    if (!this.playing)
      this.resting = setTimeout(() => this.root.isConnected && this.onRest?.(this.step), REST_MS);
  }

  pause() {
    clearTimeout(this.playing);
    this.playing = null;
  }

  jump(step) {
    this.pause();
    this.go(step);
  }

  toggle() {
    if (this.playing) return this.jump(this.step);
    const advance = () => {
      if (!this.root.isConnected) return this.close();
      this.playing = setTimeout(advance, 1000 / this.find("speed").value);
      this.go(this.step < this.script.last ? this.step + 1 : this.script.first);
    };
    advance();
  }

  answer(verdict) {
    this.go(this.step + 1, verdict);
  }

  pick(vertex) {
    const asking = this.next && vertex !== null ? this.mode : "";
    if (asking === "move") return this.answer(this.quiz.judgeMove(this.next, vertex));
    const wasRinged = this.ringed.delete(vertex);
    if (!this.mode) this.ringed.clear();
    if (!wasRinged && vertex !== null) this.ringed.add(vertex);
    this.show();
  }

  // What deserves attention now, if anything does.
  notice() {
    const { script, step, mode, views } = this;
    if (mode) return this.next ? QUESTIONS[mode](this.next) : "That was the last step.";
    const named = (lane, text) => (views.length > 1 ? `${lane.title}: ${text}` : text);
    for (const vertex of this.ringed) {
      return views.map((view) => named(view.lane, view.aboutVertex(vertex, step))).join(" ");
    }
    if (step === script.divergence?.step) return script.divergence.text;
    const looping = script.lanes.find(({ loop }) => loop && step >= loop.proven_at);
    return looping ? named(looping, looping.loop.text) : "";
  }

  // By the player's own width, which a media query cannot tell beside a sidebar.
  fitWidth() {
    const { classList, offsetWidth } = this.root;
    classList.toggle("narrow", offsetWidth < TWO_COLUMNS_PX);
    classList.toggle(
      "stacked",
      offsetWidth < (classList.contains("compact") ? TWO_COLUMNS_PX : THREE_COLUMNS_PX),
    );
  }

  show() {
    if (!this.root.isConnected) return;
    this.fitWidth();
    const { script, step, mode, ringed, verdict, optimum } = this;
    const { color: ink, backgroundColor: paper } = getComputedStyle(this.root);
    const span = Number(this.find("span").value);
    const view = {
      step,
      ringed,
      verdict,
      optimum,
      span,
      predicting: Boolean(mode),
      known: mode ? step : script.last,
    };
    for (const lane of this.views) lane.show({ ...script.theme, ink, paper }, view);
    for (const [name, target] of Object.entries(this.targets()))
      this.find(name).disabled = target === undefined;
    const notice = this.notice();
    const hint = `The graph shows the state after the step (${this.views[0].painted.hint}). ${HINT}`;
    this.find("note").textContent =
      notice ||
      this.explanation ||
      (step > script.divergence?.step ? script.divergence.text : hint);
    this.find("notice").classList.toggle("urgent", Boolean(notice));
    this.find("score").textContent = mode ? this.quiz.score : "";
    this.find("check").hidden = mode !== "flags" || !this.next;
    Object.assign(this.find("play"), {
      textContent: this.playing ? "Pause" : "Play",
      disabled: Boolean(mode),
    });
    Object.assign(this.find("scrub"), { value: step, disabled: Boolean(mode) });
    this.root.dataset.step = step;
  }
}

export function startPlayer(root, script, optimum) {
  if (document.body.matches(".alone")) root.focus({ preventScroll: true });
  return new StepPlayer(root, script, optimum);
}
