// Carries what the user has done on a page across a reload. Only what differs from the markup is carried, so that an
// edit to a default shows.

/**
 * An element is the `nth` of `count` that share a description. It has a place for each of `DESCRIPTIONS`.
 * @typedef {{ description: string, nth: number, count: number }} Place
 * @typedef {{ kind: keyof KINDS, places: Place[], value: any }} Detail
 * @typedef {{ is: (element: any) => boolean, get: (element: any) => any, set: (element: any, value: any) => void }} Kind
 */

/** A button may turn a password into plain text. */
const passwords = new WeakSet();
/** Whether each `details` and `dialog` was open in the markup. */
const openAtFirst = new WeakMap();
const edited = new WeakSet();

/** @type {(field: HTMLInputElement) => boolean} */
const isSecret = (field) => field.type === "password" || passwords.has(field) ||
  /password|one-time-code|cc-/i.test(field.getAttribute("autocomplete") ?? "");

/** @type {(select: HTMLSelectElement) => string[]} */
const chosen = (select) => [...select.selectedOptions].map((option) => option.value);

/**
 * They are restored in this order. No event is sent, since a page may submit its form on one.
 * @type {Record<string, Kind>}
 */
const KINDS = {
  open: {
    is: (element) => element.matches("details, dialog:not(#rsxc-dev-error)"),
    get: (element) => element.open === (openAtFirst.get(element) ?? false) ? undefined
      : { isOpen: element.open, isModal: element.matches(":modal") },
    set: (element, { isOpen, isModal }) => {
      if (isModal && !element.open) element.showModal();
      else element.open = isOpen;
    },
  },
  text: {
    is: (element) => element.matches("textarea, input") &&
      !/^(password|file|hidden|checkbox|radio|submit|reset|button|image)$/.test(element.type),
    get: (field) => {
      const untouched = field.cloneNode(true);
      untouched.value = field.defaultValue;
      return isSecret(field) || field.value === untouched.value ? undefined : field.value;
    },
    set: (field, value) => { field.value = value; },
  },
  checked: {
    is: (element) => element.matches("input[type=checkbox], input[type=radio]"),
    get: (field) => field.checked === field.defaultChecked ? undefined : field.checked,
    set: (field, isChecked) => { field.checked = isChecked; },
  },
  chosen: {
    is: (element) => element.matches("select"),
    get: (select) => {
      const untouched = select.cloneNode(true);
      document.createElement("form").appendChild(untouched).parentNode.reset();
      return String(chosen(select)) === String(chosen(untouched)) ? undefined : chosen(select);
    },
    set: (select, values) => {
      for (const option of select.options) option.selected = values.includes(option.value);
    },
  },
  editable: {
    is: (element) => element.hasAttribute("contenteditable"),
    get: (element) => edited.has(element) ? element.innerHTML : undefined,
    set: (element, markup) => {
      element.innerHTML = markup;
      edited.add(element);
    },
  },
  focus: {
    is: (element) => element.matches("a, button, input, select, summary, textarea, [contenteditable], [tabindex]") &&
      !notice?.contains(element),
    get: (element) => element.getRootNode().activeElement === element
      ? [element.selectionStart, element.selectionEnd, element.selectionDirection] : undefined,
    set: (element, selection) => {
      element.focus({ preventScroll: true });
      if (selection[0] !== null) element.setSelectionRange(...selection);
    },
  },
  scroll: {
    is: (element) => element === document.scrollingElement ||
      ((element.scrollHeight > element.clientHeight || element.scrollWidth > element.clientWidth) &&
        /auto|scroll|hidden/.test(getComputedStyle(element).overflow)),
    get: ({ scrollLeft: left, scrollTop: top }) => left || top ? { left, top } : undefined,
    set: (element, place) => element.scrollTo({ ...place, behavior: "instant" }),
  },
};

/** @type {(root?: Document | ShadowRoot) => Element[]} */
const elements = (root = document) =>
  [...root.querySelectorAll("*")].flatMap((element) => element.shadowRoot ? [element, ...elements(element.shadowRoot)] : element);

