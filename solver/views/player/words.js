// The player's words, from player.toml. They reach the page only as text.

export function element(tag, className, ...children) {
  const made = Object.assign(document.createElement(tag), { className });
  made.append(...children);
  return made;
}

// Returns `say`, which fills in the blanks of a sentence as solver/languages does.
export function catalogue({ words, betweenSentences }) {
  const say = (key, values = {}) =>
    words[key].replace(/\{(\w+)\}/g, (blank, name) => values[name]?.toLocaleString("en") ?? blank);
  say.sentences = (...sentences) => sentences.filter(Boolean).join(betweenSentences);
  return say;
}

// Markup names its words in data-text, data-title and data-label.
export function fillWords(root, say) {
  for (const part of [root, ...root.querySelectorAll("[data-text], [data-title], [data-label]")]) {
    const { text, title, label } = part.dataset;
    if (text) part.textContent = say(text, part.dataset);
    if (title) part.title = say(title);
    if (label) part.setAttribute("aria-label", say(label));
  }
}
