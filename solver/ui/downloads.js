// Collects the pieces of a file from downloads.py, and saves it when the last one has come.

const NEWLINE = 10;
// A browser may still be asking where to save the file.
const KEEP_MS = 600_000;

let file = {};

function save(parts, { name, type }) {
  const href = URL.createObjectURL(new Blob(parts, { type }));
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), KEEP_MS);
}

export default function ({ data, setStateValue }) {
  if (!data) return;
  const end = data.indexOf(NEWLINE);
  const header = JSON.parse(new TextDecoder().decode(data.subarray(0, end)));
  if (header.id !== file.id) file = { id: header.id, parts: [], bytes: 0 };
  // A rerun sends a piece again until the server has heard that it arrived.
  if (file.parts && header.start === file.bytes) {
    file.parts.push(new Blob([data.subarray(end + 1)]));
    file.bytes += file.parts.at(-1).size;
    if (file.bytes === header.size) {
      save(file.parts, header);
      file.parts = null;
    }
  }
  setStateValue("received", { id: file.id, bytes: file.bytes });
}
