// The files that the page has loaded from the app, and the browser's copies of them.

const MARK = "rsxc-dev";
/** The addresses that the page has asked for. */
const used = new Set();
/** The earlier pages of this tab have asked for these, so the browser may still have a copy. */
const usedEarlier = stored("used") ?? [];
const MAX_USED_EARLIER = 500;
/**
 * The addresses that this script is fetching for an earlier page. That is no use by this one.
 * @type {string[]}
 */
const renewing = [];
/**
 * When the page's latest requests began and ended.
 * @type {[number, number][]}
 */
const requests = [];
let swapping = Promise.resolve();

/** @type {(url: string) => boolean} */
const isLocal = (url) => url.startsWith(location.origin + "/");

/**
 * Whether `url` may stand for the file `name`. Only the app knows for sure.
 * @type {(url: string, name: string) => boolean}
 */
function isUrlOf(url, name) {
  const last = new URL(url).pathname.split("/").pop();
  try {
    return decodeURIComponent(last) === name;
  } catch {
    return last === name;
  }
}

/**
 * The addresses at which the page may use the file `name`.
 * @type {(name: string) => string[]}
 */
const urlsOf = (name) => [...used].filter((url) => isUrlOf(url, name));

/**
 * This document, and those of its frames that it can reach and that have no script like this one.
 * @type {(page?: Document) => Document[]}
 */
function documents(page = document) {
  const inner = elements(page).map((element) => element.contentDocument);
  return [page, ...inner.filter((frame) => frame?.defaultView && !frame.defaultView[running]).flatMap((frame) => documents(frame))];
}

/**
 * With `reload`, the answer replaces the browser's copy.
 * @type {(url: string, cache: RequestCache) => Promise<Uint8Array | null>}
 */
async function download(url, cache) {
  try {
    const response = await fetch(url, { cache });
    return response.ok ? new Uint8Array(await response.arrayBuffer()) : null;
  } catch {
    return null;
  }
}

/**
 * Replaces the browser's copies of `files`, also those that the page may ask for later.
 * @type {(files: File[]) => Promise<unknown>}
 */
function renewCopies(files) {
  const urls = [...new Set([...usedEarlier, ...used])].filter((url) => files.some((file) => isUrlOf(url, file.name)));
  renewing.push(...urls.filter((url) => !used.has(url)));
  return Promise.all(urls.map((url) => download(url, "reload")));
}

/**
 * Calls `onStale` if the page or a frame gets an old copy of a file from the browser's cache, which is then up to date.
 * `lastChange` finds the file at an address among those that have changed under `rsxc dev`.
 * @type {(lastChange: (url: string) => Promise<File | undefined>, onStale: (isStylesheet: boolean) => void) => void}
 */
