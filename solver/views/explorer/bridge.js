// An unseen Streamlit component between the explorer's frame and Python. The frame stays loaded
// while the choice of a vertex passes both ways.

export function render({ data, setTriggerValue }) {
  window.explorerBridge = { chosen: data.chosen, report: (id) => setTriggerValue("click", { id }) };
  document.querySelector(".st-key-explorer iframe")?.contentWindow?.chooseVertex?.(data.chosen);
}
