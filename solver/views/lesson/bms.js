// Draws the swaps that bms.py has listed, best first, and samples them as BMS does.

import { keepPainted, pageColours } from "../assets/framed.js";

const byId = (id) => document.getElementById(id);
const percent = (share) => `${100 * share}%`;

function mark(style) {
  const element = document.createElement("i");
  Object.assign(element.style, style);
  return element;
}

function press(buttons, chosen) {
  for (const button of buttons) button.setAttribute("aria-pressed", button === chosen);
}

function followTheme() {
  const { ink, paper } = pageColours();
  document.body.style.setProperty("--ink", ink);
  document.body.style.setProperty("--paper", paper);
}

// A caret and the number after it become an exponent.
function withExponent(sentence) {
  return sentence
    .split(/\^(\d+)/)
    .map((text, place) =>
      place % 2 ? Object.assign(document.createElement("sup"), { textContent: text }) : text,
    );
}

export function showBms({ swaps, choices, drawn }) {
  const top = Math.max(0, swaps[0].gain);
  const span = top - Math.min(0, swaps.at(-1).gain);
  const depth = (gain) => (top - Math.max(0, gain)) / span;
  const middle = (place) => (place + 0.5) / swaps.length;
  const bars = swaps.map(({ gain }, place) =>
    mark({
      left: percent(place / swaps.length),
      width: `max(1px, ${percent(0.8 / swaps.length)})`,
      top: percent(depth(gain)),
      height: percent(Math.abs(gain) / span),
    }),
  );
  const kButtons = [...byId("choices").querySelectorAll("button")];
  const viewButtons = [...byId("views").children];
  let choice;

  function showDots(places) {
    const seen = swaps.map(() => 0);
    const dot = (place) => mark({ left: percent(middle(place)), top: `${0.38 * seen[place]++}em` });
    byId("dots").replaceChildren(...places.map(dot));
  }

  function showDraws(places) {
    const taken = choice.samples ? Math.min(...places) : 0;
    bars.forEach((bar, place) => {
      bar.classList.toggle("drawn", !choice.samples || places.includes(place));
      bar.classList.toggle("taken", place === taken);
    });
    showDots(places);
    const label = byId("taken");
    label.hidden = !choice.samples;
    label.textContent = swaps[taken].label;
    label.classList.toggle("flipped", middle(taken) > 0.5);
    label.style.left = percent(middle(taken));
    label.style.height = `calc(1.35em + (100% - 4.2em) * ${depth(swaps[taken].gain)})`;
    byId("verdict").textContent = swaps[taken].verdict;
  }

  function draw() {
    const length = choice.samples ? choice.k : 0;
    showDraws(Array.from({ length }, () => Math.floor(Math.random() * swaps.length)));
  }

  function choose(place) {
    choice = choices[place];
    press(kButtons, kButtons[place]);
    document.querySelectorAll("tbody tr").forEach((row, each) => {
      row.classList.toggle("chosen", each === place);
    });
    byId("says").textContent = choice.says;
    byId("why").replaceChildren(...withExponent(choice.why));
    byId("again").disabled = !choice.samples;
  }

  function showView(chosen) {
    press(viewButtons, chosen);
    for (const button of viewButtons) byId(button.dataset.view).hidden = button !== chosen;
  }

  kButtons.forEach((button, place) => {
    button.onclick = () => {
      choose(place);
      draw();
    };
  });
  for (const button of viewButtons) button.onclick = () => showView(button);
  byId("again").onclick = draw;
  byId("bars").append(...bars);
  showView(viewButtons[0]);
  choose(choices.findIndex(({ k }) => k === drawn.length));
  showDraws(drawn);
  followTheme();
  keepPainted(followTheme);
}
