// Keeps the server's token for this tab, and hands it back after a reload or a lost connection.

const KEY = "cliquelab-visit";
const COOKIE_SECONDS = 60;
// A link ends in its checksum, and a whole one may not fit into a cookie.
const LINK_END = 32;
const RETRY_MS = 4000;
const MOST_TRIES = 10;

// Another site's frame may be denied storage, but not a partitioned cookie. All tabs share that,
// so only a page that is leaving writes it.
function cookieStorage() {
  const found = document.cookie.match(`${KEY}=([^;]*)`);
  let text = found && decodeURIComponent(found[1]);
  addEventListener("pagehide", () => {
    const attributes = `max-age=${COOKIE_SECONDS}; path=/; SameSite=None; Secure; Partitioned`;
    // biome-ignore lint/suspicious/noDocumentCookie: a leaving page cannot wait for cookieStore
    document.cookie = `${KEY}=${encodeURIComponent(text)}; ${attributes}`;
  });
  return { getItem: () => text, setItem: (_, value) => (text = value) };
}

function openStorage() {
  try {
    return sessionStorage;
  } catch {
    return cookieStorage();
  }
}

let storage;

function stored(change) {
  try {
    storage ??= openStorage();
    const values = { ...JSON.parse(storage.getItem(KEY) ?? "{}"), ...change };
    storage.setItem(KEY, JSON.stringify(values));
    return values;
  } catch {
    return {}; // the browser forbids all storage, so a reload keeps only what the link holds
  }
}

// What a page that has just loaded may claim.
function arrive() {
  const { type, name = location.href } = performance.getEntriesByType("navigation")[0] ?? {};
  const { token, link } = stored();
  if (type !== "navigate") return { known: token, isReload: type === "reload" };
  // An address that was typed or clicked says itself what to show. But when a host's page is
  // reloaded, its frame arrives in the same way, with the link that it had at first.
  const arrivedWith = new URL(name).searchParams.get("run")?.slice(-LINK_END) ?? "";
  stored({ link: arrivedWith });
  return { known: window !== window.top && link === arrivedWith ? token : null, isReload: false };
}

// Streamlit may reconnect without running the app, and a new session ignores a fragment's widgets.
function onReconnect(action) {
  const app = document.querySelector("[data-test-connection-state]");
  if (!app) return;
  new MutationObserver(() => app.dataset.testConnectionState === "CONNECTED" && action()).observe(
    app,
    { attributeFilter: ["data-test-connection-state"] },
  );
}

// A value that is sent while the connection or the page changes can get lost, so it is sent again
// until the server has answered.
function sendUntilAnswered(tab, name, value, tries = MOST_TRIES) {
  clearTimeout(tab.timer);
  tab.send(name, { ...value, at: Date.now() });
  if (tries > 1)
    tab.timer = setTimeout(() => sendUntilAnswered(tab, name, value, tries - 1), RETRY_MS);
}

export default function ({ data, setStateValue }) {
  if (!window.cliqueLabTab) {
    window.cliqueLabTab = arrive();
    onReconnect(() => {
      window.cliqueLabTab.claimedFrom = null;
      sendUntilAnswered(window.cliqueLabTab, "connected", {}, 3);
    });
  }
  const tab = Object.assign(window.cliqueLabTab, { send: setStateValue });
  const isOther = tab.known && tab.known !== data.token;
  if (isOther && !data.isAnswer) {
    const claim = { token: tab.known, isReload: tab.isReload, from: data.token };
    if (tab.claimedFrom !== data.token) sendUntilAnswered(tab, "claim", claim);
    tab.claimedFrom = data.token;
    return;
  }
  if (data.isAnswer && tab.claimedFrom) clearTimeout(tab.timer);
  if (isOther && tab.token) {
    // The server has forgotten this tab, as after a restart. The link still holds the work, but
    // Streamlit may have taken it out of the address a moment ago.
    stored({ token: null });
    // With a fragment, an address that is otherwise the same would not be loaded again.
    location.replace((window.cliqueLabLink?.wantedAddress?.() ?? location.href).split("#")[0]);
  } else {
    Object.assign(tab, { token: data.token, known: data.token, isReload: true });
    stored({ token: data.token });
  }
}
