// The stage scales with its own size, which a media query cannot tell beside a sidebar.

const SMALLEST_TYPE_PX = 20;
const PHONE_TYPE_PX = 17;
// The least widths for the graph beside its lines, and for two lanes beside the landscape.
const SINGLE_PX = 680;
const PAIR_PX = 860;
// The stage's size in units of its type.
const WIDTH_EM = 56;
const HEIGHT_EM = 31;
const MEASURED_TEXTS = 5;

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

// For each row, the few texts of any lane and step that may need the most lines.
export function longestLines({ lanes }, say) {
  const longest = (field, ...others) => {
    const texts = new Set(lanes.flatMap(({ frames }) => frames.map((frame) => frame[field])));
    return [...texts]
      .sort((a, b) => b.length - a.length)
      .slice(0, MEASURED_TEXTS)
      .concat(others);
  };
  return {
    move: longest("title", say("no_more_moves")),
    forbidden: longest("forbidden_line"),
    freed: longest("freed_line"),
  };
}

// A row is as high as its longest text, so that nothing is cut off and the graph never moves.
export function fitRows(root, lines) {
  for (const [name, texts] of Object.entries(lines)) {
    const rows = [...root.querySelectorAll(`.${name}-line`)];
    if (!rows.length) continue;
    Object.assign(rows[0].style, { minHeight: "", fontWeight: name === "freed" ? "" : "bold" });
    const heights = texts.map(
      (textContent) => Object.assign(rows[0], { textContent }).offsetHeight,
    );
    const minHeight = `${Math.max(...heights) + 1}px`;
    for (const row of rows) Object.assign(row.style, { minHeight, fontWeight: "" });
  }
}
