// What the script shows: an error over the page, and a notice in its corner.

/** @type {HTMLDialogElement | undefined} */
let overlay;
/** @type {HTMLElement | undefined} */
let notice;
/** The user may have closed it. */
let shownError = "";

/** @type {(text: string) => void} */
function showError(text) {
  if (text === shownError) return;
  shownError = text;
  // Closing it gives the focus back.
  overlay?.close();
  overlay?.remove();
  if (text === "") return;
  overlay = document.createElement("dialog");
  overlay.id = "rsxc-dev-error";
  overlay.style.cssText = "all:initial;position:fixed;inset:0;overflow:auto;padding:2em;white-space:pre;" +
    "font:14px/1.5 ui-monospace,monospace;color:#fee;background:#201418f5;border-top:4px solid #f55";
  overlay.textContent = text;
  overlay.onclose = (event) => event.target.remove();
  (document.body ?? document.documentElement).append(overlay);
  overlay.showModal();
}

/** @type {(text: string, label: string, act: () => void) => void} */
function showNotice(text, label, act) {
  notice?.remove();
  notice = document.createElement("aside");
  notice.id = "rsxc-dev-notice";
  notice.style.cssText = "all:initial;position:fixed;right:1em;bottom:1em;z-index:2147483647;max-width:36em;" +
    "padding:.75em 1em;border-radius:6px;font:14px/1.5 system-ui,sans-serif;color:#fff;background:#223";
  notice.append(text);
  for (const [name, onclick] of [[label, act], ["Close", () => notice.remove()]]) {
    const button = Object.assign(document.createElement("button"), { textContent: name, onclick });
    button.style.cssText = "all:revert;margin-left:.75em";
    notice.append(button);
  }
  (document.body ?? document.documentElement).append(notice);
}
