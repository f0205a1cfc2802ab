// The whole screen where the browser grants it, and else the whole window.
// Safari before 16.4 has only the prefixed names, and an iPhone has neither.

const isFullScreen = () => Boolean(document.fullscreenElement ?? document.webkitFullscreenElement);

export function offerFullScreen(root, button) {
  const request = root.requestFullscreen ?? root.webkitRequestFullscreen;
  const isAllowed = Boolean(
    request && (document.fullscreenEnabled ?? document.webkitFullscreenEnabled),
  );
  const isEnlarged = () => root.classList.contains("enlarged");
  const mark = (enlarged) => {
    root.classList.toggle("enlarged", enlarged);
    button.setAttribute("aria-pressed", enlarged);
  };
  const leave = () => {
    mark(false);
    if (isFullScreen()) (document.exitFullscreen ?? document.webkitExitFullscreen).call(document);
  };
  const enter = () => {
    mark(true);
    // After a refusal the player still fills the window.
    if (isAllowed) request.call(root)?.catch(() => {});
  };
  // A page of its own fills the window already.
  button.hidden = !isAllowed && document.body.matches(".alone");
  button.onclick = () => (isEnlarged() ? leave() : enter());
  for (const type of ["fullscreenchange", "webkitfullscreenchange"])
    root.addEventListener(type, () => mark(isFullScreen()));
  root.addEventListener("keydown", ({ key }) => key === "Escape" && isEnlarged() && leave());
}
