// The controls, and the state that the lanes show.

import { watchTheme } from "../assets/canvas.js";
import { followClicker } from "../assets/clicker.js";
import { LaneDetails } from "./details.js";
import { fitRows, fitStage, longestLines } from "./fit.js";
import { frameAt, sceneAt, unpackFrames } from "./frames.js";
import { offerFullScreen } from "./fullscreen.js";
import { paintLandscape } from "./landscape.js";
import { LaneView } from "./lane.js";
import { showChartLegend, showLegend } from "./legend.js";
import { durationOf, phasesAt } from "./motion.js";
import { ignoreSecondClicks, VertexKeys } from "./picking.js";
import { Quiz } from "./quiz.js";
import { offerSlides } from "./slides.js";
import { catalogue, fillWords } from "./words.js";

const REST_MS = 600;
// The characters that a lane's header holds in large type.
const LONGEST_HEADER = { single: 17, pair: 14 };
const LONGEST_PAIR_LINE = 20;
// Faster than this, steps are not animated.
const FASTEST_ANIMATED = 1;

class StepPlayer {
  constructor(root, script, optimum) {
    const say = catalogue(script);
    Object.assign(this, {
      root,
      script,
      optimum,
      say,
      step: Math.min(script.step, script.last),
      time: Infinity, // since the step began, in the milliseconds of motion.js
      verdict: "",
      ringed: new Set(),
    });
    this.quiz = new Quiz(script, say, script.results);
    this.keys = new VertexKeys(sceneAt(script, script.first).vertices);
    root.lang = script.language;
    fillWords(root, say);
    this.buildLanes();
    this.bindControls();
    if (script.isDetailed) this.toggleDetails();
    else this.show();
  }

  find(name) {
    return this.root.querySelector(`.${name}`);
  }

  get mode() {
    return this.find("mode").value;
  }

  // Side by side, the questions are about the second lane.
  get askedLane() {
    return this.script.lanes.at(-1);
  }

  get next() {
    return this.askedLane.frames[this.step - this.script.first + 1];
  }

  get now() {
    return frameAt(this.script, this.askedLane, this.step);
  }

  get isAsking() {
    return Boolean(this.mode && this.next);
  }

  // What a script needs in order to open where this player is now.
  get place() {
    const { step, mode, isDetailed } = this;
    return { step, mode, isDetailed, results: [...this.quiz.results] };
  }

  get isDetailed() {
    return !this.find("details").hidden;
  }

  buildLanes() {
    const { script, root, say } = this;
    const pair = script.lanes.length > 1;
    root.classList.toggle("pair", pair);
    root.classList.toggle("compact", script.compact);
    for (const lane of script.lanes) lane.frames = unpackFrames(script, lane);
    const exceeds = (most) =>
      script.lanes.some(({ title, frames }) =>
        frames.some(({ change, step }) => `${title}${step}${change}`.length > most),
      );
    root.classList.toggle("long-header", exceeds(LONGEST_HEADER[pair ? "pair" : "single"]));
    root.classList.toggle("two-line-header", pair && exceeds(LONGEST_PAIR_LINE));
    this.longestLines = longestLines(script, say);
    const forEachLane = (name, View, action) => {
      const blank = this.find(name);
      const sections = script.lanes.map(() => blank.cloneNode(true));
      blank.replaceWith(...sections);
      return script.lanes.map((lane, i) => new View(sections[i], script, lane, say, action));
    };
    this.views = forEachLane("lane", LaneView, (vertex, lane) => this.pick(vertex, lane));
    this.accounts = forEachLane("account", LaneDetails, (step) => this.mode || this.jump(step));
    showChartLegend(this.find("chart-legend"), script.theme, say);
    this.find("landscape-caption").textContent = script.landscape.caption;
    Object.assign(this.find("scrub"), { min: script.first, max: script.last });
    this.find("diverge").hidden = !pair;
    this.find("mode").hidden = !script.canPredict;
    this.find("mode").value = script.mode ?? (script.predict && script.canPredict ? "move" : "");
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
    this.find("check").onclick = () =>
      this.answer(this.quiz.judgeFlags(this.now, this.next, this.ringed));
    this.find("more").onclick = () => this.toggleDetails();
    const landscape = this.find("landscape");
    landscape.onmousemove = ({ offsetX, offsetY }) =>
      (landscape.title = this.cliqueAt(offsetX, offsetY));
    landscape.onclick = ({ offsetX, offsetY }) => {
      this.explanation = this.cliqueAt(offsetX, offsetY);
      this.show();
    };
    this.stopClicker = followClicker(this);
    ignoreSecondClicks(root, ".picture, .check, .play");
    offerFullScreen(root, this.find("full"));
    offerSlides(this);
    // A finger cannot hover, so a tap on a term puts its tooltip into the note.
    root.onpointerup = ({ pointerType, target }) => {
      const term = pointerType === "touch" && target.closest(".term");
      this.explanation = term ? term.title : "";
      if (term) this.show();
    };
    root.onchange = ({ target }) => {
      if (target.matches("[type=number]")) return;
      if (target.matches(".mode")) {
        this.ringed.clear();
        this.keys.clear();
        this.verdict = "";
        this.pause();
      }
      this.show();
      root.focus({ preventScroll: true });
    };
    // Focus stays on the player, so keys reach this one alone and outlive a disabled button.
    root.onclick = ({ target, detail }) =>
      detail && !target.closest("select, [type=number]") && root.focus({ preventScroll: true });
    root.onkeydown = (event) => this.press(event);
    root.onkeyup = ({ key }) => key === "Tab" && this.show(); // which may offer the keys
    this.sizes = new ResizeObserver(() => requestAnimationFrame(() => this.show())); // which may resize it
    this.sizes.observe(root);
    watchTheme(root, () => this.show());
  }

