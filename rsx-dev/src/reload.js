// Runs in each whole document under `rsxc dev`. It is served on one line: end every statement with a
// semicolon, and give each comment a line of its own.
(() => {
  const running = Symbol.for("rsxc-dev");
  if (window[running]) return;
  window[running] = true;

  /** @typedef {{ version: string, url: string, x: number, y: number }} Reload */
  const { rsxcDev: endpoint, version } = document.currentScript.dataset;
  /** The versions that need no reload. An app may serve a document that it rendered long ago. */
  const current = new Set([version]);
  let latest = version;
  let isWaiting = false;
  /** @type {HTMLDialogElement | undefined} */
  let overlay;

  // A sandboxed page has no storage.
  try {
    /** @type {Reload | null} */
    const last = JSON.parse(sessionStorage.getItem("rsxc-dev"));
    sessionStorage.removeItem("rsxc-dev");
    if (last?.url === location.href) {
      current.add(last.version);
      addEventListener("load", () => scrollTo({ left: last.x, top: last.y, behavior: "instant" }));
    }
  } catch {}

  /** @param {string | null} error */
  function show(error) {
    overlay?.remove();
    if (error === null) return;
    overlay = document.createElement("dialog");
    overlay.id = "rsxc-dev-error";
    overlay.style.cssText = "all:initial;position:fixed;inset:0;overflow:auto;padding:2em;white-space:pre;" +
      "font:14px/1.5 ui-monospace,monospace;color:#fee;background:#201418f5;border-top:4px solid #f55";
    overlay.textContent = error;
    overlay.onclose = (event) => event.target.remove();
    (document.body ?? document.documentElement).append(overlay);
    overlay.showModal();
  }

  /** Any answer will do but a proxy's excuse. The path is none of the app's, so no handler runs. */
  async function appAnswers() {
    const options = { method: "HEAD", cache: "no-store", redirect: "manual" };
    const response = await fetch(location.origin + "/.rsxc-dev", options).catch(() => null);
    return response !== null && ![502, 503, 504].includes(response.status);
  }

  async function reload() {
    if (isWaiting) return;
    isWaiting = true;
    while (!(await appAnswers())) await new Promise((wake) => setTimeout(wake, 100));
    try {
      sessionStorage.setItem("rsxc-dev", JSON.stringify({ version: latest, url: location.href, x: scrollX, y: scrollY }));
    } catch {}
    location.reload();
  }

  function connect() {
    const socket = new WebSocket(endpoint);
    socket.onclose = () => setTimeout(connect, 1000);
    socket.onmessage = (event) => {
      const state = JSON.parse(event.data);
      latest = state.version;
      show(state.error);
      if (state.error === null && !current.has(latest)) reload();
    };
  }

  if (location.protocol.startsWith("http")) connect();
})();
