// Keeps the browser's key in a cookie, and has the server check that the cookie reaches it.
const PATIENCE_MILLISECONDS = 60_000;

function renewedKey({ cookie, seconds }) {
  const held = document.cookie.match(new RegExp(`(?:^|; )${cookie}=([0-9a-f]{64})`))?.[1];
  const bytes = Array.from(crypto.getRandomValues(new Uint8Array(32)));
  const key = held ?? bytes.map((byte) => byte.toString(16).padStart(2, "0")).join("");
  const path = new URL(".", location.href).pathname.replace(/(.)\/$/, "$1");
  const secure = location.protocol === "https:" ? "; secure" : "";
  // biome-ignore lint/suspicious/noDocumentCookie: the Cookie Store API needs HTTPS, which a classroom may lack.
  document.cookie = `${cookie}=${key}; max-age=${seconds}; path=${path}; samesite=lax${secure}`;
  return document.cookie.includes(key) ? key : null;
}

function check(key, { request, blank, answer }, onAnswer) {
  const address = new URL("_stcore/stream", location.href);
  address.protocol = address.protocol.replace("http", "ws");
  const socket = new WebSocket(address, "streamlit");
  const message = String.fromCharCode(...request).replace(blank, key);
  socket.binaryType = "arraybuffer";
  socket.onopen = () => socket.send(Uint8Array.from(message, (letter) => letter.charCodeAt(0)));
  socket.onmessage = ({ data }) => {
    if (!new TextDecoder().decode(data).includes(answer)) return;
    socket.close();
    onAnswer();
  };
  setTimeout(() => socket.close(), PATIENCE_MILLISECONDS);
}

export default function ({ data, setTriggerValue }) {
  globalThis.cliquescopeKey ??= {};
  const state = Object.assign(globalThis.cliquescopeKey, { data, send: setTriggerValue });
  let key = null;
  try {
    key = renewedKey(data);
  } catch {
    // A sandboxed frame has no cookies.
  }
  const attempt = `${key} ${data.request}`;
  if (!key || key === data.known || attempt === state.attempt || !data.request.length) return;
  state.attempt = attempt;
  check(key, data, () => state.data.hasFiles && state.send("action", {}));
}
