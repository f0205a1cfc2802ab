// Frames, charts and the quiz. Nothing is loaded or drawn before it is shown.

// A chart's type is 20 px, and its labels need this width.
const CHART_TYPE = 20;
const CHART_WIDTH = 480;

export function shownElements(selector) {
  const all = [...document.querySelectorAll(`main :is(${selector})`)];
  return all.filter((each) => !each.parentElement.closest("[hidden], details:not([open])"));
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
  window.Plotly.newPlot(box.firstChild, data, layout, { displayModeBar: false });
}

export function showFigures() {
  for (const frame of shownElements("iframe:not([srcdoc])")) frame.srcdoc = frame.dataset.page;
  if (window.Plotly) shownElements(".chart").forEach(drawChart);
}

function showOnly(parent, place) {
  [...parent.children].forEach((child, each) => {
    child.hidden = each !== place;
  });
}

// Each radio button has an outcome: a chart, or the reason why an answer is right or wrong.
export function showChosen() {
  for (const group of document.querySelectorAll("main fieldset"))
    showOnly(group.querySelector(".outcomes"), Number(group.querySelector(":checked")?.value));
  for (const quiz of document.querySelectorAll(".quiz"))
    showOnly(quiz.querySelector(".score"), quiz.querySelectorAll(".right:not([hidden])").length);
  showFigures();
}