  close() {
    for (const timer of [this.playing, this.resting]) clearTimeout(timer);
    cancelAnimationFrame(this.animation);
    this.sizes.disconnect();
    this.stopClicker();
  }

  toggleDetails() {
    const open = !this.isDetailed;
    this.find("details").hidden = !open;
    this.find("more").setAttribute("aria-expanded", open);
    this.root.classList.toggle("detailed", open);
    this.show();
    if (open && this.root.matches(".stacked"))
      this.find("tools").scrollIntoView({ block: "center" });
  }

  // A press of the clicker. Returns whether there was a step to go to.
  turn(direction) {
    const step = this.step + direction;
    if (step < this.script.first || step > this.script.last) return false;
    this.explanation = "";
    this.jump(step);
    return true;
  }

  // Returns whether the key selected a vertex, or picked the selected one.
  pickByKey(event) {
    const { keys, root } = this;
    if (event.key === "Enter") {
      if (event.target !== root || !keys.selected) return false;
      if (!event.repeat) this.pick(keys.selected.index, this.askedLane);
      return true;
    }
    if (!keys.press(event)) return false;
    root.focus({ preventScroll: true });
    this.show();
    return true;
  }

  press(event) {
    const name = {
      ArrowLeft: "back",
      ArrowRight: "forward",
      Home: "start",
      End: "end",
      " ": "play",
    }[event.key];
    const isTheirs = event.target.matches(
      `select, [type=number]${name === "play" ? ", button" : ""}`,
    );
    // A held Enter would press Check for one question after another.
    if (event.key === "Enter" && event.repeat && event.target.matches(".check"))
      event.preventDefault();
    if (isTheirs || event.altKey || event.ctrlKey || event.metaKey) return;
    if (!name && !(this.isAsking && this.pickByKey(event))) return;
    event.preventDefault();
    event.stopPropagation(); // Streamlit has shortcuts of one letter
    if (!name) return;
    this.explanation = "";
    this.find(name).click();
  }

  go(step, verdict = "") {
    const before = this.step;
    this.step = Math.min(Math.max(step, this.script.first), this.script.last);
    this.verdict = verdict;
    if (this.mode) this.ringed.clear();
    this.keys.clear();
    this.animate(this.step === before + 1);
    if (this.step === this.script.last) this.pause();
    this.show();
    clearTimeout(this.resting);
    if (!this.playing)
      this.resting = setTimeout(() => this.root.isConnected && this.onRest?.(this.step), REST_MS);
  }

  // Only a single step forward is animated, and in play it ends before the next one is due.
  animate(isOneStep) {
    cancelAnimationFrame(this.animation);
    const speed = this.playing ? Number(this.find("speed").value) : 0;
    const isStill = matchMedia("(prefers-reduced-motion: reduce)").matches;
    this.time = !isOneStep || isStill || speed > FASTEST_ANIMATED ? Infinity : 0;
    const frames = this.script.lanes.map((lane) => frameAt(this.script, lane, this.step));
    const duration = Math.max(...frames.map(durationOf));
    const haste = Math.max((duration * speed) / 900, 1);
    const start = performance.now();
    const advance = () => {
      const time = (performance.now() - start) * haste;
      this.time = time < duration ? time : Infinity;
      if (!this.root.isConnected) return;
      this.paint();
      if (time < duration) this.animation = requestAnimationFrame(advance);
    };
    // The first frame is the one that `show` paints.
    const begin = () => (this.animation = requestAnimationFrame(advance));
    if (this.time === 0) this.animation = requestAnimationFrame(begin);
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
    this.pause();
    this.go(this.step + 1, verdict);
  }

  pick(vertex, lane) {
    const asking = this.next && lane === this.askedLane ? this.mode : "";
    if (asking === "move" && vertex !== null)
      return this.answer(this.quiz.judgeMove(this.now, this.next, vertex));
    const wasRinged = this.ringed.delete(vertex);
    if (this.mode !== "flags") this.ringed.clear();
    if (!wasRinged && vertex !== null) this.ringed.add(vertex);
    this.show();
  }

