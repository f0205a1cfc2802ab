// A number that its field refuses never reaches the server, so starting work beside it would use
// the value before. Whatever presses the button, the field gets the focus instead.

function guard(event) {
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

export default function () {
  if (window.cliqueLabGuardsNumbers) return;
  window.cliqueLabGuardsNumbers = true;
  for (const type of ["click", "keydown"]) window.addEventListener(type, guard, { capture: true });
}
