// Mends what Plotly's own handlers do with a touch, on every page.

// Plotly selects the point last hovered over, and a finger hovers over none. Kept from Plotly,
// a tap reaches it as the mouse's move and click, and a swipe scrolls the page.
function keepTouchFromCharts(event) {
  if (event.target.closest?.(".js-plotly-plot .draglayer")) event.stopPropagation();
}

export default function () {
  if (window.cliqueLabHandlesEvents) return;
  window.cliqueLabHandlesEvents = true;
  window.addEventListener("touchstart", keepTouchFromCharts, { capture: true, passive: true });
}