/** @type {(element: any) => string} */
function labelOf(element) {
  const names = ["name", "href", "aria-label"].map((name) => element.getAttribute(name));
  const owner = element.form?.getAttribute("action");
  const value = KINDS.checked.is(element) ? element.value : null;
  const caption = element.matches("button, summary") ? element : element.querySelector(":scope > summary");
  const label = [...names, owner, value, caption?.textContent].join();
  // An id may be made anew for each response, so it is the second choice. Classes are what is being edited.
  return element.localName + " " + (names[0] ? label : element.getAttribute("id") || label);
}

/** @type {(element: Element) => string} */
const looksOf = (element) => ["type", "placeholder", "title", "class"].map((name) => element.getAttribute(name)).join();

/** @type {(element: any) => string} */
const textAround = (element) => (element.labels?.[0] ?? element.parentElement)?.textContent.trim().slice(0, 100) ?? "";

/**
 * Ways to tell an element from others of its kind, the most exact first. An edit may change any of them.
 * @type {((element: Element) => string)[]}
 */
const DESCRIPTIONS = [
  (element) => [labelOf(element), looksOf(element), textAround(element)].join(),
  (element) => [labelOf(element), looksOf(element)].join(),
  labelOf,
  () => "",
];

/** Notes how the markup left the elements that have arrived. */
function noteDefaults() {
  for (const element of document.querySelectorAll("details, dialog, input[type=password]")) {
    if (element.matches("input")) passwords.add(element);
    else if (!openAtFirst.has(element)) openAtFirst.set(element, element.open);
  }
}

/** @type {() => Detail[]} */
function captureView() {
  const all = elements();
  return Object.entries(KINDS).flatMap(([kind, { is, get }]) => {
    const group = all.filter(is);
    let descriptions;
    return group.flatMap((element, index) => {
      const value = get(element);
      if (value === undefined) return [];
      descriptions ??= DESCRIPTIONS.map((describe) => group.map(describe));
      const places = descriptions.map((list) => {
        const countIn = (part) => part.filter((other) => other === list[index]).length;
        return { description: list[index], nth: countIn(list.slice(0, index)), count: countIn(list) };
      });
      return { kind, places, value };
    });
  });
}

/**
 * What is still to be restored. Parts of a page arrive late, and it may reload again before they do.
 * @type {Detail[]}
 */
let unrestored = [];

/** @type {(details: Detail[]) => Promise<void>} */
async function restoreView(details) {
  unrestored = details;
  for (const type of ["keydown", "pointerdown", "wheel"]) {
    addEventListener(type, () => { unrestored = []; }, { capture: true, passive: true });
  }
  // The page's own scripts and images may undo it until they have loaded, so it is repeated until then.
  for (let roundsLeft = 20; unrestored.length > 0 && roundsLeft > 0;) {
    const isLoaded = document.readyState === "complete";
    const all = elements();
    unrestored = unrestored.filter((detail) => !restoreDetail(detail, all) || !isLoaded);
    if (isLoaded) roundsLeft--;
    await Promise.race([sleep(100), new Promise((wake) => addEventListener("load", () => wake(sleep(0))))]);
  }
  unrestored = [];
}

/**
 * Returns whether it has found the element.
 * @type {(detail: Detail, all: Element[]) => boolean}
 */
function restoreDetail({ kind, places, value }, all) {
  const group = all.filter(KINDS[kind].is);
  let element;
  for (const [index, { description, nth, count }] of places.entries()) {
    const alike = group.filter((other) => DESCRIPTIONS[index](other) === description);
    // If their number has changed, the same place may be another element's.
    if (alike.length !== count) continue;
    element = alike[nth];
    break;
  }
  // An edit may have made it an element that refuses the value.
  try {
    if (element) KINDS[kind].set(element, value);
  } catch {}
  return Boolean(element);
}

noteDefaults();
new MutationObserver((changes) => {
  for (const { target, oldValue } of changes) if (oldValue === "password") passwords.add(target);
  if (changes.some((change) => change.type === "childList")) noteDefaults();
}).observe(document, { subtree: true, childList: true, attributeFilter: ["type"], attributeOldValue: true });
addEventListener("input", (event) => edited.add(event.composedPath()[0]), true);
