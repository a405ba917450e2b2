// Live search, and a question before deleting. Every page works without this file.

let pending;

document.addEventListener("input", async ({ target: { form } }) => {
  if (!form?.dataset.results) return;
  const query = `?${new URLSearchParams(new FormData(form))}`;
  // A slow answer must not replace a newer one.
  pending?.abort();
  pending = new AbortController();
  try {
    const response = await fetch(form.dataset.results + query, { signal: pending.signal });
    // The whole page shows an error or the sign-in properly.
    if (!response.ok || response.redirected) return form.submit();
    document.getElementById("results").innerHTML = await response.text();
    history.replaceState(null, "", query);
  } catch (error) {
    if (error.name !== "AbortError") throw error;
  }
});

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
