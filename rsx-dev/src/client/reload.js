// Reloads the page, once the app has a page to put in its place.

/**
 * What a page tells the one that replaces it.
 * @typedef {{ version: string, asked: number, view: Detail[], cause: Cause }} Handover
 * Why a page reloads. `streak` counts the reloads in a row that came at once for the same `file`, and `strikes` those
 * for a file that changed during a request. `isForOldCopy` says that the browser's cache had given the page an old file.
 * @typedef {{ file?: string, streak?: number, strikes?: number, isForOldCopy?: boolean }} Cause
 */

/** @type {Handover | null} */
const handover = stored(pageUrl());
store(pageUrl());

/** What is wrong with the app's answer for this page. */
let failure = "";
/** When this page was last asked for. */
let asked = requested;
/** @type {AbortController | undefined} */
let asking;
let isReloading = false;

// A browser does not tell a page that it answers a POST, so the page with the form leaves a note.
if (performance.getEntriesByType("navigation")[0]?.redirectCount > 0) store("posted");
window.navigation?.addEventListener("navigate", ({ destination, formData, navigationType }) => {
  if (destination.sameDocument || navigationType === "reload" || navigationType === "traverse") return;
  store("posted", formData ? destination.url.split("#")[0] : undefined);
});
const answersForm = () => stored("posted") === pageUrl();

/**
 * Asks for this page until the app answers. Returns `null` if it fails, or if a later call has taken over.
 * @type {() => Promise<Response | null>}
 */
async function askForPage() {
  asking?.abort();
  const { signal } = asking = new AbortController();
  const options = { signal, cache: "no-store", redirect: "manual", headers: { accept: "text/html,*/*;q=0.8" } };
  asked = Date.now();
  failure = "";
  const panics = new Set();
  for (;;) {
    const response = await fetch(location.href, options).catch(() => null);
    if (response?.status < 400 || response?.status === 405) return response;
    const body = await response?.clone().text().catch(() => "");
    if (signal.aborted) return null;
    // The app's own error page has this script, so it can recover by itself.
    if (body?.includes(endpoint)) return response;
    // A proxy says this while the app starts.
    const isAnswer = response !== null && ![502, 503, 504].includes(response.status);
    const waited = Date.now() - asked;
    if (isAnswer || waited > 3000) {
      failure = response === null ? "the app does not answer at " + location.origin
        : `the app answers ${response.status} ${response.statusText} for ${location.pathname}\n\n${body.slice(0, 4000)}`;
      showErrors();
    }
    if (isAnswer) return null;
    await sleep(Math.min(50 + waited / 10, 1000));
    // A panic closes the connection too. The first may have had another cause.
    if (state.panic?.time >= asked) panics.add(state.panic.time);
    if (signal.aborted || state.error !== null || panics.size > 1) return null;
  }
}

/** @type {(cause: Cause) => Promise<void>} */
async function reload(cause) {
  const wanted = state.version;
  const leave = () => {
    showError("");
    const save = () => store(pageUrl(), { version: wanted, asked, view: [...captureView(), ...unrestored], cause });
    addEventListener("pagehide", save, { once: true });
    location.reload();
  };
  const offer = () => showNotice("This page answers a form, so it is not reloaded.", "Send the form again", leave);
  if (answersForm()) return offer();
  isReloading = true;
  const response = await askForPage();
  if (response === null) return;
  asking.abort();
  isReloading = response.status !== 405;
  if (!isReloading) return offer();
  // If a form led here unseen, this makes the reload a GET.
  history.replaceState(history.state, "");
  leave();
}
