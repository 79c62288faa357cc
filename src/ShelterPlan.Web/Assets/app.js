// Follows a run until it ends. While the server does not answer, it asks less often.
async function watch(panel) {
  const response = await fetch(panel.dataset.progress).catch(() => null);
  const progress = response?.ok ? await response.json() : null;
  const why = response?.status === 403 ? await response.text() : offline;
  if (progress && !progress.active) {
    location.reload();
    return;
  }

  panel.querySelector("[role=status]").textContent = progress?.text ?? why;
  const bar = panel.querySelector("progress");
  if (progress?.done == null) {
    bar.removeAttribute("value");
  } else {
    bar.value = progress.done;
  }

  setTimeout(watch, progress ? 400 : 3000, panel);
}

function confirmFirst(form) {
  form.addEventListener("submit", event => {
    if (!confirm(form.dataset.confirm)) event.preventDefault();
  });
}

function showWhenBusy(form) {
  form.addEventListener("submit", event => {
    (event.submitter ?? form.querySelector("button")).textContent = form.dataset.busy;
  });
}

function limitUpload(input) {
  const tooLarge = `The app takes up to ${input.dataset.most} MB. Zip the files, or export a shorter period.`;
  input.addEventListener("change", () => {
    const megabytes = [...input.files].reduce((sum, file) => sum + file.size, 0) / 2 ** 20;
    input.setCustomValidity(megabytes > input.dataset.most ? tooLarge : "");
  });
}

// A file can be dropped anywhere on the page, where the browser would otherwise open it.
function takeDrops(form) {
  const input = form.querySelector("input");
  input.addEventListener("change", () => form.requestSubmit());
  addEventListener("dragover", event => event.preventDefault());
  addEventListener("drop", event => {
    event.preventDefault();
    input.files = event.dataTransfer.files;
    input.dispatchEvent(new Event("change"));
  });
}

applyStyles(document);
addChartTools(document);
all("[data-print]").forEach(button => button.addEventListener("click", () => print()));
all("[data-editor=table]").forEach(tableEditor);
all("[data-editor=grid]").forEach(gridEditor);
all("[data-comparison]").forEach(comparison);
all("[data-change]").forEach(optionChange);
all("[data-progress]").forEach(watch);
all("[data-confirm]").forEach(confirmFirst);
all("[data-busy]").forEach(showWhenBusy);
all("input[data-most]").forEach(limitUpload);
all("[data-drop]").forEach(takeDrops);
all("[data-guide]").forEach(guide);
