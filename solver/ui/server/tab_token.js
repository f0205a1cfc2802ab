// Keeps the server's token for this tab, and hands it back after a reload or a lost connection.

const KEY = "cliquelab-tab";

export default function ({ data, setStateValue }) {
  const arrival = performance.getEntriesByType("navigation")[0]?.type;
  const tab = (window.cliqueLabTab ??= { isNew: true });
  try {
    // An address that was typed or clicked says itself what to show.
    const known = tab.isNew && arrival === "navigate" ? null : sessionStorage.getItem(KEY);
    if (known && known !== data.token && !data.isAnswer) {
      if (tab.claimedFrom !== data.token)
        setStateValue("claim", { token: known, isReload: !tab.isNew || arrival === "reload" });
      tab.claimedFrom = data.token;
    } else {
      sessionStorage.setItem(KEY, data.token);
      tab.isNew = false;
    }
  } catch {
    // The browser forbids storage, so a reload keeps only what the link holds.
  }
}
