// The stage scales with its own size, which a media query cannot tell beside a sidebar.

const SMALLEST_TYPE_PX = 20;
const PHONE_TYPE_PX = 17;
// The least widths for the graph beside its lines, and for two lanes beside the map.
const SINGLE_PX = 680;
const PAIR_PX = 860;
// The stage's size in units of its type.
const WIDTH_EM = 56;
const HEIGHT_EM = 31;

// Returns the size of the type.
export function fitStage(root) {
  const { classList, offsetWidth } = root;
  const isStacked = offsetWidth < (classList.contains("pair") ? PAIR_PX : SINGLE_PX);
  classList.toggle("stacked", isStacked);
  classList.toggle("narrow", offsetWidth < SINGLE_PX);
  const { offsetHeight } = root.querySelector(".stage");
  const fitting = isStacked ? 0 : Math.min(offsetWidth / WIDTH_EM, offsetHeight / HEIGHT_EM);
  const size =
    offsetWidth < SINGLE_PX ? PHONE_TYPE_PX : Math.max(Math.floor(fitting), SMALLEST_TYPE_PX);
  root.style.fontSize = `${size}px`;
  return size;
}
