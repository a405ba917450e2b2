// A question before deleting. Forms work without this file.
//
// The layout loads it, not the button: live search can bring a page its first button, and a script in
// that fragment would not run.

document.addEventListener("submit", (event) => {
  const question = event.target.dataset.confirm;
  if (question && !confirm(question)) event.preventDefault();
});
