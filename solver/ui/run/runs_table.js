// The table of the recent runs. A click anywhere in a row presses its button.

export default function ({ data, parentElement, setTriggerValue }) {
  const box = parentElement.querySelector(".recent-runs");
  box.innerHTML = data; // Python has escaped the user's words
  box.onclick = ({ target }) => {
    const button = target.closest("tr")?.querySelector("button");
    if (button) setTriggerValue("picked", Number(button.value));
  };
}