function watchResources(lastChange, onStale) {
  /** @type {(entry: PerformanceResourceTiming, start: number) => Promise<void>} */
  async function check({ name: url, startTime, responseEnd, transferSize, initiatorType }, start) {
    if (!isLocal(url)) return;
    if (initiatorType === "fetch" && renewing.includes(url)) {
      renewing.splice(renewing.indexOf(url), 1);
      return;
    }
    requests.push([start + startTime, start + responseEnd]);
    requests.splice(0, requests.length - 100);
    if (used.has(url) || new URL(url).searchParams.has(MARK)) return;
    used.add(url);
    // The standard counts 300 bytes for the headers.
    if (transferSize > 300) return;
    // A script's own requests may not be repeated, unless they are for a file.
    if (!/^(link|css|script|img|image|use|other)$/.test(initiatorType) && !(await lastChange(url))) return;
    const cached = await download(url, "force-cache");
    const fresh = cached && await download(url, "reload");
    if (fresh && (fresh.length !== cached.length || fresh.some((byte, index) => byte !== cached[index]))) {
      onStale(new URL(url).pathname.endsWith(".css"));
    }
  }

  /**
   * A browser caches the documents of frames apart, where only a reload of the frame replaces them.
   * @type {(frame: Window) => Promise<void>}
   */
  async function checkFrame(frame) {
    const [entry] = frame.performance.getEntriesByType("navigation");
    if (!entry || !isLocal(entry.name)) return;
    const url = new URL(entry.name);
    url.hash = "";
    if (url.pathname.endsWith("/")) url.pathname += "index.html";
    used.add(url.href);
    const reloadedFor = stored("frame " + url);
    const file = await lastChange(url.href);
    if (!file || entry.transferSize > 0 || reloadedFor === file.noticed || entry.type === "reload") return;
    store("frame " + url, file.noticed);
    frame.location.reload();
  }

  const watched = new WeakSet();
  function watchDocuments() {
    for (const page of documents()) {
      if (watched.has(page) || (page !== document && page.readyState !== "complete")) continue;
      watched.add(page);
      const view = page.defaultView;
      const onEntries = (list) => list.getEntries().forEach((entry) => check(entry, Date.now() - view.performance.now()));
      new view.PerformanceObserver(onEntries).observe({ type: "resource", buffered: true });
      page.addEventListener("load", (event) => event.target.contentDocument && watchDocuments(), true);
      if (page !== document) checkFrame(view);
    }
  }
  watchDocuments();
  // A frame in a shadow root keeps its event to itself.
  addEventListener("load", watchDocuments);
  addEventListener("pagehide", () => {
    const earlier = (stored("used") ?? []).filter((url) => !used.has(url));
    store("used", [...earlier, ...used].slice(-MAX_USED_EARLIER));
  });
}

/**
 * Loads the app's stylesheets again, and returns whether that has worked.
 * @type {() => Promise<boolean>}
 */
function swapStylesheets() {
  return swapping = swapping.then(async () => {
    const all = documents().flatMap((page) => elements(page));
    const links = all.filter((element) => element.matches("link[rel~=stylesheet i]") && isLocal(element.href));
    // These are the copies that the next page and each `@import` will get.
    const urls = new Set([...used].filter((url) => new URL(url).pathname.endsWith(".css")));
    await Promise.all([...urls].map((url) => download(url, "reload")));
    for (const style of documents().flatMap((page) => [...page.querySelectorAll("style")])) {
      if (style.textContent.includes("@import")) style.replaceWith(style.cloneNode(true));
    }
    return (await Promise.all(links.map(swapLink))).every(Boolean);
  });
}

/**
 * The old sheet stays until the new one has loaded, so that the page is never unstyled.
 * @type {(link: HTMLLinkElement) => Promise<boolean>}
 */
async function swapLink(link) {
  if (link.disabled) return true;
  const url = new URL(link.href);
  const query = url.search.replace(/[?&]rsxc-dev=\d+$/, "");
  const original = Object.assign(new URL(url), { search: query }).href;
  url.search = query + (query ? "&" : "?") + MARK + "=" + Date.now();
  const next = Object.assign(link.cloneNode(), { href: url.href });
  const isLoaded = await new Promise((settle) => {
    next.addEventListener("load", () => settle(true));
    next.addEventListener("error", () => settle(false));
    link.after(next);
    // The page's scripts may remove it first.
    setTimeout(settle, 10000, false);
  });
  (isLoaded ? link : next).remove();
  // A reload would not help a link that is broken anyway.
  return isLoaded || await download(original, "reload") === null;
}

/**
 * Whether the document `markup` has a style that this one lacks.
 * @type {(markup: string) => boolean}
 */
function hasOtherStyles(markup) {
  const stylesOf = (page) => [...page.querySelectorAll("style, link[rel~=stylesheet i]")]
    .map((element) => element.getAttribute("href")?.replace(/[?&]rsxc-dev=\d+$/, "") ?? element.textContent);
  const present = stylesOf(document);
  // A policy for trusted types forbids the parser.
  try {
    return stylesOf(new DOMParser().parseFromString(markup, "text/html")).some((style) => !present.includes(style));
  } catch {
    return true;
  }
}
