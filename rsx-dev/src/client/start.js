// The files of this folder are one script, which runs in each whole document under `rsxc dev`. `pages.rs` joins them
// on one line: end every statement with a semicolon, and give each comment lines of its own.

const running = Symbol.for("rsxc-dev");
if (window[running] || !location.protocol.startsWith("http")) return;
window[running] = true;

const { rsxcDev: endpoint, version } = document.currentScript.dataset;

/** When the browser asked for this document. All times are milliseconds since 1970. */
const requested = Date.now() - performance.now();

/** @type {(time: number) => Promise<void>} */
const sleep = (time) => new Promise((wake) => setTimeout(wake, time));

/** @type {() => string} */
const pageUrl = () => location.href.split("#")[0];

/**
 * Keeps a value for the later pages of this tab, or removes it. A sandboxed page has no storage.
 * @type {(key: string, value?: unknown) => void}
 */
function store(key, value) {
  try {
    if (value === undefined) sessionStorage.removeItem("rsxc-dev " + key);
    else sessionStorage.setItem("rsxc-dev " + key, JSON.stringify(value));
  } catch {}
}

/** @type {(key: string) => any} */
function stored(key) {
  try {
    return JSON.parse(sessionStorage.getItem("rsxc-dev " + key));
  } catch {
    return null;
  }
}
