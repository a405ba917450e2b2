// Live search: asks for one element of the form's page, as htmx would. The form works without this file.

let pending;

document.addEventListener("input", async ({ target: { form } }) => {
  const id = form?.dataset.target;
  if (!id) return;
  const url = `${form.action}?${new URLSearchParams(new FormData(form))}`;
  // A slow answer must not replace a newer one.
  pending?.abort();
  pending = new AbortController();
  try {
    const response = await fetch(url, { headers: { "HX-Target": id }, signal: pending.signal });
    // The whole page shows an error or the sign-in properly.
    if (!response.ok || response.redirected) return form.submit();
    const markup = await response.text();
    document.getElementById(id).outerHTML = markup;
    history.replaceState(null, "", url);
    // A fragment has no head, so its title arrives in place.
    const title = document.getElementById(id).querySelector(":scope > title");
    if (title) document.head.querySelector("title").replaceWith(title);
  } catch (error) {
    if (error.name !== "AbortError") throw error;
  }
});
