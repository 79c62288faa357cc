// Saves what `collect` gives when the form is submitted. Returns the ways to tell the user how things stand.
function saver(form, collect, asText, showClashes) {
  const conflict = 409;
  const mustBeConfirmed = 428;
  const status = form.querySelector("[role=status]");
  const copyOut = form.querySelector("[data-copy-out]");
  let isDirty = false;

  // The version of the case against which the user has been shown the clashes.
  let clashesSeenAt = null;

  function say(text, className = "") {
    status.textContent = text;
    status.className = className;
  }

  function touch(text = "") {
    isDirty = true;
    say(`${text} Not saved yet.`.trim());
  }

  // Null if the server cannot be reached, and false if the user thinks better of it.
  async function send(answers = {}) {
    const response = await post(form, { ...collect(), clashesSeenAt, ...answers }).catch(() => null);
    if (response?.status !== mustBeConfirmed) return response;
    if (confirm(await response.text())) return send({ ...answers, isConfirmed: true });
    return response.headers.has("Guessed-Rename") && send({ isNoRename: true });
  }

  async function explain(response) {
    if (response?.headers.get("Content-Type")?.includes("json")) {
      const { version, clashes, advice } = await response.json();
      clashesSeenAt = version;
      showClashes(clashes);
      say(advice, "failed");
      return;
    }

    const why = response ? await response.text() : offline;
    say(why.startsWith("Nothing was saved") ? why : `Nothing was saved. ${why}`, "failed");

    // After a conflict, to paste this page's copy back would undo what the other tab saved.
    copyOut.hidden = response?.status === conflict;
    copyOut.querySelector("textarea").value = asText();
  }

  async function save(event) {
    event.preventDefault();
    if (form.ariaBusy === "true") return;
    form.ariaBusy = "true";
    const response = await send();
    if (response?.ok) {
      isDirty = false;
      sessionStorage.setItem("saved", document.activeElement.id);
      location.reload();
      return;
    }

    form.ariaBusy = null;
    if (response === false) touch();
    else await explain(response);
  }

  form.addEventListener("submit", save);
  ignoreEnter(form);
  addEventListener("keydown", event => {
    if ((event.ctrlKey || event.metaKey) && event.key === "s") save(event);
  });
  copyOut.querySelector("textarea").addEventListener("focus", ({ target }) => {
    target.value = asText();
    target.select();
  });
  addEventListener("beforeunload", event => {
    if (isDirty) event.preventDefault();
  });

  // The ID of what had the focus, if it was a save that loaded this page.
  const savedAt = sessionStorage.getItem("saved");
  sessionStorage.removeItem("saved");
  if (savedAt !== null) say("Saved.", "saved");
  return { touch, savedAt };
}

function gridEditor(form) {
  const hasChanged = row => all("input", row).some(box => box.checked !== box.defaultChecked);
  const lineOf = row => ({ ...row.dataset, accepted: all("input:checked", row).map(box => box.value) });
  const lines = () => all("tr[data-attribute]", form).filter(hasChanged).map(lineOf);
  const asText = () => writeBlock(lines().map(line => [line.organization, line.attribute, line.accepted.join(";")]));
  const { touch, savedAt } = saver(form, () => ({ lines: lines() }), asText);
  form.addEventListener("change", () => touch());
  if (savedAt !== null) form.querySelector("button").focus();
}
