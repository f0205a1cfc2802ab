// Saves a chart of the page through Plotly's own export, as dark ink on white in either theme.

const INK = "#1B1F27";

function inked(value, key) {
  if (Array.isArray(value)) return value.map((each) => inked(each));
  if (value?.constructor !== Object) return value;
  const copy = Object.fromEntries(Object.entries(value).map(([k, v]) => [k, inked(v, k)]));
  return key?.endsWith("font") ? { ...copy, color: INK } : copy;
}

function save(chart, format, { name, title }) {
  // The template holds the theme's colours; the figure's own colours suit both themes.
  const { template, ...layout } = inked(chart.layout);
  Object.assign(layout, {
    paper_bgcolor: "white",
    plot_bgcolor: "white",
    font: { ...layout.font, color: INK, family: "Arial, sans-serif" },
    title: { text: title, x: 0.01, y: 1, yanchor: "top", pad: { t: 12 } },
    margin: { ...layout.margin, t: (layout.margin?.t ?? 0) + 75, l: 20, r: 30 },
  });
  const size = { width: chart.clientWidth, height: chart.clientHeight + 75 };
  const options = { format, filename: name, scale: format === "png" ? 2 : 1, ...size };
  return window.Plotly.downloadImage({ data: chart.data, layout }, options);
}

export default function ({ parentElement, data }) {
  for (const button of parentElement.querySelectorAll("button")) {
    button.onclick = () => {
      const chart = document.querySelector(`.st-key-${data.within} .js-plotly-plot`);
      if (chart) save(chart, button.value, data);
    };
  }
}
