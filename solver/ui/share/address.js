// Keeps the link in the address bar, and in the Share control's field if it has one.
// Streamlit's own query parameters would add an entry to the history at every step.
const shared = (window.cliqueLabLink ??= { link: null, inBar: false });

// Only the browser knows the step of the stage on Rules. While the stage loads, the address does.
function stepOnRules(url) {
  if (!document.querySelector(".st-key-rules_play")) return null;
  const host = document.querySelector(".st-key-rules_stage [data-testid=stBidiComponentIsolated]");
  const player = host?.shadowRoot?.querySelector(".player");
  return Number(player?.dataset.step ?? url.searchParams.get("step"));
}

function address(link) {
  const url = new URL(location.href);
  for (const [name, value] of Object.entries({ step: stepOnRules(url), run: link })) {
    if (value) url.searchParams.set(name, value);
    else url.searchParams.delete(name);
  }
  return url.href;
}

shared.wantedAddress = () => address(shared.inBar && shared.link);

function updateBar() {
  const wanted = shared.wantedAddress();
  if (wanted !== location.href) history.replaceState(history.state, "", wanted);
}

function offer(field, button) {
  const update = () => {
    if (field.value !== address(shared.link)) field.value = address(shared.link);
  };
  field.onfocus = () => field.select();
  // In WebKit the click that gives the focus undoes a selection.
  field.onclick = () => setTimeout(() => field.select());
  button.onclick = async () => {
    update();
    field.select();
    // A class's server is plain http, where there is no navigator.clipboard.
    const copied = await navigator.clipboard?.writeText(field.value).then(
      () => true,
      () => false,
    );
    button.textContent = copied || document.execCommand("copy") ? "Copied" : "Copy the selection";
    setTimeout(() => (button.textContent = "Copy link"), 2000);
  };
  update();
  const timer = setInterval(update, 300);
  return () => clearInterval(timer);
}

export default function ({ data, parentElement }) {
  const field = parentElement.querySelector("input");
  if (field) return offer(field, parentElement.querySelector("button"));
  // A restarted server knows nothing of this tab's work, and must not overwrite the link to it.
  if ((window.cliqueLabTab?.token ?? data.token) !== data.token) return;
  Object.assign(shared, data);
  updateBar();
  // Streamlit rewrites the address when the page or the lesson's part changes.
  shared.timer ??= setInterval(updateBar, 300);
}
