// Shows the screen that the address names. Hidden screens keep their state.

import { leadLesson } from "../assets/clicker.js";
import { showChosen, showFigures, shownElements } from "./figures.js";

const byId = (id) => document.getElementById(id);
const SCREENS = [...document.querySelectorAll("main > section")];
const LESSON_TITLE = document.title;

function addressedScreen() {
  const named = (address) => SCREENS.find((screen) => screen.dataset.address === address);
  return named(location.hash) ?? named(location.hash.replace(/-\d+$/, "")) ?? SCREENS[0];
}

function turn(by) {
  const screen = SCREENS[SCREENS.indexOf(addressedScreen()) + by];
  if (screen) location.hash = screen.dataset.address;
}

function showScreen() {
  const shown = addressedScreen();
  const { part, title, position, card } = shown.dataset;
  const heading = document.querySelector("h1");
  // Keys would still go to a hidden frame.
  if (!byId("turn").contains(document.activeElement)) heading.focus();
  for (const screen of SCREENS) screen.hidden = screen !== shown;
  heading.textContent = title;
  document.title = `${title} · ${LESSON_TITLE}`;
  byId("position").textContent = position;
  byId("back").disabled = shown === SCREENS[0];
  byId("next").disabled = shown === SCREENS.at(-1);
  byId("card").hidden = card === undefined;
  for (const link of byId("parts").querySelectorAll("a"))
    link.setAttribute("aria-current", link.hash === part);
  closePanels();
  scrollTo(0, 0);
  showFigures();
}

function closePanels(except) {
  for (const panel of document.querySelectorAll("header details"))
    if (panel !== except) panel.open = false;
}

// As much of the answer as the window holds without losing a question that is in view.
function revealAnswer(answer) {
  const header = document.querySelector("header").offsetHeight;
  const question = answer.closest("section").querySelector("blockquote") ?? answer;
  const rooms = [question, answer].map((each) => each.getBoundingClientRect().top - header);
  const hidden = answer.getBoundingClientRect().bottom - innerHeight;
  scrollBy(0, Math.max(Math.min(hidden, rooms.find((room) => room > -1) ?? 0), 0));
}

function offerThemes() {
  const system = matchMedia("(prefers-color-scheme: dark)");
  const setDark = (isDark) => {
    byId("dark").checked = isDark;
    document.documentElement.dataset.theme = isDark ? "dark" : "light";
  };
  system.onchange = () => {
    setDark(system.matches);
    showFigures();
  };
  byId("dark").onchange = ({ target }) => setDark(target.checked);
  setDark(system.matches);
}

export function showSite() {
  const header = document.querySelector("header");
  new ResizeObserver(() => {
    document.documentElement.style.setProperty("--header", `${header.offsetHeight}px`);
  }).observe(header);
  byId("back").onclick = () => turn(-1);
  byId("next").onclick = () => turn(1);
  addEventListener("click", ({ target }) =>
    closePanels(target.closest("a") ? null : target.closest("header details")),
  );
  addEventListener("keydown", ({ key }) => key === "Escape" && closePanels());
  addEventListener("hashchange", showScreen);
  // A browser may restore the radio buttons after a reload.
  for (const type of ["change", "pageshow"]) addEventListener(type, showChosen);
  for (const type of ["load", "resize"]) addEventListener(type, showFigures);
  for (const answer of document.querySelectorAll(".answer"))
    answer.ontoggle = () => {
      showFigures();
      if (answer.open) revealAnswer(answer);
    };
  history.scrollRestoration = "manual";
  leadLesson({
    root: () => document.querySelector("main"),
    scroller: () => document.scrollingElement,
    screen: () => SCREENS.findIndex(({ hidden }) => !hidden),
    answers: () => shownElements(".answer"),
    button: (direction) => byId(direction > 0 ? "next" : "back"),
    isReady: () => !addressedScreen().hidden && !shownElements("iframe:not(.loaded)").length,
  });
  offerThemes();
  showScreen();
  showChosen();
}
