// Keeps the link in the address bar, and in the Share control's field if it has one.
// Streamlit's own query parameters would add an entry to the history at every step.
const shared = (window.cliqueLabLink ??= { link: null, inBar: false });

function address(link) {
  const url = new URL(location.href);
  if (link) url.searchParams.set("run", link);
  else url.searchParams.delete("run");
  return url.href;
}

function updateBar() {
  const wanted = address(shared.inBar && shared.link);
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
  Object.assign(shared, data);
  updateBar();
  // Streamlit rewrites the address when the page or the lesson's part changes.
  shared.timer ??= setInterval(updateBar, 300);
}
