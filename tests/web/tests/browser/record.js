/** @type {string[]} What has run, and what has gone wrong, in order. */
const events = [];

addEventListener("error", event => events.push(`error: ${event.message}`));
addEventListener("securitypolicyviolation", event => events.push(`violation: ${event.violatedDirective}`));

customElements.define("x-probe", class extends HTMLElement {
  connectedCallback() {
    events.push("upgraded");
  }
});
