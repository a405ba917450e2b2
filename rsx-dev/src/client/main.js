// Listens to `rsxc dev`, and decides what each change means for this page.

/**
 * `pages.rs` and `files.rs` describe the fields.
 * @typedef {{ name: string, written: number, noticed: number, isStyle: boolean, isBuilt: boolean, needsUse: boolean }} File
 * @typedef {{ now: number, version: string, error: string | null, panic: { text: string, time: number } | null, files: File[] }} State
 */

/** A change to another file than a stylesheet waits this long for the rest of its save, and for requests to end. */
const SETTLE_TIME = 100;
/** A file that makes the page reload this often in a row gets a notice instead. */
const MAX_STREAK = 10;
/** A save may meet a request by chance, so a file counts as the app's own only after this many reloads. */
const MAX_STRIKES = 2;

/** @type {State} */
let state = { now: 0, version, error: null, panic: null, files: [] };
/** The last version that this page has or has asked for. An app may serve a document that it rendered long ago. */
let handledVersion = handover?.version ?? version;
const handledFiles = new Set();
/** @type {() => void} */
let onFirstState;
const firstState = new Promise((settle) => { onFirstState = settle; });
/**
 * Why the page must reload once the error is gone.
 * @type {Cause | null}
 */
let postponed = null;
/** @type {[number, number]} */
const ownRequest = [handover?.asked ?? requested, Date.now()];

/** @type {(file: File) => string} */
const keyOf = (file) => file.noticed + file.name;

function showErrors() {
  const panic = state.panic?.time >= asked ? state.panic.text : "";
  showError(state.error ?? [panic, failure].filter(Boolean).join("\n"));
}

/** @type {(cause: Cause) => void} */
function refresh(cause) {
  postponed = state.error === null ? null : cause;
  if (postponed === null) reload(cause);
}

/** @type {(files: File[]) => Promise<void>} */
async function onStyles(files) {
  // The app may have put the file in the page, or a hash of it in an address.
  const isBuilt = files.some((file) => file.isBuilt);
  const mayBeInline = files.some((file) => urlsOf(file.name).length === 0) && document.querySelector("style");
  if (isBuilt && answersForm()) {
    // Nothing else says when the app is up again.
    const [url] = files.flatMap((file) => urlsOf(file.name));
    for (let tries = 0; url && tries < 100 && await download(url, "reload") === null; tries++) await sleep(100);
  } else if (failure !== "") {
    refresh({});
  } else if ((isBuilt || mayBeInline) && !answersForm() && !isReloading) {
    const response = await askForPage();
    const markup = await response?.text().catch(() => "");
    if (response === null) return;
    if (hasOtherStyles(markup)) return refresh({});
  }
  if (!(await swapStylesheets())) refresh({});
}

/**
 * A file that changes during a request may be the app's log or its data, and reloading for it would never end.
 * Returns `null` for such a file.
 * @type {(file: File) => Cause | null}
 */
function causeFor({ name, written, noticed }) {
  // A file's time comes from a coarse clock.
  const isDuring = ([start, end]) => start - 5 <= written && written <= end + 5;
  const isSuspect = isDuring(ownRequest) || requests.some((request) => request[1] - request[0] < 1000 && isDuring(request));
  const suspects = new Map(stored("strikes"));
  // The app may write a file of another name each time, so the last reload's count goes on too.
  const strikes = isSuspect ? 1 + Math.max(suspects.get(name) ?? 0, handover?.cause.strikes ?? 0) : 0;
  suspects.delete(name);
  if (isSuspect) suspects.set(name, strikes);
  store("strikes", [...suspects].slice(-100));
  if (strikes > MAX_STRIKES || (handover === null && isDuring(ownRequest))) {
    console.debug(`[rsxc] ${name} has changed during a request, so the page takes it for the app's own and stays.`);
    return null;
  }
  const isAtOnce = handover?.cause.file === name && noticed < ownRequest[1] + 1000;
  return { file: name, strikes, streak: isAtOnce ? handover.cause.streak + 1 : 0 };
}

/** @type {(files: File[]) => Promise<void>} */
async function onOtherFiles(files) {
  await sleep(SETTLE_TIME);
  // An editor's temporary file has left the list by now.
  const remaining = files.filter((file) => state.files.some((other) => other.name === file.name));
  const causes = remaining.filter(matters).map(causeFor).filter(Boolean);
  const [cause] = causes.sort((a, b) => a.streak - b.streak);
  if (cause === undefined) return;
  if (cause.streak < MAX_STREAK) return refresh(cause);
  showNotice(cause.file + " keeps changing. If the app writes it, name it to rsxc dev --ignore.", "Reload", () => refresh({}));
}

/** @type {(file: File) => boolean} */
const matters = (file) => !file.needsUse || urlsOf(file.name).length > 0;

/** @type {(next: State) => Promise<void>} */
async function onState(next) {
  // In a container or a virtual machine, the clock may differ. A small difference is the message's delay.
  const skew = Math.abs(Date.now() - next.now) > 2000 ? Date.now() - next.now : 0;
  if (next.panic) next.panic.time += skew;
  const isNew = (file) => file.noticed + skew >= requested && !handledFiles.has(keyOf(file));
  const files = next.files.filter(isNew).map((file) => {
    handledFiles.add(keyOf(file));
    return { ...file, written: file.written + skew, noticed: file.noticed + skew };
  });
  state = next;
  onFirstState();
  showErrors();

  const isOutdated = next.version !== handledVersion && next.version !== version;
  handledVersion = next.version;
  const styles = files.filter((file) => file.isStyle);
  const others = files.filter((file) => !file.isStyle);
  if (others.length > 0) {
    await renewCopies(others);
    onOtherFiles(others);
  }
  if (styles.length > 0) {
    // A sheet that is still loading has no entry yet.
    const isLinked = (file) => matters(file) || [...document.querySelectorAll("link")].some((link) => link.href.includes(file.name));
    if (styles.some(isLinked)) onStyles(styles);
    renewCopies(styles.filter((file) => urlsOf(file.name).length === 0));
  }
  if (isOutdated || postponed) refresh(postponed ?? {});
}

function connect() {
  // A reload that brings no newer document means that the app has kept it.
  const isKept = handover !== null && handover.version !== version;
  const socket = new WebSocket(endpoint + (isKept ? `?served=${version}&wanted=${handover.version}` : ""));
  socket.onclose = () => setTimeout(connect, 1000);
  socket.onmessage = (event) => onState(JSON.parse(event.data));
}

/** @type {(url: string) => Promise<File | undefined>} */
async function lastChange(url) {
  await firstState;
  return state.files.findLast((file) => isUrlOf(url, file.name));
}

watchResources(lastChange, (isStylesheet) => {
  if (isStylesheet) swapStylesheets();
  // A file that is different each time is no reason to go on.
  else if (!handover?.cause.isForOldCopy) refresh({ isForOldCopy: true });
});
restoreView(handover?.view ?? []);
connect();
