// Frames, charts and the quiz. Nothing is loaded or drawn before it is shown.

// A chart's type is 20 px, and its labels need this width.
const CHART_TYPE = 20;
const CHART_WIDTH = 480;

export function shownElements(selector) {
  const all = [...document.querySelectorAll(`main :is(${selector})`)];
  return all.filter((each) => !each.parentElement.closest("[hidden], details:not([open])"));
}

function plotly() {
  if (!window.Plotly) {
    const { text } = document.getElementById("plotly-source");
    document.head.append(Object.assign(document.createElement("script"), { text }));
  }
  return window.Plotly;
}

// Scaled as a whole, so that its type grows with that of the page.
function drawChart(box) {
  const { color, fontSize } = getComputedStyle(box);
  const look = `${color} ${fontSize} ${box.clientWidth}`;
  if (box.dataset.look === look) return;
  box.dataset.look = look;
  const scale = Math.min(Number.parseFloat(fontSize) / CHART_TYPE, box.clientWidth / CHART_WIDTH);
  const { data, layout } = JSON.parse(box.dataset.figure);
  layout.width = box.clientWidth / scale;
  layout.font.color = color;
  box.style.height = `${scale * layout.height}px`;
  box.firstChild.style.transform = `scale(${scale})`;
  plotly().newPlot(box.firstChild, data, layout, { displayModeBar: false });
}

function loadFrame(frame) {
  frame.srcdoc = frame.dataset.page;
  frame.onload = () => {
    frame.classList.toggle("loaded", frame.contentDocument.URL === "about:srcdoc");
    showFigures();
  };
}

// By itself a player follows the system's theme, which the reader may have overruled.
function colourStage({ contentDocument: { body } }) {
  const { color, backgroundColor, colorScheme } = getComputedStyle(document.body);
  body.style.setProperty("--st-text-color", color);
  body.style.setProperty("--st-background-color", backgroundColor);
  body.style.colorScheme = colorScheme;
}

export function showFigures() {
  shownElements("iframe:not([srcdoc])").forEach(loadFrame);
  shownElements(".stage.loaded").forEach(colourStage);
  if (document.readyState !== "loading") shownElements(".chart").forEach(drawChart);
}

function showOnly(parent, place) {
  [...parent.children].forEach((child, each) => {
    child.hidden = each !== place;
  });
}

// Each radio button has an outcome: the reason why that answer is right or wrong.
export function showChosen() {
  for (const group of document.querySelectorAll("main fieldset"))
    showOnly(group.querySelector(".outcomes"), Number(group.querySelector(":checked")?.value));
  for (const quiz of document.querySelectorAll(".quiz"))
    showOnly(quiz.querySelector(".score"), quiz.querySelectorAll(".right:not([hidden])").length);
  showFigures();
}
