// The buttons that save steps. In the app Python makes the files. A player without Python paints
// a PNG or the pages of a PDF here, dark on white in any theme.

import { FONT, sizedCanvas, strokeLine } from "../assets/canvas.js";
import { paintLandscape } from "./landscape.js";
import { stepTexts } from "./lane.js";
import { pdfOfPictures } from "./pdf.js";
import { paintPicture } from "./picture.js";

const [WIDTH, HEIGHT, MARGIN, TYPE] = [1920, 1080, 50, 36];
const COLOURS = { ink: "#1b1f27", paper: "#ffffff" };
const [USUAL_SLIDES, MOST_SLIDES] = [12, 200];

// The boxes [x, y, width, height] of each lane's header, picture and rows, and of the landscape.
function boxesFor(laneCount) {
  if (laneCount === 1) {
    const [x, width] = [1020, WIDTH - MARGIN - 1020];
    const picture = [MARGIN, MARGIN, 920, HEIGHT - 2 * MARGIN];
    return {
      lanes: [{ header: [x, MARGIN, width], picture, rows: [x, 150, width] }],
      landscape: [x, 440, width, 530],
    };
  }
  const lanes = [MARGIN, 720].map((x) => ({
    header: [x, MARGIN, 620],
    picture: [x, 140, 620, 620],
    rows: [x, 780, 620],
  }));
  return { lanes, landscape: [1380, MARGIN, 490, 860] };
}

// Writes at most `most` lines, and returns the y below them. Chinese breaks between any characters.
function write(ctx, text, [x, y, width], font, most = 1) {
  Object.assign(ctx, { font: `${font} ${FONT}`, fillStyle: COLOURS.ink, textBaseline: "top" });
  const lines = [""];
  for (const word of text.match(/\p{Script=Han}\p{P}?|[^\s\p{Script=Han}]+\s*|\s+/gu) ?? []) {
    const isTooLong = lines.at(-1) && ctx.measureText(lines.at(-1) + word.trimEnd()).width > width;
    if (isTooLong && lines.length < most) lines.push("");
    lines[lines.length - 1] += word;
  }
  for (const [row, line] of lines.entries()) ctx.fillText(line, x, y + row * TYPE * 1.3, width);
  return y + lines.length * TYPE * 1.3;
}

function paintInto(ctx, [x, y, width, height], paint) {
  const canvas = sizedCanvas(width, height);
  paint(canvas);
  ctx.drawImage(canvas, x, y, width, height);
}

function paintSlide(slide, script, step, say) {
  const ctx = slide.getContext("2d");
  Object.assign(ctx, { fillStyle: COLOURS.paper }).fillRect(0, 0, WIDTH, HEIGHT);
  const theme = { ...script.theme, ...COLOURS, textSize: TYPE };
  const boxes = boxesFor(script.lanes.length);
  script.lanes.forEach((lane, index) => {
    const { header, picture, rows } = boxes.lanes[index];
    const texts = stepTexts(script, lane, step, say);
    const [x, top, width] = header;
    const heading = [lane.title, texts.title, `w(C) ${texts.change}`].join("  ·  ");
    write(ctx, heading, header, `bold ${TYPE * 1.2}px`);
    const rule = [x, x + width].map((end) => [end, top + TYPE * 1.7]);
    strokeLine(ctx, rule, script.landscape.colours[index], 5);
    paintInto(ctx, picture, (canvas) => paintPicture(canvas, theme, script, lane, { step }));
    const indent = 5.2 * TYPE;
    let y = rows[1];
    for (const { name, label, text } of texts.rows) {
      write(ctx, label, [x, y, indent], `${TYPE}px`);
      const font = `${name === "freed" ? "" : "bold "}${TYPE}px`;
      y = write(ctx, text, [x + indent, y, width - indent], font, 2) + TYPE / 4;
    }
  });
  const view = { index: step - script.first, fontSize: TYPE };
  paintInto(ctx, boxes.landscape, (canvas) =>
    paintLandscape(canvas, theme, script.landscape, view),
  );
  const [x, y, width, height] = boxes.landscape;
  write(ctx, script.landscape.caption, [x, y + height + 10, width], `${TYPE * 0.85}px`, 2);
}

function download(blob, name) {
  const link = Object.assign(document.createElement("a"), { download: name });
  link.href = URL.createObjectURL(blob);
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

async function savePainted({ script, say }, { suffix, first, last }) {
  const picture = (step, type) => {
    const slide = Object.assign(document.createElement("canvas"), { width: WIDTH, height: HEIGHT });
    paintSlide(slide, script, step, say);
    return new Promise((resolve) => slide.toBlob(resolve, type, 0.92));
  };
  if (suffix === "png") return download(await picture(first, "image/png"), `step-${first}.png`);
  const pictures = [];
  for (let step = first; step <= last; step++) {
    const bytes = new Uint8Array(await (await picture(step, "image/jpeg")).arrayBuffer());
    pictures.push({ bytes, width: WIDTH, height: HEIGHT });
  }
  download(pdfOfPictures(pictures), `steps-${first}-${last}.pdf`);
}

export function offerSlides(player) {
  const { script, say } = player;
  const [from, to] = [player.find("slides-from"), player.find("slides-to")];
  const limits = { min: script.first, max: script.last };
  const end = Math.min(player.step + USUAL_SLIDES, script.last);
  Object.assign(from, limits, { value: Math.max(end - USUAL_SLIDES, script.first) });
  Object.assign(to, limits, { value: end });

  const save = async (button, first, last, isValid = true) => {
    const isRefused = !isValid || first > last || last - first >= MOST_SLIDES;
    const refusal = say("slides_refused", { ...limits, count: MOST_SLIDES });
    player.explanation = isRefused ? refusal : say("saving");
    player.show();
    if (isRefused) return;
    const asked = { suffix: button.value, first, last };
    button.disabled = true;
    await (player.onSave ? player.onSave(asked) : savePainted(player, asked));
    button.disabled = false;
  };
  for (const button of player.find("save-step").querySelectorAll("button"))
    button.onclick = () => save(button, player.step, player.step);
  for (const button of player.find("save-steps").querySelectorAll("button"))
    button.onclick = () =>
      save(button, from.valueAsNumber, to.valueAsNumber, from.validity.valid && to.validity.valid);
}