  named(lane, text) {
    const isPair = this.views.length > 1;
    return text && isPair ? this.say("of_algorithm", { algorithm: lane.title, text }) : text;
  }

  question() {
    const { mode, next, say } = this;
    if (!mode) return "";
    if (this.step === this.script.last) return say("no_more_questions");
    if (!next) return say("search_ended", { algorithm: this.askedLane.title });
    const asked = say(`ask_${mode}`, { step: next.step, move: next.title });
    const v = this.script.names[this.keys.selected?.index];
    const offersKeys = this.root.matches(":focus-visible") && !this.verdict;
    const keys = v ? say("key_selected", { v }) : offersKeys && say("key_hint");
    return this.named(this.askedLane, say.sentences(asked, keys));
  }

  // What deserves attention now, if anything does. None of it tells of a later step.
  remark() {
    const { script, step, say } = this;
    const ofEach = (text) =>
      say.sentences(...this.views.map((view) => this.named(view.lane, text(view))));
    if (this.explanation) return this.explanation;
    const [vertex] = this.mode === "flags" ? [] : this.ringed;
    if (vertex !== undefined) return ofEach((view) => view.aboutVertex(vertex, step));
    if (this.verdict && this.verdict !== say("right")) return "";
    if (step === script.divergence?.step && !this.mode) return script.divergence.text;
    // To know of the loop is to know the next move.
    const tellsLoop = (loop) => !this.isAsking && step >= loop?.proven_at;
    return (
      ofEach(({ lane }) => lane.frames[step - script.first]?.jump) ||
      ofEach(({ lane: { loop } }) => tellsLoop(loop) && say("loop", loop))
    );
  }

  showNotice() {
    const [remark, question] = [this.remark(), this.question()];
    const hint = matchMedia("(pointer: coarse)").matches ? "tap_hint" : "click_hint";
    const quiet =
      sceneAt(this.script, this.step).caption || (this.isDetailed ? this.say(hint) : "");
    this.find("verdict").textContent = this.verdict;
    this.find("note").textContent = remark || (question ? "" : quiet);
    this.find("question").textContent = question;
    this.find("notice").classList.toggle("urgent", Boolean(remark || question || this.verdict));
  }

  showControls() {
    const { mode, step, say } = this;
    for (const [name, target] of Object.entries(this.targets()))
      this.find(name).disabled = target === undefined;
    const isChecking = mode === "flags" && Boolean(this.next);
    this.find("score").textContent = mode ? this.quiz.score : "";
    this.root.classList.toggle("asks-flags", mode === "flags");
    this.find("check").hidden = !isChecking;
    Object.assign(this.find("play"), {
      textContent: say(this.playing ? "pause" : "play"),
      hidden: isChecking,
    });
    Object.assign(this.find("scrub"), { value: step, disabled: Boolean(mode) });
  }

  // The canvases of the stage, which are all that an animation repaints.
  paint() {
    const { script, theme, step, time, ringed } = this;
    for (const view of this.views) {
      const asking = this.isAsking && view.lane === this.askedLane;
      const [candidates, selected] = [asking || this.isDetailed, asking && this.keys.selected];
      view.paint(theme, { step, time, ringed, asking, candidates, selected });
    }
    this.cliqueAt = paintLandscape(this.find("landscape"), theme, script.landscape, {
      index: step - script.first,
      progress: phasesAt(time).move,
      fontSize: theme.textSize,
    });
    this.root.classList.toggle("moving", time < Infinity);
  }

  show() {
    if (!this.root.isConnected) return;
    const { script, step, optimum } = this;
    const textSize = fitStage(this.root);
    const shape = `${this.root.offsetWidth} ${textSize} ${this.isDetailed}`;
    if (shape !== this.shape) fitRows(this.root, this.longestLines);
    this.shape = shape;
    const { color: ink, backgroundColor: paper } = getComputedStyle(this.root);
    const theme = (this.theme = { ...script.theme, ink, paper, textSize });
    this.showNotice();
    this.showControls();
    for (const view of this.views) view.show(theme, step);
    this.paint();
    showLegend(
      this.find("legend"),
      theme,
      this.views.map((view) => view.painted),
      this.say,
    );
    const span = Number(this.find("span").value);
    const known = this.mode ? step : script.last;
    if (this.isDetailed)
      for (const account of this.accounts) account.show(theme, { step, optimum, span, known });
    this.root.dataset.step = step;
    this.onShow?.();
  }
}

export function startPlayer(root, script, optimum) {
  if (document.body.matches(".alone") && window === window.top) root.focus({ preventScroll: true });
  return (root.player = new StepPlayer(root, script, optimum));
}
