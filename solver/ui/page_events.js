// Mends what Streamlit's and Plotly's own handlers do with some events, on every page.

// A number that its field refuses never reaches the server, so starting work beside it would use
// the value before. Whatever presses the button, the field gets the focus instead.
function guardRefusedNumbers(event) {
  const isPress = event.type === "click" || ["Enter", " "].includes(event.key);
  const sidebar = event.target
    .closest?.("button[kind=primary]")
    ?.closest("[data-testid=stSidebar]");
  const refused = isPress && sidebar?.querySelector("input[aria-invalid=true]");
  if (!refused) return;
  event.preventDefault();
  event.stopPropagation();
  refused.focus();
}

// Plotly selects the point last hovered over, and a finger hovers over none. Kept from Plotly,
// a tap reaches it as the mouse's move and click, and a swipe scrolls the page.
function keepTouchFromCharts(event) {
  if (event.target.closest?.(".js-plotly-plot .draglayer")) event.stopPropagation();
}

export default function () {
  if (window.cliqueLabHandlesEvents) return;
  window.cliqueLabHandlesEvents = true;
  window.addEventListener("touchstart", keepTouchFromCharts, { capture: true, passive: true });
  for (const type of ["click", "keydown"])
    window.addEventListener(type, guardRefusedNumbers, { capture: true });
}
