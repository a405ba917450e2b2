// The files that the page has loaded from the app, and the browser's copies of them.

const MARK = "rsxc-dev";
/** The addresses that the page has asked for. */
const used = new Set();
/**
 * When the page's latest requests began and ended.
 * @type {[number, number][]}
 */
const requests = [];
let swapping = Promise.resolve();

/** @type {(url: string) => boolean} */
const isLocal = (url) => url.startsWith(location.origin + "/");

/**
 * The addresses at which the page may use the file `name`. Only the app knows which file an address stands for.
 * @type {(name: string) => string[]}
 */
function urlsOf(name) {
  const decoded = (path) => path.replace(/[^/]+/g, (part) => {
    try {
      return decodeURIComponent(part);
    } catch {
      return part;
    }
  });
  return [...used].filter((url) => decoded(new URL(url).pathname).endsWith("/" + name));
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
 * Calls `onStale` if the page gets an old copy of a file from the browser's cache, which is then up to date.
 * @type {(onStale: (isStylesheet: boolean) => void) => void}
 */
function watchResources(onStale) {
  /** @type {(entry: PerformanceResourceTiming) => Promise<void>} */
  async function check({ name: url, startTime, responseEnd, transferSize, initiatorType }) {
    if (!isLocal(url)) return;
    const start = Date.now() - performance.now();
    requests.push([start + startTime, start + responseEnd]);
    requests.splice(0, requests.length - 100);
    if (used.has(url) || new URL(url).searchParams.has(MARK)) return;
    used.add(url);
    // The standard counts 300 bytes for the headers. A script's own requests may not be repeated.
    if (transferSize > 300 || !/^(link|css|script|img|image|use|other)$/.test(initiatorType)) return;
    const cached = await download(url, "force-cache");
    const fresh = cached && await download(url, "reload");
    if (fresh && (fresh.length !== cached.length || fresh.some((byte, index) => byte !== cached[index]))) {
      onStale(new URL(url).pathname.endsWith(".css"));
    }
  }
  new PerformanceObserver((list) => list.getEntries().forEach(check)).observe({ type: "resource", buffered: true });
}

/**
 * Loads the app's stylesheets again, and returns whether that has worked.
 * @type {() => Promise<boolean>}
 */
function swapStylesheets() {
  return swapping = swapping.then(async () => {
    const links = elements().filter((element) => element.matches("link[rel~=stylesheet i]") && isLocal(element.href));
    // These are the copies that the next page and each `@import` will get.
    const urls = new Set([...used].filter((url) => new URL(url).pathname.endsWith(".css")));
    await Promise.all([...urls].map((url) => download(url, "reload")));
    for (const style of document.querySelectorAll("style")) {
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
